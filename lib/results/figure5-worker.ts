/** Figure 5 on a second core: it is a third of `swipt reproduce`, and needs nothing from the rest. */
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { figure5 } from "../paper/iteration-figure";
import type { IterationFigureOptions, IterationRow } from "../paper/iteration-figure";

type Message = { rows: IterationRow[] } | { done: number; total: number };

const DRAWS_PER_REPORT = 1000;

export function figure5InWorker({
  onProgress,
  ...options
}: IterationFigureOptions): Promise<IterationRow[]> {
  return new Promise((resolve, reject) => {
    new Worker(__filename, { workerData: { figure5: options } })
      .on("error", reject)
      .on("message", (message: Message) =>
        "rows" in message ? resolve(message.rows) : onProgress?.(message.done, message.total),
      );
  });
}

const job = isMainThread
  ? undefined
  : (workerData as { figure5?: IterationFigureOptions })?.figure5;
if (job) {
  const send = (message: Message): void => parentPort?.postMessage(message);
  const onProgress = (done: number, total: number): void => {
    if (done % DRAWS_PER_REPORT === 0 || done === total) send({ done, total });
  };
  send(figure5({ ...job, onProgress }));
}
