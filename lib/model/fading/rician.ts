import type { ByHop } from "../by-hop";
import { between } from "../checks";
import type { FadingLaw, FadingSampler, LogDensity } from "./law";

export interface RicianParameters {
  /**
   * The power of the line of sight over the scattered power: linear, not dB. 0 is Rayleigh fading.
   * One value, or one for each hop. Default 7.
   */
  ricianKFactor?: ByHop;
}

export const PAPER_K_FACTOR = 7;

export const rician: FadingLaw<RicianParameters> = {
  parameters: {
    ricianKFactor: {
      label: "Rician K-factor",
      range: between(0, 1e12, "(linear, not dB)"),
      default: PAPER_K_FACTOR,
    },
  },
  forHop: ({ ricianKFactor }) => ({
    draw: ricianPower(ricianKFactor),
    density: ricianDensity(ricianKFactor),
    // In the weak tail, ln of the density is z + (K² − 1) e^z and smaller terms.
    isLogConcave: ricianKFactor <= 1,
  }),
};

/** Draws the power. Its two normal numbers come from Marsaglia's polar method. */
function ricianPower(kFactor: number): FadingSampler {
  const lineOfSight = Math.sqrt(kFactor / (kFactor + 1));
  const scatteredPower = 1 / (kFactor + 1);
  return (random) => {
    let u, v, radius2;
    do {
      u = 2 * random() - 1;
      v = 2 * random() - 1;
      radius2 = u * u + v * v;
    } while (radius2 >= 1 || radius2 === 0);
    const scale = Math.sqrt((-scatteredPower * Math.log(radius2)) / radius2);
    const real = lineOfSight + scale * u;
    const imaginary = scale * v;
    return real * real + imaginary * imaginary;
  };
}

/** The power g has a density in proportion to e^(−K − (K+1)g) I₀(2 √(K (K+1) g)). */
function ricianDensity(kFactor: number): LogDensity {
  const lineOfSight = Math.sqrt(kFactor);
  return {
    at(z) {
      const amplitude = Math.sqrt(kFactor + 1) * Math.exp(z / 2);
      return z - (amplitude - lineOfSight) ** 2 + Math.log(scaledI0(2 * lineOfSight * amplitude));
    },
    width: Math.sqrt(2 * kFactor + 1) / (kFactor + 1),
  };
}

/** e^(−x) I₀(x), by the power series for small x and by the asymptotic series for large x. */
function scaledI0(x: number): number {
  const isSmall = x < 25;
  let sum = 1;
  for (let n = 1, term = 1; term > 1e-17 * sum; n++) {
    term *= isSmall ? (x * x) / (4 * n * n) : (2 * n - 1) ** 2 / (8 * n * x);
    sum += term;
  }
  return isSmall ? sum * Math.exp(-x) : sum / Math.sqrt(2 * Math.PI * x);
}
