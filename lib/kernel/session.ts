/** Runs cells and the reruns of `interact`, one at a time, and sends their outputs. */
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import * as tslab from "tslab/dist/jupyter";
import { divertText, setFrontEnd, type FrontEnd, type MoveListener } from "../host/front-end";
import { setStopCheck } from "../model/stopping";
import { errorText } from "../notebook/errors";
import { showLastValue } from "../notebook/values";
import { createCellRunner, type CellRunner } from "./cells/run";
import { capturePrinting, PrintedText } from "./printed";
import type { StopButton } from "./stop";
import { TypeErrors, type TypeChecker } from "./type-check";
import type { Widgets } from "./widgets";
import type { Message, Publish } from "./wire";

export type ExecuteRequest = Message<{ code: string; silent?: boolean; stop_on_error?: boolean }>;

/** After a failure, how long the rest of a "Run All" has to arrive and be called off. */
const STRAGGLERS_MS = 100;

export class Session {
  private queue: Promise<unknown> = Promise.resolve();
  private count = 0;
  private failures = 0;
  /** To the cell that ran last, which also gets what its timers print later. */
  private publish: Publish | undefined;
  private readonly printed = new PrintedText((stream) => this.publish?.("stream", stream));
  private readonly runCell: CellRunner;

  constructor(
    private readonly checker: TypeChecker,
    private readonly widgets: Widgets,
    private readonly stop: StopButton,
  ) {
    this.runCell = createCellRunner(checker.require, () => stop.presses());
    setStopCheck(() => {
      this.printed.flushIfDue();
      stop.check();
    });
  }

  execute(request: ExecuteRequest, publish: Publish): Promise<object> {
    const { code, silent, stop_on_error: stopsOthers = true } = request.content;
    const failuresBefore = this.failures;
    return this.enqueue(async () => {
      if (this.failures !== failuresBefore) return { status: "aborted" };
      if (this.count === 0) {
        // Until now, the kernel's own faults went to Jupyter's terminal.
        capturePrinting((name, text) => divertText(text) || this.printed.write(name, text));
      }
      const execution_count = silent ? this.count : ++this.count;
      if (!silent) publish("execute_input", { code, execution_count });
      this.widgets.closeCell(request.metadata.cellId, publish);
      try {
        await this.perform(request, publish, async () => {
          if (!(await this.checker.accept(code))) return;
          this.stop.check();
          const value = await this.stop.breakable(() => this.runCell(code, execution_count));
          await showLastValue(value, inspect);
        });
        return { status: "ok", execution_count, user_expressions: {}, payload: [] };
      } catch (error) {
        const text = error instanceof TypeErrors ? error.message : errorText(error);
        const ename = error instanceof Error ? error.name : "Error";
        const report = { ename, evalue: text.split("\n")[0], traceback: text.split("\n") };
        publish("error", report);
        if (stopsOthers) await sleep(STRAGGLERS_MS).then(() => this.failures++);
        return { status: "error", execution_count, ...report };
      }
    });
  }

  private enqueue<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  /** Runs `task` as part of the cell of `request`. */
  private async perform(
    request: ExecuteRequest,
    publish: Publish,
    task: () => Promise<void>,
  ): Promise<void> {
    this.printed.flush();
    this.publish = publish;
    const frontEnd = this.frontEndOf(request, publish);
    setFrontEnd(frontEnd);
    try {
      await this.stop.guard(task);
    } finally {
      setFrontEnd(frontEnd);
      this.printed.flush();
    }
  }

  private frontEndOf(request: ExecuteRequest, publish: Publish): FrontEnd {
    const send = (content: object, replace: boolean): void => {
      this.printed.flush();
      publish(replace ? "update_display_data" : "display_data", content);
    };
    // For tslab's own `display`.
    Object.assign(tslab, { lastWriteDisplayData: send });

    const listeners = new Map<string | undefined, MoveListener>();
    return {
      wantsPictures: true,
      display: ({ data, metadata = {} }, id, replace = false) => {
        const onMove = metadata.controls && listeners.get(id);
        const view = onMove && this.widgets.open(metadata.controls!, onMove, request, publish);
        send({ data: { ...data, ...view }, metadata, transient: { display_id: id } }, replace);
      },
      controls: {
        listen: (id, onMove) => void listeners.set(id, onMove),
        schedule: (_, rerun) => this.enqueue(() => this.perform(request, publish, rerun)),
      },
    };
  }
}
