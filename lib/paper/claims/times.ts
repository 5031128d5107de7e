/** The running times of Section 6.4, read from Figure 6. */
import { InputError } from "../../model/checks";
import type { Estimate } from "../../experiments/statistics";
import type { TimingRow } from "../timing-figure";

/** The numbers of relays that these claims need timed. */
export const claimedRelayCounts = [1, 5];

function time(rows: readonly TimingRow[], scheme: string, relays = 5): Estimate {
  const row = rows.find((candidate) => candidate.scheme === scheme && candidate.relays === relays);
  if (!row) throw new InputError(`timings must include ${scheme} at ${relays} relays`, "timings");
  return row;
}

function timeRatio(a: Estimate, b: Estimate, transform = (value: number) => value): Estimate {
  return { mean: transform(a.mean / b.mean), ci95Low: NaN, ci95High: NaN };
}

export const timeMeasures: Record<string, (rows: readonly TimingRow[]) => Estimate> = {
  "time-barrier-k5": (rows) => time(rows, "barrier"),
  "time-exhaustive-k5": (rows) => time(rows, "exhaustive"),
  "time-fixed-k5": (rows) => time(rows, "fixed-0.5"),
  "time-exhaustive-over-barrier": (rows) =>
    timeRatio(time(rows, "exhaustive"), time(rows, "barrier"), Math.log10),
  "time-barrier-over-fixed": (rows) =>
    timeRatio(time(rows, "barrier"), time(rows, "fixed-0.5"), Math.log10),
  "time-fixed-alike": (rows) => timeRatio(time(rows, "fixed-0.75"), time(rows, "fixed-0.25")),
  "time-barrier-gradual": (rows) =>
    timeRatio(time(rows, "barrier"), time(rows, "barrier", 1), (growth) => Number(growth < 10)),
};
