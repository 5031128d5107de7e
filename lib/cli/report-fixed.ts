/** What `swipt solve` prints about the ratios that could be set once for all of a file's realisations. */
import { spreadIndices, withMedianGains } from "../experiments/chains";
import { RunningMean } from "../experiments/running-mean";
import { copyOfChain, type Chain } from "../model/network";
import type { Shares } from "../model/shares";
import { searchRatios } from "../solvers/search/fixed-ratios";
import type { ProtocolSolver } from "../solvers/solver";
import { formatFromLog } from "../tables/number-format";
import { DIGITS, inBothUnits } from "./report";
import type { Chains } from "./solve-input";
import { alignColumns } from "./terminal";

/** The search goes through its realisations about a hundred times, so it gets only so many. */
const MAX_SAMPLE = 1000;
/** The mean of fewer realisations than this has kinks that Newton's method notices. */
const SMOOTH_SAMPLE = 200;
/** The search's cost grows with the cube of this. */
const MAX_RELAYS = 8;

/** `logOptimum` is ln of the optimum's mean over the same realisations. */
export function reportFixed(chains: Chains, protocol: ProtocolSolver, logOptimum: number): string {
  const { count, hopCounts } = chains;
  if (hopCounts.length > 1) {
    return "No list of fixed ratios serves all of these, since their numbers of hops differ.";
  }
  if (hopCounts[0] - 1 > MAX_RELAYS) {
    return (
      `The best fixed ratios of more than ${MAX_RELAYS} relays take long to find. In a notebook, use\n` +
      `sweep({ networks: readChannels(file), schemes: ["best-${protocol.ratioScheme}"] }).`
    );
  }

  const sample = spreadIndices(count, Math.min(count, MAX_SAMPLE)).map((index) =>
    copyOfChain(chains.chain(index)),
  );
  const { shares, converged } = searchRatios({
    protocol,
    typical: withMedianGains(sample[0], sample),
    score: (tried) => logMeanOf(tried, protocol, sample.length, (index) => sample[index]),
    isRough: sample.length < SMOOTH_SAMPLE,
    hasOnePeak: sample.length >= SMOOTH_SAMPLE,
  });
  const logMean = logMeanOf(shares, protocol, count, chains.chain);
  const [nats, bits] = inBothUnits(logMean);
  const keptPercent = Number((100 * Math.exp(logMean - logOptimum)).toPrecision(4));
  return [
    `Best fixed ratios (${protocol.label.toLowerCase()}), set once for all realisations:`,
    shareTable(shares),
    `Their mean is ${nats} nat/s = ${bits} bit/s, which keeps ${keptPercent} % of the mean above.`,
    sample.length < count
      ? `They were chosen on ${sample.length} of the realisations, and judged on all.`
      : "They were chosen on these realisations, and may do a little worse on others.",
    ...(converged ? [] : ["The search stopped short, so slightly better ratios may exist."]),
  ].join("\n");
}

function logMeanOf(
  shares: Shares,
  { evaluate }: ProtocolSolver,
  count: number,
  chainAt: (index: number) => Chain,
): number {
  const running = new RunningMean();
  for (let index = 0; index < count; index++) {
    running.addAchieved(evaluate(chainAt(index), shares), 1);
  }
  return running.logMean;
}

function shareTable({ harvestShares, decodeShares, logDecodeShares }: Shares): string {
  const rows = harvestShares.map((harvestShare, k) => [
    String(k + 1),
    harvestShare.toFixed(6),
    formatFromLog(logDecodeShares?.[k] ?? Math.log(decodeShares[k]), DIGITS),
  ]);
  return alignColumns([["Relay", "Harvest share", "Decode share"], ...rows]);
}
