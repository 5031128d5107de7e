import { checkNonEmpty } from "../model/checks";
import { pollStop } from "../model/stopping";
import { runningMeanOf } from "./running-mean";
import type { Estimate } from "./statistics";

const BATCHES = 5;
const MAX_BATCHES = 15;
const BATCH_MS = 3;
const STEADY_RATIO = 1.2;

/**
 * Seconds for one call of `work`: the five fastest of batches that cycle through the inputs until
 * their times settle. The interval shows how much those differ, not how much machines do.
 */
export function measureSeconds<Input>(
  work: (input: Input) => unknown,
  inputs: readonly Input[],
): Estimate {
  checkNonEmpty("inputs", inputs);
  let next = 0;
  const batchMs = (calls: number): number => {
    pollStop();
    const start = performance.now();
    for (let call = 0; call < calls; call++) work(inputs[next++ % inputs.length]);
    return performance.now() - start;
  };
  let calls = 1;
  let seconds: number[] = [];
  const latest = (): number[] => seconds.slice(-BATCHES);
  const steady = (): boolean =>
    seconds.length >= BATCHES && Math.max(...latest()) < STEADY_RATIO * Math.min(...latest());
  while (!steady() && seconds.length < MAX_BATCHES) {
    const ms = batchMs(calls);
    seconds.push(ms / 1000 / calls);
    // Not only at first: work speeds up as it warms, and a coarse clock gives a short batch as 0.
    if (ms < BATCH_MS) [calls, seconds] = [2 * calls, []];
  }
  // Whatever else the machine does can only add time.
  return runningMeanOf(seconds.sort((a, b) => a - b).slice(0, BATCHES)).nonNegativeEstimate();
}
