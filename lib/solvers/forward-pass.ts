/**
 * The exact method's forward pass. For a target rate r, each relay decodes with the least share that
 * carries r, or with its floor, and harvests with the rest. The residual is what the last hop then
 * carries beyond r; it is −∞ if a relay cannot carry r at all.
 */
import { amplifies, logNoiseW, peakSnrs, relayCount, type Chain } from "../model/network";
import { capacityElasticity, logCapacity } from "../model/rates";
import { idlePowers, type Relaying, type Send } from "../model/relaying";
import { hasPaperRelays, logSpareW } from "../model/relays";
import type { Shares } from "../model/shares";
import { dbmToLogWatts } from "../model/units";
import type { RootProblem } from "./root";

/** Above this last-hop SNR, every rate and decode share fits a double with room to spare. */
const SMALLEST_PLAIN_SNR = 1e-250;

/**
 * The fast path: the paper's rule and relays in plain doubles. One instance is reused for all
 * chains.
 */
export class LinearPass implements RootProblem {
  slope = NaN;
  /**
   * An upper bound on r: ln(1 + 1/Σ(1/B_k)), the rate of power splitting. It is tight at low SNR.
   */
  bound = NaN;
  private relays = 0;
  private firstCapacity = NaN;
  private readonly snrs: number[] = [];
  private readonly decode: number[] = [];

  /** False if the chain needs the logarithmic pass. */
  load(chain: Chain): boolean {
    if (!hasPaperRelays(chain) || amplifies(chain)) return false;
    const relays = (this.relays = relayCount(chain));
    const snrs = peakSnrs(chain, this.snrs);
    if (snrs[relays] < SMALLEST_PLAIN_SNR) return false;
    let inverseSum = 0;
    for (let k = 0; k <= relays; k++) inverseSum += 1 / snrs[k];
    this.bound = Math.log1p(1 / inverseSum);
    this.firstCapacity = Math.log1p(snrs[0]);
    return true;
  }

  residual(rate: number): number {
    const { snrs, relays } = this;
    let harvested = 1; // θ_1 ⋯ θ_(k−1)
    let loss = 0; // −d ln γ_k / dr
    let capacity = this.firstCapacity; // ln(1 + γ_k)
    let capacityLoss = 0; // −d capacity / dr
    for (let k = 0; k < relays; k++) {
      const decode = rate / capacity;
      if (!(decode < 1)) return -Infinity;
      this.decode[k] = decode;
      harvested *= 1 - decode;
      loss += (1 + decode * capacityLoss) / (capacity - rate);
      const snr = snrs[k + 1] * harvested;
      capacity = Math.log1p(snr);
      capacityLoss = (snr / (1 + snr)) * loss;
    }
    this.slope = -capacityLoss - 1;
    return capacity - rate;
  }

  /** At the rate last tried. */
  shares(): Shares {
    const { decode, relays } = this;
    const decodeShares = new Array<number>(relays);
    const harvestShares = new Array<number>(relays);
    for (let k = 0; k < relays; k++) {
      decodeShares[k] = decode[k];
      harvestShares[k] = 1 - decode[k];
    }
    return { harvestShares, decodeShares };
  }
}

/**
 * The pass for any relays and length, in logarithms. Its argument is r over its upper bound.
 */
export class LogarithmicPass implements RootProblem {
  /** NaN where the relays give no derivatives. */
  slope = NaN;
  readonly logDecodeShares: number[] = [];
  /**
   * ln of the slowest hop's rate if no relay had to carry anything. It is −∞ for a dead chain.
   */
  readonly logBound: number;
  private readonly logNoise: number;
  private readonly logGains: number[];
  private readonly send: Send;

  constructor(
    relaying: Relaying,
    private readonly chain: Chain,
  ) {
    this.logNoise = logNoiseW(chain);
    this.logGains = chain.gains.map(Math.log);
    this.send = relaying(chain);
    const weakest = Math.min(...idlePowers(chain, this.send).logReceivedW);
    this.logBound = logCapacity(weakest - this.logNoise);
  }

  residual(fraction: number): number {
    const { chain, logGains } = this;
    const logRate = this.logBound + Math.log(fraction);
    let logReceived = dbmToLogWatts(chain.sourcePowerDbm) + logGains[0];
    let elasticity = 0; // d ln p_k / d ln r
    for (let k = 0; k < relayCount(chain); k++) {
      const sent = this.send(k, logReceived, logRate, elasticity);
      const logSpare = logSpareW(chain, k, sent.logWatts);
      if (logSpare === -Infinity) return -Infinity;
      this.logDecodeShares[k] = sent.logDecodeShare;
      elasticity = sent.elasticity;
      if (logSpare < sent.logWatts) elasticity *= Math.exp(sent.logWatts - logSpare);
      logReceived = logSpare + logGains[k + 1];
    }
    const logSnr = logReceived - this.logNoise;
    // Behind a gain above 1 the last hop can be faster than the bound by more than a double holds.
    const carried = Math.exp(Math.min(logCapacity(logSnr) - this.logBound, 500));
    this.slope = Number.isNaN(elasticity)
      ? NaN
      : (carried / fraction) * capacityElasticity(logSnr, elasticity) - 1;
    return carried - fraction;
  }
}
