/** Runs cells and the reruns of `interact`, one at a time, and sends their outputs. */
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { divertText, frontEnd, setFrontEnd } from "../host/front-end";
import type { FrontEnd, MoveListener } from "../host/front-end";
import { setStopCheck } from "../model/stopping";
import { errorText } from "../notebook/errors";
import { showLastValue } from "../notebook/values";
import type { Require } from "./cells/imports";
import { createCellRunner, type CellRunner } from "./cells/run";
import type { CellPlace } from "./cells/stale/order";
import type { PastCell } from "./history";
import { declarationAt, describeName, HELP_REQUEST } from "./inspection";
import { CellPlaces, idOf } from "./places";
import { capturePrinting } from "./printed";
import type { Print, Publish } from "./server";
import type { StopButton } from "./stop";
import type { TypeChecker } from "./type-check";
import { refusalOf } from "./type-errors";
import type { Widgets } from "./widgets";
import type { Message } from "./wire";

export type ExecuteRequest = Message<{
  code: string;
  /** Nothing is shown, counted or remembered. */
  silent?: boolean;
  store_history?: boolean;
  /** Evaluated after the code, for the reply. */
  user_expressions?: Record<string, string>;
  stop_on_error?: boolean;
  allow_stdin?: boolean;
}>;

/** One run of a cell, and where its outputs go. */
interface Run extends PastCell {
  request: ExecuteRequest;
  publish: Publish;
  print: Print;
  /** True while the next output is the cell's value. */
  showsValue?: boolean;
}

/** After a failure, how long the rest of a "Run All" has to arrive and be called off. */
const STRAGGLERS_MS = 100;

export class Session {
  readonly history: PastCell[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private failures = 0;
  /** The last run that was not silent. It also gets what timers print and show later. */
  private shown: Run | undefined;
  private readonly places = new CellPlaces();
  private readonly runCell: CellRunner;

  constructor(
    private readonly checker: TypeChecker,
    require: Require,
    private readonly widgets: Widgets,
    private readonly stop: StopButton,
  ) {
    this.runCell = createCellRunner(require, () => stop.presses(), stop.mayStop);
    setStopCheck(() => stop.check());
  }

  execute(request: ExecuteRequest, publish: Publish, print: Print): Promise<object> {
    const { code, silent, store_history = true, stop_on_error = true } = request.content;
    if (silent) {
      publish = () => {};
      print = () => {};
    }
    const failuresBefore = this.failures;
    return this.enqueue(async () => {
      const run: Run = { request, publish, print, code, count: this.history.length };
      if (this.failures !== failuresBefore) {
        return { status: "aborted", execution_count: run.count };
      }
      if (store_history && !silent) run.count = this.history.push(run);
      const execution_count = run.count;
      publish("execute_input", { code, execution_count });
      if (!silent) this.widgets.closeCell(request, publish);
      this.places.noteDeleted(request);
      try {
        return { execution_count, ...(await this.perform(run, () => this.runRequest(run))) };
      } catch (error) {
        const report = reportOf(error);
        publish("error", report);
        if (stop_on_error && !silent) {
          await sleep(STRAGGLERS_MS);
          this.failures++;
        }
        return { status: "error", execution_count, ...report };
      } finally {
        this.places.noteEnd(request);
      }
    });
  }

  /** Gives the fields of a good reply. */
  private async runRequest(run: Run): Promise<object> {
    const evaluate = (code: string, place?: CellPlace): Promise<unknown> => {
      this.stop.check();
      return this.stop.breakable(() => this.runCell(code, run.count, place));
    };
    const payload = [];
    const [, name] = HELP_REQUEST.exec(run.code) ?? [];
    if (name) {
      const data = { "text/plain": describeName(this.checker.executor, name) };
      payload.push({ source: "page", data, start: 0 });
    } else if (await this.accept(run)) {
      const value = await evaluate(run.code, this.places.take(run.request));
      run.showsValue = value !== undefined;
      await showLastValue(value, inspect);
    }

    const user_expressions: Record<string, object> = {};
    for (const [key, code] of Object.entries(run.request.content.user_expressions ?? {})) {
      user_expressions[key] = await evaluate(`(${code}\n)`).then(
        (value) => ({ status: "ok", data: { "text/plain": inspect(value) }, metadata: {} }),
        (error) => ({ status: "error", ...reportOf(error) }),
      );
    }
    return { payload, user_expressions };
  }

  /** Throws if the cell has a syntax or type error. False if it has nothing to run. */
  private async accept({ code: source, count, request }: Run): Promise<boolean> {
    const errors = await this.checker.check(source);
    if (errors?.length) {
      this.runCell.noteRefusal(idOf(request), count);
      const describe = (offset: number): string =>
        declarationAt(this.checker.executor, source, offset);
      throw refusalOf(errors, source, this.runCell.review(source), describe);
    }
    return errors !== undefined;
  }

  private enqueue<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  /** Runs `task` as part of `run`. */
  private async perform<T>(run: Run, task: () => Promise<T>): Promise<T> {
    if (!run.request.content.silent) this.shown = run;
    this.leadOutputsTo(run);
    try {
      return await this.stop.guard(task);
    } finally {
      this.leadOutputsTo(this.shown ?? run);
    }
  }

  private leadOutputsTo(run: Run): void {
    const own = this.frontEndOf(run);
    setFrontEnd(own);
    capturePrinting((name, text) => {
      const isDiverted = divertText(text);
      if (!isDiverted) run.print(name, text);
    });
    // For tslab's own `display`.
    require("tslab/dist/jupyter").lastWriteDisplayData = (content: object, replace: boolean) =>
      run.publish(replace ? "update_display_data" : "display_data", content);
    console.clear = () => {
      // Within `interact` it would take the controls away.
      if (frontEnd() === own) run.publish("clear_output", { wait: true });
    };
  }

  private frontEndOf(run: Run): FrontEnd {
    const { request, publish } = run;
    const listeners = new Map<string | undefined, MoveListener>();
    return {
      wantsPictures: true,
      display: ({ data, metadata = {} }, id, replace = false) => {
        // A figure has an id, since its picture follows, and JupyterLab cannot update a result.
        const isResult = run.showsValue && id === undefined;
        run.showsValue = false;
        if (isResult) {
          run.result = data["text/plain"];
          return publish("execute_result", { data, metadata, execution_count: run.count });
        }
        const onMove = metadata.controls && listeners.get(id);
        const view = onMove && this.widgets.open(metadata.controls!, onMove, request, publish);
        const content = { data: { ...data, ...view }, metadata, transient: { display_id: id } };
        publish(replace ? "update_display_data" : "display_data", content);
      },
      controls: {
        listen: (id, onMove) => void listeners.set(id, onMove),
        watchWarnings: () => this.runCell.watchStatement(),
        schedule: (_, rerun) => this.enqueue(() => this.perform(run, rerun)),
      },
    };
  }
}

function reportOf(error: unknown): object {
  const traceback = errorText(error).split("\n");
  return { ename: error instanceof Error ? error.name : "Error", evalue: traceback[0], traceback };
}
