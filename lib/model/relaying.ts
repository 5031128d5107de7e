/**
 * All that a forward pass asks of a relay: how much it can send on while it carries a rate. The
 * optimum of a protocol, fixed ratios and a relay of the reader's own all come in this one shape.
 */
import { efficiencyOf, logNoiseW, relayCount, type Chain } from "./network";
import type { RelayRule } from "./relay-rule";
import { logSpareW } from "./relays";
import type { Shares } from "./shares";
import { dbmToLogWatts } from "./units";

/** What a relay has to send with, before its circuits take their part. */
export interface Sent {
  /** ln of watts. It is −∞ if the relay cannot carry the rate, or harvests nothing. */
  logWatts: number;
  /** Which formulas gave it. Where this changes, `logWatts` has a kink. */
  piece: number;
  /** True if `logWatts` may also have kinks or jumps that `piece` does not tell of. */
  mayKink?: boolean;
  /** ln(1 − θ), or NaN if the relay has no such share. */
  logDecodeShare: number;
  /** d ln(watts) / d ln r, or NaN if it is not known. */
  elasticity: number;
}

/**
 * The relay is counted from 0, and the rate r is in nat/s/Hz while a slot lasts. The result never
 * falls as the power rises, and never rises with the rate. A caller that wants the result's
 * `elasticity` gives d ln(received) / d ln r.
 */
export type Send = (
  relay: number,
  logReceivedW: number,
  logRate: number,
  receivedElasticity?: number,
) => Sent;

/** How the relays of any chain behave. */
export type Relaying = (chain: Chain) => Send;

export const NOTHING_SENT: Sent = {
  logWatts: -Infinity,
  piece: 0,
  logDecodeShare: NaN,
  elasticity: NaN,
};

/** Each relay decodes with the least share that the rate and the floor allow, which is optimal. */
export function optimalRelaying(rule: RelayRule): Relaying {
  return (chain) => {
    const logNoise = logNoiseW(chain);
    const logFloor = Math.log(chain.minDecodeShare);
    return (relay, logReceivedW, logRate, receivedElasticity) => {
      const logSnr = logReceivedW - logNoise;
      const logDecodeShare = Math.max(rule.logDecodeShare(logRate, logSnr), logFloor);
      if (!(logDecodeShare < 0)) return NOTHING_SENT;
      const isAtFloor = logDecodeShare === logFloor;
      const harvestShare = -Math.expm1(logDecodeShare);
      const efficiency = efficiencyOf(chain, relay);
      const output = rule.harvest(
        chain.harvester,
        efficiency,
        logReceivedW,
        Math.log(harvestShare),
      );

      let elasticity = NaN;
      if (receivedElasticity !== undefined) {
        const decodeElasticity = isAtFloor
          ? 0
          : (rule.decodeElasticity?.(logRate, logSnr, receivedElasticity) ?? NaN);
        // −d ln θ / d ln r
        const shareLoss = (Math.exp(logDecodeShare) / harvestShare) * decodeElasticity;
        elasticity =
          receivedElasticity * (output.elasticity ?? NaN) -
          shareLoss * (output.shareElasticity ?? NaN);
      }
      const piece = 2 * (output.piece ?? 0) + (isAtFloor ? 1 : 0);
      return { logWatts: output.logWatts, piece, logDecodeShare, elasticity };
    };
  };
}

/** Each relay keeps its shares, and fails where they do not carry the rate. */
export function fixedRelaying(rule: RelayRule, shares: Shares): Relaying {
  const logHarvestShares = shares.harvestShares.map(Math.log);
  const logDecodeShares = shares.logDecodeShares ?? shares.decodeShares.map(Math.log);
  return (chain) => {
    const logNoise = logNoiseW(chain);
    return (relay, logReceivedW, logRate) => {
      const logDecodeShare = logDecodeShares[relay];
      const needed = rule.logDecodeShare(logRate, logReceivedW - logNoise);
      if (!(needed <= logDecodeShare)) return NOTHING_SENT;
      const { logWatts, piece = 0 } = rule.harvest(
        chain.harvester,
        efficiencyOf(chain, relay),
        logReceivedW,
        logHarvestShares[relay],
      );
      return { logWatts, piece, logDecodeShare, elasticity: NaN };
    };
  };
}

/** The powers along a chain, as ln of watts. Behind a relay that has nothing to send they are −∞. */
export interface Powers {
  /** What arrives over each hop. */
  logReceivedW: number[];
  /** What each relay has before its circuits take their part. */
  logHarvestedW: number[];
}

/** The powers while the chain carries no data, which are the most that each node can have. */
export function idlePowers(chain: Chain, send: Send): Powers {
  const logReceivedW = [dbmToLogWatts(chain.sourcePowerDbm) + Math.log(chain.gains[0])];
  const logHarvestedW: number[] = [];
  for (let k = 0; k < relayCount(chain); k++) {
    const { logWatts } = send(k, logReceivedW[k], -Infinity);
    logHarvestedW.push(logWatts);
    logReceivedW.push(logSpareW(chain, k, logWatts) + Math.log(chain.gains[k + 1]));
  }
  return { logReceivedW, logHarvestedW };
}
