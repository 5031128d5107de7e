/** What `swipt solve` prints for people about many realisations. */
import { summarise, summariseLogs, type Summary } from "../experiments/summary";
import type { Achieved, ProtocolSolver } from "../solvers/solver";
import type { AnySolution } from "../tables/solutions";
import { decibels, inBothUnits } from "./report";
import { reportFixed } from "./report-fixed";
import type { Chains } from "./solve-input";
import { alignColumns } from "./terminal";

export type Summarised = Achieved | AnySolution;

const TOO_FEW_DRAWS = "Too few realisations for their spread: the interval is not to be trusted.";

export function reportMany(
  solutions: Iterable<Summarised>,
  chains: Chains,
  baseline: ProtocolSolver,
  withPower: boolean,
): string {
  const { count, hopCounts } = chains;
  const statuses = new Map<string, number>();
  const all = new Float64Array(count);
  let filled = 0;
  for (const solution of solutions) {
    const { status = "optimal", throughput, logThroughput = Math.log(throughput) } = solution;
    statuses.set(status, (statuses.get(status) ?? 0) + 1);
    const value = "sourcePowerDbm" in solution ? solution.sourcePowerDbm : logThroughput;
    if (value !== null) all[filled++] = value;
  }
  const values = all.subarray(0, filled);
  const counts = [...statuses].map(([status, times]) => `${times} ${status}`).join(", ");
  const parts = [`${count} realisations of ${hopCounts.join(" or ")} hops: ${counts}`];
  if (!withPower) {
    const summary = summariseLogs(values);
    parts.push(summaryTable(["Throughput", "nat/s", "bit/s"], summary, inBothUnits));
    if (summary.tooFewDraws) parts.push(TOO_FEW_DRAWS);
    if (summary.mean > -Infinity) parts.push(reportFixed(chains, baseline, summary.mean));
  } else if (filled > 0) {
    const heading = ["Least source power, where in reach", "dBm"];
    parts.push(summaryTable(heading, summarise(values), (dbm) => [decibels(dbm)]));
  }
  return `${parts.join("\n\n")}\n`;
}

function summaryTable(
  heading: string[],
  summary: Summary,
  cells: (value: number) => string[],
): string {
  const { mean, ci95Low, ci95High, percentiles } = summary;
  const names: Record<number, string> = { 0: "Minimum", 50: "Median", 100: "Maximum" };
  return alignColumns([
    heading,
    ["Mean", ...cells(mean)],
    ["  95 % interval, from", ...cells(ci95Low)],
    ["  95 % interval, to", ...cells(ci95High)],
    ...percentiles.map(({ percent, value }) => [
      names[percent] ?? `Percentile ${percent}`,
      ...cells(value),
    ]),
  ]);
}
