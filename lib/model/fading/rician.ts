import { between, optionalNumber } from "../checks";
import type { FadingLaw, FadingSampler } from "./law";

export interface RicianParameters {
  /** Our reading: linear, with unit mean power. 0 is Rayleigh fading. Default 7. */
  ricianKFactor?: number;
}

export const PAPER_K_FACTOR = 7;
const kFactorRange = between(0, 1e12, "(linear, not dB)");

export const rician: FadingLaw<RicianParameters> = {
  fields: ["ricianKFactor"],
  sampler: ({ ricianKFactor }) =>
    ricianPower(optionalNumber("ricianKFactor", ricianKFactor, kFactorRange, PAPER_K_FACTOR)),
};

/** By Marsaglia's polar method. */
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
