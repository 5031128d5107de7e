import { vBend, vSlope } from "./convex-form";
import { zeros, type Iterate } from "./iterate";

/**
 * The gradient and Hessian of −y + Σ h(f_k) + Σ w(z_i), kept as a few numbers a hop. The barrier
 * and the penalty differ only in h, and in the terms w that hold one variable z_i each.
 */
export class NewtonSystem {
  /** h′ and h″ at each f_k. */
  readonly h1: number[];
  readonly h2: number[];
  /** w′ and w″ for x_1 … x_K, then y. */
  readonly w1: number[];
  readonly w2: number[];
  /** u′, u″, v′ and v″ of each hop. The last has no u. */
  readonly u1: number[];
  readonly u2: number[];
  readonly v1: number[];
  readonly v2: number[];

  constructor(readonly relays: number) {
    this.h1 = zeros(relays + 1);
    this.h2 = zeros(relays + 1);
    this.w1 = zeros(relays + 1);
    this.w2 = zeros(relays + 1);
    this.u1 = zeros(relays + 1);
    this.u2 = zeros(relays + 1);
    this.v1 = zeros(relays + 1);
    this.v2 = zeros(relays + 1);
  }

  /** The derivatives of the constraints. An objective sets those of h and w. */
  setSlopes({ snrs, capacities, decodeShares }: Iterate): void {
    const { relays, u1, u2, v1, v2 } = this;
    for (let k = 0; k <= relays; k++) {
      u1[k] = 1 / decodeShares[k] - 1; // (21)
      u2[k] = u1[k] * (1 + u1[k]); // (A9)
      v1[k] = vSlope(snrs[k], capacities[k]); // (23)
      v2[k] = v1[k] * v1[k] * vBend(snrs[k], capacities[k]); // (A10)
    }
  }

  /** (20) and (24). Every later f_k feels x_j through its v′, so that sum is carried backwards. */
  gradient(): number[] {
    const { relays, h1, w1, u1, v1 } = this;
    const gradient = zeros(relays + 1);
    let byY = h1[relays] + w1[relays] - 1;
    let later = h1[relays] * v1[relays];
    for (let k = relays - 1; k >= 0; k--) {
      gradient[k] = later + h1[k] * u1[k] + w1[k];
      later += h1[k] * v1[k];
      byY += h1[k];
    }
    gradient[relays] = byY;
    return gradient;
  }
}
