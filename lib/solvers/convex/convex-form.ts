/**
 * Problem (16): minimise −y subject to f_k(x, y) ≤ 0 and x_k < 0, where x_k = ln θ_k, y = ln r and
 * f_k = y + u(x_k) + v_k(x_1 + … + x_(k−1)). A point is the array [x_1, …, x_K, y].
 */
import { LOG_LINEAR_SNR, logCapacity } from "../../model/rates";
import type { Shares } from "../../model/shares";

export type Point = readonly number[];

/** u(z) = −ln(1 − e^z) */
function u(z: number): number {
  return -Math.log(-Math.expm1(z));
}

/** v(z) = −ln ln(1 + b), as a function of ln b = ln B_k + z. */
function v(logSnr: number): number {
  return -logCapacity(logSnr);
}

/** v′ of (23), from b and L = ln(1 + b). */
export function vSlope(snr: number, capacity: number): number {
  return -snr / ((1 + snr) * capacity);
}

/** v″ of (A10) over v′², which is (b − L)/b. That cancels for small b, so there we use its series. */
export function vBend(b: number, capacity: number): number {
  if (b >= 1e-3) return 1 - capacity / b;
  return b * (1 / 2 - b * (1 / 3 - b * (1 / 4 - b * (1 / 5 - b / 6))));
}

/** v′ from ln b. */
export function vSlopeAt(logSnr: number): number {
  if (logSnr < LOG_LINEAR_SNR) return -1;
  const snr = Math.exp(logSnr);
  return vSlope(snr, Math.log1p(snr));
}

/** f_1 … f_(K+1) of (A6)–(A8). */
export function constraints(logPeakSnrs: readonly number[], point: Point): number[] {
  const relays = point.length - 1;
  const y = point[relays];
  const values = new Array<number>(relays + 1);
  let sum = 0;
  for (let k = 0; k < relays; k++) {
    values[k] = y + v(logPeakSnrs[k] + sum) + u(point[k]);
    sum += point[k];
  }
  values[relays] = y + v(logPeakSnrs[relays] + sum);
  return values;
}

/** θ = 0.5 at every relay, with y at `offset` from the ln r that this achieves. */
export function startingPoint(logPeakSnrs: readonly number[], offset: number): number[] {
  const point = logPeakSnrs.map((_, k) => (k < logPeakSnrs.length - 1 ? -Math.LN2 : 0));
  point[point.length - 1] = offset - Math.max(...constraints(logPeakSnrs, point));
  return point;
}

export function sharesAt(point: Point): Shares {
  const x = point.slice(0, -1);
  return { harvestShares: x.map(Math.exp), decodeShares: x.map((z) => -Math.expm1(z)) };
}
