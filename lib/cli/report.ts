/** What `swipt solve` prints for people about one realisation. */
import { relayCount, type Chain } from "../model/network";
import { commonShares } from "../model/shares";
import { natsToBits } from "../model/units";
import { fixedRatios } from "../paper/schemes";
import type { ProtocolSolver, Solver } from "../solvers/solver";
import { formatFromLog, formatNumber } from "../tables/number-format";
import type { AnySolution } from "../tables/solutions";
import { alignColumns } from "./terminal";

export const MARGIN_CURE =
  "The shares from --extra-loss-db 0.1 have 0.1 dB to spare on these gains";

export const DIGITS = 5;
const LOG_BITS_PER_NAT = Math.log(natsToBits(1));

export function decibels(value: number): string {
  return Number.isFinite(value) ? value.toFixed(2) : formatNumber(value, DIGITS);
}

/** In nat/s, then in bit/s. */
export function inBothUnits(logThroughput: number): string[] {
  return [logThroughput, logThroughput + LOG_BITS_PER_NAT].map((log) => formatFromLog(log, DIGITS));
}

/** `chain` has the source power at which the solution holds. `baseline` judges the fixed ratios. */
export function reportOne(
  solver: Solver,
  baseline: ProtocolSolver,
  chain: Chain,
  solution: AnySolution,
): string {
  const { status, method, logThroughput } = solution;
  const lines = [hopTable(solver, chain, solution), "", `Status: ${status} (method ${method})`];
  if ("sourcePowerDbm" in solution) {
    lines.push(
      solution.sourcePowerDbm === null
        ? `The target is out of reach. This is the best at the limit of ${chain.sourcePowerDbm} dBm.`
        : `Least source power: ${solution.sourcePowerDbm.toFixed(4)} dBm`,
    );
  }
  const [nats, bits] = inBothUnits(logThroughput);
  lines.push(`Throughput: ${nats} nat/s = ${bits} bit/s`);
  if (solution.warning) lines.push("", `Warning: ${solution.warning.replace(/([.:]) /, "$1\n")}.`);
  if (isOnThreshold(solution)) lines.push(`${MARGIN_CURE}.`);

  const ratios = fixedRatios.filter((ratio) => 1 - ratio >= chain.minDecodeShare);
  if (logThroughput > -Infinity && ratios.length > 0) {
    const baselines = ratios.map((ratio) => {
      const fixed = baseline.evaluate(chain, commonShares(ratio, relayCount(chain))).logThroughput;
      const gain = `${formatNumber(100 * Math.expm1(logThroughput - fixed), 4)} %`;
      return [String(ratio), formatFromLog(fixed, DIGITS), gain];
    });
    lines.push(
      "",
      `${baseline.label} with equal slots and one ratio for all relays:`,
      alignColumns([["Fixed ratio", "Throughput (nat/s)", "Gain over it"], ...baselines]),
    );
  }
  return `${lines.join("\n")}\n`;
}

/** A chain that carries nothing has a warning too, which no margin cures. */
export function isOnThreshold({ warning, logThroughput }: AnySolution): boolean {
  return warning !== undefined && logThroughput > -Infinity;
}

function hopTable(solver: Solver, chain: Chain, solution: AnySolution): string {
  const { logDecodeShares, slotShares } = solution;
  const hops = solver
    .budget(chain, solution)
    .map((hop, k, all) => [
      String(hop.hop),
      decibels(hop.gainDb),
      decibels(hop.receivedPowerDbm),
      decibels(hop.snrDb),
      ...(slotShares ? [formatNumber(slotShares[k], DIGITS)] : []),
      k < all.length - 1 ? hop.harvestShare.toFixed(6) : "-",
      formatFromLog(logDecodeShares?.[k] ?? Math.log(hop.decodeShare), DIGITS),
      formatFromLog(hop.logRate, DIGITS),
    ]);
  const heading = [
    "Hop",
    "Gain (dB)",
    "Received (dBm)",
    "SNR (dB)",
    ...(slotShares ? ["Slot share"] : []),
    "Harvest share",
    "Decode share",
    "Rate (nat/s)",
  ];
  return alignColumns([heading, ...hops]);
}
