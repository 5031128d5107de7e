import type { FadingLaw } from "./law";
import { rician } from "./rician";

/** No line of sight. It gives the very draws of a K-factor of 0. */
export const rayleigh: FadingLaw = {
  parameters: {},
  forHop: (_, hop) => rician.forHop({ ricianKFactor: 0 }, hop),
};
