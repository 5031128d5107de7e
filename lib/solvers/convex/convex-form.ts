/**
 * Problem (16): minimise −y subject to f_k(x, y) ≤ 0 and x_k < 0, where x_k = ln θ_k, y = ln r and
 * f_k = y + u(x_k) + v_k(x_1 + … + x_(k−1)). A point is the array [x_1, …, x_K, y].
 */
import type { AbstractMatrix } from "ml-matrix";
import { LOG_LINEAR_SNR, logCapacity } from "../../model/rates";
import type { Shares } from "../../model/shares";
import { FlatMatrix } from "./flat-matrix";

export type Point = readonly number[];

export interface Slopes {
  first: number;
  second: number;
}

export interface Derivatives {
  gradient: number[];
  hessian: AbstractMatrix;
}

/** u(z) = −ln(1 − e^z) */
function u(z: number): number {
  return -Math.log(-Math.expm1(z));
}

/** u′ and u″, (21) and (A9). */
function uSlopes(z: number): Slopes {
  const first = 1 / Math.expm1(-z);
  return { first, second: first * (1 + first) };
}

/** v(z) = −ln ln(1 + b), as a function of ln b = ln B_k + z. */
function v(logSnr: number): number {
  return -logCapacity(logSnr);
}

/** v′ and v″, (23) and (A10). */
export function vSlopes(logSnr: number): Slopes {
  const b = Math.exp(logSnr);
  if (logSnr < LOG_LINEAR_SNR) return { first: -1, second: b / 2 };
  const capacity = Math.log1p(b);
  const first = -b / ((1 + b) * capacity);
  // (b − ln(1 + b))/b cancels for small b, so there we use its series.
  const excess =
    b < 1e-3 ? b * (1 / 2 - b * (1 / 3 - b * (1 / 4 - b * (1 / 5 - b / 6)))) : 1 - capacity / b;
  return { first, second: first * first * excess };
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

export function insideDomain(point: Point): boolean {
  for (let k = 0; k < point.length - 1; k++) if (!(point[k] < 0)) return false;
  return true;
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

/**
 * Gradient and Hessian of −y + Σ h(f_k), given h′ and h″ at each f_k. The barrier and the penalty
 * differ only in h. This is (20)–(38) with the sums over k > j carried along from the last hop
 * backwards: x_j enters every later f_k through the same v_k′, so the cost is O(K²), not O(K³).
 */
export function penalisedDerivatives(
  logPeakSnrs: readonly number[],
  point: Point,
  hFirst: readonly number[],
  hSecond: readonly number[],
): Derivatives {
  const y = point.length - 1; // index of y, and of the last hop
  const gradient = new Array<number>(y + 1);
  const hessian = new FlatMatrix(y + 1, y + 1);
  const sums = new Array<number>(y + 1);
  sums[0] = 0;
  for (let k = 0; k < y; k++) sums[k + 1] = sums[k] + point[k];

  let byY = -1;
  let byYY = 0;
  let laterByX = 0; // Σ h′ v′
  let laterByXY = 0; // Σ h″ v′
  let laterByXX = 0; // Σ h″ v′² + h′ v″
  for (let k = y; k >= 0; k--) {
    const dv = vSlopes(logPeakSnrs[k] + sums[k]);
    if (k < y) {
      const du = uSlopes(point[k]);
      const own = hSecond[k] * du.first;
      gradient[k] = laterByX + hFirst[k] * du.first; // (20)
      hessian.set(k, k, laterByXX + own * du.first + hFirst[k] * du.second); // (26)
      hessian.set(k, y, laterByXY + own).set(y, k, laterByXY + own); // (38)
      const mixed = laterByXX + own * dv.first; // (31)
      for (let j = 0; j < k; j++) hessian.set(j, k, mixed).set(k, j, mixed);
    }
    byY += hFirst[k];
    byYY += hSecond[k];
    laterByX += hFirst[k] * dv.first;
    laterByXY += hSecond[k] * dv.first;
    laterByXX += hSecond[k] * dv.first * dv.first + hFirst[k] * dv.second;
  }
  gradient[y] = byY; // (24)
  hessian.set(y, y, byYY); // (30)
  return { gradient, hessian };
}
