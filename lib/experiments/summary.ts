import { logSum } from "../model/logarithms";
import { RunningMean, runningMeanOf } from "./running-mean";
import type { Estimate } from "./statistics";

export type Summary = Estimate & { percentiles: { percent: number; value: number }[] };

const PERCENTS = [0, 1, 5, 25, 50, 75, 95, 99, 100];

/** Mean, interval and percentiles of one number from each realisation. It sorts a typed array in place. */
export function summarise(values: Float64Array | readonly number[]): Summary {
  const sorted = inOrder(values);
  return {
    ...runningMeanOf(sorted).estimate(),
    percentiles: percentiles(sorted, (low, high, share) => low + share * (high - low)),
  };
}

/** As `summarise`, of throughputs. Every number, in and out, is a logarithm, so none underflows. */
export function summariseLogs(
  logs: Float64Array | readonly number[],
): Summary & { tooFewDraws: boolean } {
  const sorted = inOrder(logs);
  const running = new RunningMean();
  for (const log of sorted) running.add(Math.exp(log), log);
  return {
    ...running.logEstimate(),
    tooFewDraws: running.hasTooFewDraws(),
    percentiles: percentiles(sorted, (low, high, share) =>
      logSum(low + Math.log1p(-share), high + Math.log(share)),
    ),
  };
}

/** Sorting first also makes the sums the same to the last digit in any order of the draws. */
function inOrder(values: Float64Array | readonly number[]): Float64Array {
  return (values instanceof Float64Array ? values : Float64Array.from(values)).sort();
}

/** By linear interpolation, as NumPy and R do by default. */
function percentiles(
  sorted: Float64Array,
  between: (low: number, high: number, share: number) => number,
): Summary["percentiles"] {
  return PERCENTS.map((percent) => {
    const position = (percent * (sorted.length - 1)) / 100;
    const low = sorted[Math.floor(position)];
    const high = sorted[Math.ceil(position)];
    return { percent, value: low === high ? low : between(low, high, position % 1) };
  });
}
