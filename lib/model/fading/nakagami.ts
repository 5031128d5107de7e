import type { ByHop } from "../by-hop";
import { between } from "../checks";
import { normal, type Random } from "../random";
import type { FadingLaw } from "./law";

export interface NakagamiParameters {
  /**
   * Nakagami's m, at least 0.5: 1 is Rayleigh fading, and larger is milder. One value, or one for
   * each hop. Required with `fading: "nakagami"`.
   */
  nakagamiM?: ByHop;
}

/** The power is Gamma(m, 1/m). */
export const nakagami: FadingLaw<NakagamiParameters> = {
  parameters: { nakagamiM: { label: "Nakagami m", range: between(0.5, 1e6) } },
  forHop: ({ nakagamiM: m }) => ({
    draw: (random) => gamma(m, random) / m,
    density: { at: (z) => m * (z - Math.expm1(z)), width: 1 / Math.sqrt(m) },
    isLogConcave: true,
  }),
};

/**
 * A Gamma number by Marsaglia and Tsang's method. A library's could change, and move a seed's
 * draws.
 */
function gamma(shape: number, random: Random): number {
  if (shape < 1) return gamma(shape + 1, random) * Math.exp(Math.log(1 - random()) / shape);
  const d = shape - 1 / 3;
  for (;;) {
    const x = normal(random);
    const root = 1 + x / Math.sqrt(9 * d);
    const v = root * root * root;
    if (v > 0 && Math.log(random()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}
