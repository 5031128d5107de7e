/** The rate r at which r × success(r), the delivered throughput, is highest. */
import { OutOfRange } from "../quadrature/accuracy";
import { maximise } from "../solvers/search/maximise";
import type { FixedRate, ThroughputDistribution } from "./distribution";

const NOTHING_DELIVERED: FixedRate = { target: 0, delivered: 0 };
/** The scan ends at a rate beyond the peak that delivers less than this share of the peak's. */
const HOPELESS = 1e-4;
/** A peak that is higher by less than this share is the same peak, found again. */
const SAME_PEAK = 1e-5;
/** In nepers. A guess that no chain carries shows no way uphill, so it is lowered by these in turn. */
const GUESS_DROPS = [0, 1, 5, 21, 85, 341];

/** The peak that is nearest to a guess. */
export function bestRateNear(distribution: ThroughputDistribution, guess: number): FixedRate {
  if (distribution.bestRate) return distribution.bestRate();
  if (guess === 0) return NOTHING_DELIVERED;
  const logDelivered = ([logRate]: readonly number[]): number =>
    logRate + Math.log(distribution.success(Math.exp(logRate)));
  for (const drop of GUESS_DROPS) {
    const peak = maximise(logDelivered, { guesses: [[Math.log(guess) - drop]] });
    if (peak.value === -Infinity) continue;
    if (!peak.converged) throw new OutOfRange("the search for the best rate stopped short");
    return { target: Math.exp(peak.x[0]), delivered: Math.exp(peak.value) };
  }
  return NOTHING_DELIVERED;
}

/**
 * The highest peak, where there may be several. It can miss only a peak that is higher by less than
 * the share `margin`.
 *
 * Success never rises with the rate. So if a rate has the chance s, no higher rate can deliver D
 * before it reaches D / s, and the scan can jump there.
 */
export function bestRateOfAll(
  distribution: ThroughputDistribution,
  guess: number,
  margin: number,
): FixedRate {
  let best = bestRateNear(distribution, guess);
  if (distribution.bestRate || best.delivered === 0) return best;
  // No lower rate can deliver as much, even if it never fails.
  let rate = best.delivered;
  while (true) {
    const success = distribution.success(rate);
    const delivered = rate * success;
    if (delivered > best.delivered * (1 + SAME_PEAK)) best = bestRateNear(distribution, rate);
    if (rate > best.target && delivered < HOPELESS * best.delivered) return best;
    rate = ((1 + margin) * best.delivered) / success;
  }
}
