/** Our kernel: tslab, with the meaning of cells, Stop, printing and widgets as docs/notebooks.md has them. */
import { JupyterHandlerImpl } from "tslab/dist/jupyter";
import { errorText, Stopped } from "../notebook/errors";
import { describeAt } from "./inspection";
import { serve, type Handler } from "./server";
import { Session, type ExecuteRequest } from "./session";
import { StopButton } from "./stop";
import { createTypeChecker } from "./type-check";
import { Widgets, type CommContent } from "./widgets";
import type { Message } from "./wire";

export async function startKernel(connectionFile: string): Promise<void> {
  const [checker, widgets, stop] = [createTypeChecker(), new Widgets(), new StopButton()];
  const session = new Session(checker, widgets, stop);

  const handlers: Record<string, Handler> = {
    execute_request: (request: ExecuteRequest, publish) => session.execute(request, publish),
    interrupt_request: () => {
      stop.wake();
      return { status: "ok" };
    },
    inspect_request: ({ content }: Message<{ code: string; cursor_pos: number }>) => {
      // Jupyter counts characters, and TypeScript counts UTF-16 units.
      const cursor = [...content.code].slice(0, content.cursor_pos).join("").length;
      const text = describeAt(checker.executor, content.code, cursor);
      return {
        status: "ok",
        found: !!text,
        data: text ? { "text/plain": text } : {},
        metadata: {},
      };
    },
    history_request: () => ({ status: "ok", history: [] }),
    comm_info_request: ({ content }: Message<{ target_name?: string }>) => ({
      status: "ok",
      comms: widgets.list(content.target_name),
    }),
    // We have no targets. Told so, JupyterLab asks for the widgets one by one.
    comm_open: ({ content }: Message<CommContent>, publish) =>
      publish("comm_close", { comm_id: content.comm_id, data: {} }),
    comm_msg: (message: Message<CommContent>, publish) => widgets.receive(message, publish),
    comm_close: ({ content }: Message<CommContent>) => widgets.close(content.comm_id),
  };
  await serve(
    connectionFile,
    new JupyterHandlerImpl(checker.executor, false),
    handlers,
    stop.shared,
  );

  process.on("SIGINT", () => stop.press());
  for (const event of ["uncaughtException", "unhandledRejection"]) {
    process.on(event, (error) => error instanceof Stopped || console.error(errorText(error)));
  }
}
