import { constraints, insideDomain, penalisedDerivatives } from "./convex-form";
import type { Derivatives, Point } from "./convex-form";
import type { Iterate, Objective } from "./newton";

/** ψ(x, y; t) = −y − [Σ ln(−f_k) + Σ ln(−x_k)] / t, (17) and (18). */
export class BarrierObjective implements Objective {
  constructor(private readonly logPeakSnrs: readonly number[]) {}

  /** Undefined unless the point is strictly feasible, (41)–(44). */
  at(point: Point): Iterate | undefined {
    if (!insideDomain(point)) return undefined;
    const f = constraints(this.logPeakSnrs, point);
    for (let k = 0; k < f.length; k++) if (!(f[k] < 0)) return undefined;
    const relays = point.length - 1;
    let phi = -Math.log(-f[relays]); // (17)
    for (let k = 0; k < relays; k++) phi -= Math.log(f[k] * point[k]);
    return { point, f, term: phi };
  }

  value({ point, term: phi }: Iterate, t: number): number {
    return -point[point.length - 1] + phi / t; // (18)
  }

  /** (20)–(38) */
  derivatives({ point, f }: Iterate, t: number): Derivatives {
    const first = new Array<number>(f.length);
    const second = new Array<number>(f.length);
    for (let k = 0; k < f.length; k++) {
      first[k] = -1 / (t * f[k]);
      second[k] = 1 / (t * f[k] * f[k]);
    }
    const { gradient, hessian } = penalisedDerivatives(this.logPeakSnrs, point, first, second);
    for (let k = 0; k < point.length - 1; k++) {
      gradient[k] -= 1 / (t * point[k]);
      hessian.set(k, k, hessian.get(k, k) + 1 / (t * point[k] * point[k]));
    }
    return { gradient, hessian };
  }
}
