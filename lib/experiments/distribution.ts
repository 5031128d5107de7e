import type { LogMoments } from "../quadrature/mean";

/**
 * All that is known of one scheme's throughput at one point, in the point's unit. The quadrature
 * gives one for a fading law, and a sample gives one for its own chains.
 */
export interface ThroughputDistribution {
  moments(): LogMoments;
  /** The chance that the throughput is below a target. */
  outage(throughput: number): number;
  /** 1 less the outage, with its own digits where it is small. */
  success(throughput: number): number;
  /** The chance of carrying anything at all. */
  alive(): number;
  /** The least source power that keeps the outage within `probability`, or Infinity. */
  leastPowerDbm(throughput: number, probability: number): number;
  /** The fixed rate that delivers most. Only a sample can give it without a search. */
  bestRate?(): FixedRate;
}

export interface FixedRate {
  target: number;
  /** The target times the chance of carrying it. */
  delivered: number;
}
