import { Matrix } from "ml-matrix";
import type { NewtonSystem } from "./newton-system";

/**
 * The paper's Hessian (25), entry by entry: for a reader to look at, and as the check on the O(K)
 * step. x_j enters every later f_k through the same v′, so the sums over k > j are carried along.
 */
export function denseHessian({ relays, h1, h2, w2, u1, u2, v1, v2 }: NewtonSystem): Matrix {
  const y = relays; // index of y, and of the last hop
  const hessian = new Matrix(y + 1, y + 1);
  let byYY = w2[y];
  let laterByXY = 0; // Σ h″ v′
  let laterByXX = 0; // Σ h″ v′² + h′ v″
  for (let k = y; k >= 0; k--) {
    if (k < y) {
      const own = h2[k] * u1[k];
      hessian.set(k, k, laterByXX + own * u1[k] + h1[k] * u2[k] + w2[k]); // (26)
      hessian.set(k, y, laterByXY + own).set(y, k, laterByXY + own); // (38)
      const mixed = laterByXX + own * v1[k]; // (31)
      for (let j = 0; j < k; j++) hessian.set(j, k, mixed).set(k, j, mixed);
    }
    byYY += h2[k];
    laterByXY += h2[k] * v1[k];
    laterByXX += h2[k] * v1[k] * v1[k] + h1[k] * v2[k];
  }
  return hessian.set(y, y, byYY); // (30)
}
