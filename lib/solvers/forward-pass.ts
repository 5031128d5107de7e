/**
 * The exact method's forward pass. For a target rate r, each relay decodes just long enough,
 * 1 − θ_k = r / ln(1 + γ_k) or its floor, and harvests for the rest. The residual is what the last
 * hop then carries beyond r; it is −∞ if a relay cannot carry r at all.
 */
import { harvest } from "../model/harvester";
import { efficiencyOf, logNoiseW, relayCount, type Chain } from "../model/network";
import { LOG_LINEAR_SNR, logCapacity } from "../model/rates";
import { logSpareW } from "../model/relays";
import { dbmToLogWatts } from "../model/units";
import type { RootProblem } from "./root";
import type { Status } from "./solution";

/** The paper's linear harvester in plain doubles, as a function of r. */
export class LinearPass implements RootProblem {
  slope = NaN;
  readonly harvestShares: number[];
  readonly decodeShares: number[];

  constructor(private readonly peakSnrs: number[]) {
    this.harvestShares = new Array<number>(peakSnrs.length - 1);
    this.decodeShares = new Array<number>(peakSnrs.length - 1);
  }

  residual(rate: number): number {
    const { peakSnrs, harvestShares, decodeShares } = this;
    const relays = decodeShares.length;
    let harvested = 1; // θ_1 ⋯ θ_(k−1)
    let elasticity = 0; // d ln γ_k / d ln r
    for (let k = 0; k < relays; k++) {
      const snr = peakSnrs[k] * harvested;
      const capacity = Math.log1p(snr);
      const decode = rate / capacity;
      if (!(decode < 1)) return -Infinity;
      const capacityElasticity = snr / ((1 + snr) * capacity);
      elasticity -= (decode / (1 - decode)) * (1 - capacityElasticity * elasticity);
      decodeShares[k] = decode;
      harvestShares[k] = 1 - decode;
      harvested *= 1 - decode;
    }
    const snr = peakSnrs[relays] * harvested;
    this.slope = (snr / (1 + snr) / rate) * elasticity - 1;
    return Math.log1p(snr) - rate;
  }
}

/** Any relays and any length, in logarithms, as a function of r over its upper bound. */
export class LogarithmicPass implements RootProblem {
  slope = NaN;
  readonly logDecodeShares: number[] = [];
  /** ln of the slowest hop's rate if every relay harvested for as long as it may. */
  readonly logBound: number;
  /** Why the last pass found a relay with nothing to send, if it did. */
  starved?: Status;
  private slowestLogRate = Infinity;

  constructor(private readonly chain: Chain) {
    this.lastHop(-Infinity);
    this.logBound = this.slowestLogRate;
  }

  residual(fraction: number): number {
    const { logRate, elasticity } = this.lastHop(this.logBound + Math.log(fraction));
    if (logRate === -Infinity) return -Infinity;
    // Behind a gain above 1 the last hop can be faster than the bound by more than a double holds.
    const carried = Math.exp(Math.min(logRate - this.logBound, 500));
    this.slope = (carried / fraction) * elasticity - 1;
    return carried - fraction;
  }

  private lastHop(logTarget: number): { logRate: number; elasticity: number } {
    const { chain } = this;
    const logNoise = logNoiseW(chain);
    const logFloor = Math.log(chain.minDecodeShare);
    let logSent = dbmToLogWatts(chain.sourcePowerDbm);
    let elasticity = 0; // d ln p_k / d ln r
    for (let k = 0; ; k++) {
      const logReceived = logSent + Math.log(chain.gains[k]);
      const logSnr = logReceived - logNoise;
      const logRate = logCapacity(logSnr);
      this.slowestLogRate = Math.min(this.slowestLogRate, logRate);
      const rateElasticity =
        logSnr < LOG_LINEAR_SNR
          ? elasticity
          : (elasticity * Math.exp(-logRate)) / (1 + Math.exp(-logSnr));
      if (k === relayCount(chain)) return { logRate, elasticity: rateElasticity };

      const logDecode = Math.max(logTarget - logRate, logFloor);
      if (!(logDecode < 0)) return { logRate: -Infinity, elasticity: NaN };
      this.logDecodeShares[k] = logDecode;
      const harvestShare = -Math.expm1(logDecode);
      const output = harvest(chain.harvester, efficiencyOf(chain, k), logReceived);
      const logHarvested = output.logWatts + Math.log(harvestShare);
      logSent = logSpareW(chain, k, logHarvested);
      if (logSent === -Infinity) {
        this.starved = logHarvested === -Infinity ? "below-sensitivity" : "below-circuit-power";
      }
      elasticity *= output.elasticity;
      if (logDecode > logFloor)
        elasticity -= (Math.exp(logDecode) / harvestShare) * (1 - rateElasticity);
      if (logSent < logHarvested) elasticity *= Math.exp(logHarvested - logSent);
    }
  }
}
