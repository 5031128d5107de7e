import { harvest } from "./harvester";
import { amplifies, efficiencyOf, logNoiseW, peakSnrs, relayCount, type Chain } from "./network";
import type { RelayRule } from "./relay-rule";
import { hasPaperRelays, logSpareW } from "./relays";
import { NEAR_UNDERFLOW, type Shares } from "./shares";
import { dbmToLogWatts, logWattsToDbm, NEPERS_PER_DB } from "./units";

/** What a choice of shares achieves. */
export interface Evaluation {
  /** R of (9), in nat/s. */
  throughput: number;
  /** ln R, finite where R underflows. */
  logThroughput: number;
  /**
   * (fastest − slowest) / fastest of the hops' rates, from 0 to 1. With the paper's relays it is 0
   * at the optimum, and nowhere else.
   */
  rateSpread: number;
}

/** One hop, and the node that receives on it. */
export type HopBudget = {
  /** The hop's number. Hop 1 starts at the source. */
  hop: number;
  /** g_k, in dB. */
  gainDb: number;
  /** The power that arrives, in dBm. */
  receivedPowerDbm: number;
  /** γ_k of (5) and (6), in dB: all of that power over the noise. */
  snrDb: number;
  /** θ_k. It is 0 for the destination, which only decodes. */
  harvestShare: number;
  /** 1 − θ_k, to full precision. */
  decodeShare: number;
  /** τ_k, the share of the frame. Only where the shares give `slotShares`. */
  slotShare?: number;
  /** R_k of (7) and (8), in nat/s while the hop's slot lasts. */
  rate: number;
  /** ln R_k, finite where R_k underflows. */
  logRate: number;
};

/** Below e^−37, ln(1 + γ) equals γ in double precision. */
export const LOG_LINEAR_SNR = -37;

/** ln ln(1 + γ) from ln γ. */
export function logCapacity(logSnr: number): number {
  return logSnr < LOG_LINEAR_SNR
    ? logSnr
    : Math.log(logSnr < 700 ? Math.log1p(Math.exp(logSnr)) : logSnr);
}

/** d ln ln(1 + γ) / dx, from ln γ and d ln γ / dx. */
export function capacityElasticity(logSnr: number, snrElasticity: number): number {
  if (logSnr < LOG_LINEAR_SNR || snrElasticity === 0) return snrElasticity;
  return (snrElasticity * Math.exp(-logCapacity(logSnr))) / (1 + Math.exp(-logSnr));
}

/**
 * The paper's rule, with shares of time: r = d ln(1 + γ) by (7), and a relay harvests θ H(P) by
 * (3).
 */
export const paperRule: Required<RelayRule> = {
  logDecodeShare: (logRate, logSnr) => logRate - logCapacity(logSnr),
  decodeElasticity: (_, logSnr, snrElasticity) => 1 - capacityElasticity(logSnr, snrElasticity),
  logRate: (logDecodeShare, logSnr) => logDecodeShare + logCapacity(logSnr),
  harvest(harvester, efficiency, logReceivedW, logHarvestShare) {
    const { logWatts, elasticity, piece } = harvest(harvester, efficiency, logReceivedW);
    return { logWatts: logWatts + logHarvestShare, elasticity, piece, shareElasticity: 1 };
  },
};

/** (9) for shares of time, in plain doubles wherever they are enough. */
export function evaluateChain(chain: Chain, shares: Shares): Evaluation {
  if (!hasPaperRelays(chain) || shares.slotShares || amplifies(chain)) {
    return evaluateBudget(chainBudget(chain, shares));
  }
  const { harvestShares, decodeShares } = shares;
  const relays = relayCount(chain);
  const snrs = peakSnrs(chain);
  let harvested = 1; // θ_1 ⋯ θ_(k−1)
  let slowest = Infinity;
  let fastest = 0;
  for (let k = 0; k <= relays; k++) {
    let rate = Math.log1p(snrs[k] * harvested); // (6), (8)
    if (k < relays) {
      rate *= decodeShares[k]; // (7)
      harvested *= harvestShares[k];
    }
    if (rate < slowest) slowest = rate;
    if (rate > fastest) fastest = rate;
  }
  if (slowest < NEAR_UNDERFLOW) return evaluateBudget(chainBudget(chain, shares));
  const throughput = (chain.bandwidthHz * slowest) / (relays + 1); // (9)
  return { throughput, logThroughput: Math.log(throughput), rateSpread: 1 - slowest / fastest };
}

/** (9) in logarithms: the least that any hop carries over a whole frame. */
export function evaluateBudget(hops: HopBudget[]): Evaluation {
  let slowest = Infinity;
  let fastest = -Infinity;
  const logEqualShare = Math.log(1 / hops.length);
  for (const { logRate, slotShare } of hops) {
    const logCarried = logRate + (slotShare === undefined ? logEqualShare : Math.log(slotShare));
    slowest = Math.min(slowest, logCarried);
    fastest = Math.max(fastest, logCarried);
  }
  const rateSpread = slowest === fastest ? 0 : -Math.expm1(slowest - fastest);
  return { throughput: Math.exp(slowest), logThroughput: slowest, rateSpread };
}

/** The ln r that a decode share carries. A rule that does not say is asked what each rate needs. */
function logRateOf(rule: RelayRule, logDecodeShare: number, logSnr: number): number {
  if (rule.logRate) return rule.logRate(logDecodeShare, logSnr);
  if (logDecodeShare + logSnr === -Infinity) return -Infinity;
  const isCarried = (logRate: number): boolean =>
    rule.logDecodeShare(logRate, logSnr) <= logDecodeShare;
  let high = logCapacity(logSnr);
  let low = high - 1;
  for (let stride = 2; !isCarried(low) && low > -Infinity; stride *= 2) low -= stride;
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (isCarried(middle)) low = middle;
    else high = middle;
  }
  return low;
}

export function chainBudget(
  chain: Chain,
  shares: Shares,
  rule: RelayRule = paperRule,
): HopBudget[] {
  const logNoise = logNoiseW(chain);
  const logBandwidth = Math.log(chain.bandwidthHz);
  const slots = shares.slotShares;
  let logSent = dbmToLogWatts(chain.sourcePowerDbm);
  return chain.gains.map((gain, k) => {
    const isRelay = k < relayCount(chain);
    const harvestShare = isRelay ? shares.harvestShares[k] : 0;
    const decodeShare = isRelay ? shares.decodeShares[k] : 1;
    const logGain = Math.log(gain);
    const logReceived = logSent + logGain;
    const logSnr = logReceived - logNoise; // (5), (6)
    const logDecode = shares.logDecodeShares?.[k] ?? Math.log(decodeShare);
    const logRate =
      logBandwidth + (isRelay ? logRateOf(rule, logDecode, logSnr) : logCapacity(logSnr));
    if (isRelay) {
      const efficiency = efficiencyOf(chain, k);
      const output = rule.harvest(chain.harvester, efficiency, logReceived, Math.log(harvestShare));
      logSent = logSpareW(chain, k, output.logWatts); // (3)
      // The energy of this slot is spent over the next.
      if (slots) logSent += Math.log(slots[k]) - Math.log(slots[k + 1]);
    }
    const hop: HopBudget = {
      hop: k + 1,
      gainDb: logGain / NEPERS_PER_DB,
      receivedPowerDbm: logWattsToDbm(logReceived),
      snrDb: logSnr / NEPERS_PER_DB,
      harvestShare,
      decodeShare,
      rate: Math.exp(logRate),
      logRate,
    };
    if (slots) hop.slotShare = slots[k];
    return hop;
  });
}
