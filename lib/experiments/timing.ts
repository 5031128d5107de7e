import { checkNonEmpty, reject } from "../model/checks";
import { pollStop } from "../model/stopping";
import { runningMeanOf } from "./running-mean";
import type { Estimate } from "./statistics";

/** Something to time. */
export interface TimedJob {
  /** Called many times, with each of the inputs in turn. */
  work(input: unknown): unknown;
  /** The arguments for `work`. There must be at least one. */
  inputs: readonly unknown[];
}

const ROUNDS = 8;
const BATCH_MS = 2;

/**
 * Seconds for one call of each job's `work`, as rows that keep the job's other fields.
 *
 * A machine's speed drifts, so jobs timed one after another cannot be compared. Here every job is
 * timed once in each of eight rounds: all meet the same drift, and it shows in their intervals.
 * `mean` is the geometric mean of the rounds, since a slow spell multiplies a time.
 *
 * @example measureInTurn([{ scheme: "exact", work: (n: Network) => solve(n), inputs: drawNetworks() }])
 */
export function measureInTurn<Job extends TimedJob>(
  jobs: readonly Job[],
): (Omit<Job, keyof TimedJob> & Estimate)[] {
  const timed = checkNonEmpty("jobs", jobs).map((job) => {
    if (typeof job?.work !== "function") reject("work", "a function", job?.work);
    const { work, inputs, ...labels } = job;
    return {
      labels,
      time: timerOf(work, checkNonEmpty("inputs", inputs)),
      seconds: [] as number[],
    };
  });
  // This round is not counted, since the engine is still compiling the work.
  for (const { time } of timed) time();
  for (let round = 0; round < ROUNDS; round++) {
    for (const { time, seconds } of timed) seconds.push(time());
  }
  return timed.map(({ labels, seconds }) => {
    const logs = runningMeanOf(seconds.map(Math.log)).estimate();
    return {
      ...labels,
      mean: Math.exp(logs.mean),
      ci95Low: Math.exp(logs.ci95Low),
      ci95High: Math.exp(logs.ci95High),
    };
  });
}

/**
 * Seconds for one call of `work`. To compare several times, use `measureInTurn`.
 *
 * @example measureSeconds((network) => solve(network), drawNetworks({ draws: 100 })).mean
 */
export function measureSeconds<Input>(
  work: (input: Input) => unknown,
  inputs: readonly Input[],
): Estimate {
  return measureInTurn([{ work, inputs }])[0];
}

/** A function that gives the seconds for one call, from the faster of two batches of calls. */
function timerOf(work: TimedJob["work"], inputs: readonly unknown[]): () => number {
  let next = 0;
  let calls = 1;
  const batchMs = (): number => {
    pollStop();
    const start = performance.now();
    for (let call = 0; call < calls; call++) work(inputs[next++ % inputs.length]);
    return performance.now() - start;
  };
  return () => {
    // A coarse clock reads a short batch as 0, so batches grow until two in a row are long enough.
    while (true) {
      const first = batchMs();
      // The faster of two, because an interruption seldom hits both.
      const ms = first < BATCH_MS ? first : Math.min(first, batchMs());
      if (ms >= BATCH_MS) return ms / 1000 / calls;
      calls *= 2;
    }
  };
}
