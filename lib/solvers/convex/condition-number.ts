import { NewtonStep } from "./newton-step";
import type { NewtonSystem } from "./newton-system";

/** The eigenvalues are sought between e^−300 and e^300, to twelve digits. */
const LOG_LIMIT = 300;
const LOG_RESOLUTION = 1e-12;

/**
 * The Hessian's largest eigenvalue over its smallest, in O(K). By Sylvester's law of inertia,
 * eliminating H − σI meets one negative pivot for each eigenvalue below σ, so we bisect on σ.
 */
export function conditionNumber(system: NewtonSystem): number {
  const step = new NewtonStep(system);
  const logEigenvalue = (rank: number): number => {
    let low = -LOG_LIMIT;
    let high = LOG_LIMIT;
    while (high - low > LOG_RESOLUTION) {
      // Off centre, so that σ is never a round number such as 1, where a pivot may be exactly 0.
      const middle = low + 0.499 * (high - low);
      if (step.eliminate(Math.exp(middle)) >= rank) high = middle;
      else low = middle;
    }
    return low === -LOG_LIMIT ? -Infinity : high === LOG_LIMIT ? Infinity : high;
  };
  return Math.exp(logEigenvalue(system.relays + 1) - logEigenvalue(1));
}
