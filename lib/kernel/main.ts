/** Our kernel: tslab's compiler and display, with cells, Stop and widgets as docs/notebooks.md has them. */
import { errorText, Stopped } from "../notebook/errors";
import { isCompleteCode, ts } from "./compiler";
import { OwnFiles } from "./files/own-files";
import { answerHistory, type HistoryQuery } from "./history";
import { describeAt, HELP_REQUEST } from "./inspection";
import { completeAt } from "./our-exports";
import { serve, type Handler } from "./server";
import { Session, type ExecuteRequest } from "./session";
import { StopButton } from "./stop";
import { createTypeChecker } from "./type-check";
import { Widgets, type CommContent } from "./widgets";
import { PROTOCOL_VERSION, type Message } from "./wire";

type AtCursor = Message<{ code: string; cursor_pos: number }>;

const kernelInfo = {
  protocol_version: PROTOCOL_VERSION,
  implementation: "ts-swipt",
  implementation_version: require("../../package.json").version,
  language_info: {
    name: "typescript",
    version: ts.version,
    mimetype: "text/typescript",
    file_extension: ".ts",
    // JupyterLab reads `mode`, and the classic notebook the other two.
    codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
  },
  banner: `TypeScript ${ts.version} on tslab, for ts-swipt`,
};

export function startKernel(connectionFile: string): void {
  const files = new OwnFiles(process.cwd());
  const widgets = new Widgets();
  const stop = new StopButton();
  const checker = createTypeChecker(files);
  const session = new Session(checker, files.require, widgets, stop);

  const handlers: Record<string, Handler> = {
    kernel_info_request: () => kernelInfo,
    execute_request: (request: ExecuteRequest, publish, print) =>
      session.execute(request, publish, print),
    interrupt_request: () => stop.wake(),
    shutdown_request: ({ content }: Message<{ restart?: boolean }>) => ({
      restart: content.restart ?? false,
    }),
    is_complete_request: ({ content: { code } }: Message<{ code: string }>) => {
      const { completed, indent } = isCompleteCode(code.replace(HELP_REQUEST, "$1"));
      return completed ? { status: "complete" } : { status: "incomplete", indent };
    },
    complete_request: ({ content: { code, cursor_pos } }: AtCursor) => {
      const { start, end, candidates } = completeAt(
        checker.executor,
        code,
        toUnits(code, cursor_pos),
      );
      return {
        matches: candidates,
        cursor_start: toCharacters(code, start),
        cursor_end: toCharacters(code, end),
        metadata: {},
      };
    },
    inspect_request: ({ content: { code, cursor_pos } }: AtCursor) => {
      const text = describeAt(checker.executor, code, toUnits(code, cursor_pos));
      return { found: !!text, data: text ? { "text/plain": text } : {}, metadata: {} };
    },
    history_request: ({ content }: Message<HistoryQuery>) => ({
      history: answerHistory(session.history, content),
    }),
    comm_info_request: ({ content }: Message<{ target_name?: string }>) => ({
      comms: widgets.list(content.target_name),
    }),
    // We have no targets. Told so, JupyterLab asks for the widgets one by one.
    comm_open: ({ content }: Message<CommContent>, publish) =>
      publish("comm_close", { comm_id: content.comm_id, data: {} }),
    comm_msg: (message: Message<CommContent>, publish) => widgets.receive(message, publish),
    comm_close: ({ content }: Message<CommContent>) => widgets.close(content.comm_id),
  };
  serve(connectionFile, handlers, stop.shared);

  process.on("SIGINT", () => stop.press());
  for (const event of ["uncaughtException", "unhandledRejection"]) {
    process.on(event, (error) => {
      if (!(error instanceof Stopped)) console.error(errorText(error));
    });
  }
}

/** Jupyter counts a position in characters, and TypeScript in UTF-16 units, of which 𝜃 has two. */
function toUnits(code: string, characters: number): number {
  return [...code].slice(0, characters).join("").length;
}

function toCharacters(code: string, units: number): number {
  return [...code.slice(0, units)].length;
}
