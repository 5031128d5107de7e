import type { Objective } from "./newton";

/** −y + (ρ/2) Σ max(0, f_k)² on x < 0, outside which f_k has no value to penalise. */
export const penaltyObjective: Objective = {
  ceiling: Infinity,

  term: ({ f }) => f.reduce((sum, value) => (value > 0 ? sum + value * value : sum), 0),

  value: (y, term, rho) => -y + (rho / 2) * term,

  differentiate(iterate, rho, system) {
    const { point, f } = iterate;
    const { relays, h1, h2, w2 } = system;
    system.setSlopes(iterate);
    for (let k = 0; k <= relays; k++) {
      h1[k] = rho * Math.max(0, f[k]);
      h2[k] = f[k] > 0 ? rho : 0;
    }
    // A satisfied constraint has no curvature, so plain Newton would run x_k through 0. Scaling by
    // the distance to that bound keeps the step inside, and fades with the gradient.
    const gradient = system.gradient();
    for (let k = 0; k <= relays; k++) {
      const pull = Math.max(-gradient[k], 0) + 1e-12;
      w2[k] = k < relays ? (1.1 * pull) / -point[k] : pull;
    }
  },
};
