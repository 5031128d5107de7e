import { zeros } from "./iterate";
import type { NewtonSystem } from "./newton-system";

/**
 * Solves (39) in O(K), where a dense Hessian takes O(K³). Notebook 3 derives it.
 *
 * Hop k feels the relays before it only through s = x_1 + … + x_(k−1). So all the hops after a
 * relay add up to one quadratic in two numbers,
 *
 *     ½ (ss Δs² + 2 sy Δs Δy + yy Δy²) + s Δs + y Δy.
 *
 * Going backwards, each relay adds its own hop, and minimises over its Δx. This is Cholesky's
 * elimination in the order x_K, …, x_1, y. We eliminate x_k and not s_k, because x_k is tiny and
 * a difference of two sums would lose it.
 */
export class NewtonStep {
  /** Δx_1 … Δx_K, Δy */
  readonly direction: number[];
  /** λ² of (40). */
  decrementSquared = NaN;
  /** The best Δx_k is offset + perS Δs + perY Δy. */
  private readonly offset: number[];
  private readonly perS: number[];
  private readonly perY: number[];

  constructor(private readonly system: NewtonSystem) {
    this.direction = zeros(system.relays + 1);
    this.offset = zeros(system.relays);
    this.perS = zeros(system.relays);
    this.perY = zeros(system.relays);
  }

  /** False if rounding has left the Hessian not positive definite. */
  solve(): boolean {
    if (this.eliminate(0) > 0 || !Number.isFinite(this.decrementSquared)) return false;
    const { direction, offset, perS, perY } = this;
    const deltaY = direction[offset.length];
    let deltaS = 0;
    for (let k = 0; k < offset.length; k++) {
      direction[k] = offset[k] + perS[k] * deltaS + perY[k] * deltaY;
      deltaS += direction[k];
    }
    return true;
  }

  /** The backward pass, with `shift` taken off the diagonal. Counts the pivots that are not positive. */
  eliminate(shift: number): number {
    const { relays, h1, h2, w1, w2, u1, u2, v1, v2 } = this.system;
    const { offset, perS, perY } = this;
    // The last hop, and the objective −y.
    let ss = h2[relays] * v1[relays] * v1[relays] + h1[relays] * v2[relays];
    let sy = h2[relays] * v1[relays];
    let yy = h2[relays] + w2[relays] - shift;
    let s = h1[relays] * v1[relays];
    let y = h1[relays] + w1[relays] - 1;
    let decrementSquared = 0;
    let badPivots = 0;

    for (let k = relays - 1; k >= 0; k--) {
      // The terms in Δx_k: from the later hops, whose Δs holds it, and from hop k.
      const xx = ss + h2[k] * u1[k] * u1[k] + h1[k] * u2[k] + w2[k] - shift;
      const xs = ss + h2[k] * u1[k] * v1[k];
      const xy = sy + h2[k] * u1[k];
      const x = s + h1[k] * u1[k] + w1[k];
      if (!(xx > 0)) badPivots++;
      offset[k] = -x / xx;
      perS[k] = -xs / xx;
      perY[k] = -xy / xx;

      // The rest of hop k, and what the best Δx_k leaves behind.
      ss += h2[k] * v1[k] * v1[k] + h1[k] * v2[k] + xs * perS[k];
      sy += h2[k] * v1[k] + xs * perY[k];
      yy += h2[k] + xy * perY[k];
      s += h1[k] * v1[k] + xs * offset[k];
      y += h1[k] + xy * offset[k];
      decrementSquared -= x * offset[k];
    }

    // No relay comes before the first, so Δs = 0 there and only Δy is left.
    this.direction[relays] = -y / yy;
    this.decrementSquared = decrementSquared + (y * y) / yy;
    return yy > 0 ? badPivots : badPivots + 1;
  }
}
