import type { Harvester } from "./harvester";

/** What a relay harvests from the received power P with the share θ. */
export interface RelayHarvest {
  /** ln of the harvested watts. */
  logWatts: number;
  /** Which smooth piece of the harvester's curve was used. It tells the quadrature of kinks. */
  piece?: number;
  /** d ln(output) / d ln P, a speed-up. */
  elasticity?: number;
  /** d ln(output) / d ln θ, a speed-up. */
  shareElasticity?: number;
}

/**
 * A protocol with equal slots, as what one relay does. It decodes with the share d of what it
 * receives, and harvests with the share θ = 1 − d. The rate r is in nat/s/Hz while the slot lasts.
 * All is in natural logarithms, because powers and shares underflow far down a chain.
 */
export interface RelayRule {
  /**
   * The ln d that carries the rate r at the SNR γ. A result above 0 means that no share is enough,
   * as must be so for any r above ln(1 + γ).
   */
  logDecodeShare(logRate: number, logSnr: number): number;
  /**
   * What is harvested from the received power P with the share θ. It must not fall as P or θ rises.
   */
  harvest(
    harvester: Harvester,
    efficiency: number,
    logReceivedW: number,
    logHarvestShare: number,
  ): RelayHarvest;
  /** A speed-up: the ln r that the share d carries at the SNR γ. Left out, it is searched for. */
  logRate?(logDecodeShare: number, logSnr: number): number;
  /** A speed-up, for Newton's method: d ln d / d ln r, given d ln γ / d ln r. */
  decodeElasticity?(logRate: number, logSnr: number, snrElasticity: number): number;
}
