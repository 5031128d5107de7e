/** The peak of a function of a few variables, each of which changes it over about one unit. */
import { climbByNewton } from "./newton-climb";
import { climbBySimplex } from "./nelder-mead";
import { highestOf, probe, type Objective, type Peak } from "./objective";

export interface Search {
  /** Guesses. The search climbs from the best of them. */
  guesses: readonly number[][];
  /** Further places to climb from, for a function that may have several peaks. Default: none. */
  otherStarts?: readonly number[][];
  /** Whether it has kinks or steps, as a function of a sample has. Default false. */
  isRough?: boolean;
}

/** A climb ends when it expects to gain less than this. */
const FINE = 1e-6;
/** Enough to tell whether a climb from elsewhere is heading for a higher peak. */
const COARSE = 3e-3;

export function maximise(f: Objective, { guesses, otherStarts = [], isRough }: Search): Peak {
  const climb = (start: Peak, tolerance: number): Peak => {
    if (!Number.isFinite(start.value)) return { ...start, converged: true };
    const peak = climbByNewton(f, start, tolerance);
    return isRough || !peak.converged ? climbBySimplex(f, peak, tolerance) : peak;
  };

  let best = climb(highestOf(guesses.map((x) => probe(f, x))), FINE);
  for (const start of otherStarts) {
    if (best.value === Infinity) break;
    const other = climb(probe(f, start), COARSE);
    if (other.value > best.value) best = climb(other, FINE);
  }
  return best;
}
