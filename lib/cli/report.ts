/** What `swipt solve` prints for people. */
import { fixedRatios } from "../paper/schemes";
import { summarise } from "../experiments/summary";
import { formatFromLog, formatNumber } from "../tables/number-format";
import type { LabelledSolution } from "../tables/solutions";
import type { Network } from "../model/network";
import { evaluate, linkBudget } from "../model/rates";
import { natsToBits } from "../model/units";
import { alignColumns } from "./terminal";

const DIGITS = 5;
const LOG_BITS_PER_NAT = Math.log(natsToBits(1));

function decibels(value: number): string {
  return Number.isFinite(value) ? value.toFixed(2) : formatNumber(value, DIGITS);
}

/** `network` has the source power at which the solution holds. */
export function reportOne(network: Network, solution: LabelledSolution): string {
  const { logThroughput, logDecodeShares } = solution;
  const hops = linkBudget(network, solution).map((hop, k, all) => [
    String(hop.hop),
    decibels(hop.gainDb),
    decibels(hop.receivedPowerDbm),
    decibels(hop.snrDb),
    k < all.length - 1 ? hop.harvestShare.toFixed(6) : "-",
    formatFromLog(logDecodeShares?.[k] ?? Math.log(hop.decodeShare), DIGITS),
    formatFromLog(hop.logRate, DIGITS),
  ]);
  const heading = [
    "Hop",
    "Gain (dB)",
    "Received (dBm)",
    "SNR (dB)",
    "Harvest share",
    "Decode share",
    "Rate (nat/s)",
  ];
  const lines = [
    alignColumns([heading, ...hops]),
    "",
    `Status: ${solution.status} (method ${solution.method})`,
  ];
  if ("sourcePowerDbm" in solution) {
    lines.push(
      solution.sourcePowerDbm === null
        ? `The target is out of reach. This is the best at the limit of ${network.sourcePowerDbm} dBm.`
        : `Least source power: ${solution.sourcePowerDbm.toFixed(4)} dBm`,
    );
  }
  const bits = formatFromLog(logThroughput + LOG_BITS_PER_NAT, DIGITS);
  lines.push(`Throughput: ${formatFromLog(logThroughput, DIGITS)} nat/s = ${bits} bit/s`);
  if (logThroughput > -Infinity) {
    const baselines = fixedRatios.map((ratio) => {
      const fixed = evaluate(network, ratio).logThroughput;
      const gain = `${formatNumber(100 * Math.expm1(logThroughput - fixed), 4)} %`;
      return [String(ratio), formatFromLog(fixed, DIGITS), gain];
    });
    lines.push(
      "",
      alignColumns([["Fixed ratio", "Throughput (nat/s)", "Gain over it"], ...baselines]),
    );
  }
  return `${lines.join("\n")}\n`;
}

export function reportMany(solutions: Iterable<LabelledSolution>): string {
  const statuses = new Map<string, number>();
  const throughputs: number[] = [];
  const powers: number[] = [];
  const hopCounts = new Set<number>();
  let withTarget = false;
  for (const solution of solutions) {
    statuses.set(solution.status, (statuses.get(solution.status) ?? 0) + 1);
    throughputs.push(solution.throughput);
    hopCounts.add(solution.harvestShares.length + 1);
    if (!("sourcePowerDbm" in solution)) continue;
    withTarget = true;
    if (solution.sourcePowerDbm !== null) powers.push(solution.sourcePowerDbm);
  }
  const counts = [...statuses].map(([status, count]) => `${count} ${status}`).join(", ");
  const opening = `${throughputs.length} realisations of ${[...hopCounts].join(" or ")} hops: ${counts}\n`;
  if (!withTarget) {
    // With few realisations, Student's interval can reach below 0.
    const columns = (nats: number): string[] =>
      [nats, natsToBits(nats)].map((value) => formatNumber(Math.max(value, 0), DIGITS));
    return `${opening}\n${summaryTable(["Throughput", "nat/s", "bit/s"], throughputs, columns)}\n`;
  }
  if (powers.length === 0) return opening;
  const heading = ["Least source power, where in reach", "dBm"];
  return `${opening}\n${summaryTable(heading, powers, (dbm) => [decibels(dbm)])}\n`;
}

function summaryTable(
  heading: string[],
  values: number[],
  cells: (value: number) => string[],
): string {
  const { mean, ci95Low, ci95High, percentiles } = summarise(values);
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
