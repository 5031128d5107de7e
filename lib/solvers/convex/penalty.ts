import { logPeakSnrs, type Chain } from "../../model/network";
import { constraints, insideDomain, penalisedDerivatives } from "./convex-form";
import { sharesAt, startingPoint, type Derivatives, type Point } from "./convex-form";
import { backtrack, newtonStep, recordNewtonStep, type Iterate, type Objective } from "./newton";
import { barrierDefaults, type PenaltySettings } from "../settings";
import type { Outcome, Status, TraceStep } from "../solution";

/** −y + (ρ/2) Σ max(0, f_k)² on x < 0, outside which f_k has no value to penalise. */
class PenaltyObjective implements Objective {
  constructor(private readonly logPeakSnrs: readonly number[]) {}

  at(point: Point): Iterate | undefined {
    if (!insideDomain(point)) return undefined;
    const f = constraints(this.logPeakSnrs, point);
    return { point, f, term: f.reduce((sum, value) => (value > 0 ? sum + value * value : sum), 0) };
  }

  value({ point, term }: Iterate, rho: number): number {
    return -point[point.length - 1] + (rho / 2) * term;
  }

  derivatives({ point, f }: Iterate, rho: number): Derivatives {
    const { gradient, hessian } = penalisedDerivatives(
      this.logPeakSnrs,
      point,
      f.map((value) => rho * Math.max(0, value)),
      f.map((value) => (value > 0 ? rho : 0)),
    );
    // A satisfied constraint has no curvature, so plain Newton would run x_k through 0. Scaling by
    // the distance to that bound keeps the step inside, and fades with the gradient.
    const y = point.length - 1;
    for (let k = 0; k < y; k++) {
      const pull = Math.max(-gradient[k], 0) + 1e-12;
      hessian.set(k, k, hessian.get(k, k) + (1.1 * pull) / -point[k]);
    }
    hessian.set(y, y, hessian.get(y, y) + Math.max(-gradient[y], 0) + 1e-12);
    return { gradient, hessian };
  }
}

/** The exterior point method of the paper's Table 3: a quadratic penalty and Newton steps. */
export function solvePenalty(chain: Chain, settings: PenaltySettings): Outcome {
  const logSnrs = logPeakSnrs(chain);
  const objective = new PenaltyObjective(logSnrs);
  const trace: TraceStep[] | undefined = settings.trace ? [] : undefined;

  let iterate = objective.at(startingPoint(logSnrs, 1)) as Iterate; // outside the feasible set
  let iterations = 0;
  let newtonSteps = 0;
  const finish = (status: Status): Outcome => {
    return { status, shares: sharesAt(iterate.point), iterations, newtonSteps, trace };
  };

  for (let rho = settings.initialPenalty; ; rho *= settings.penaltyGrowth) {
    iterations++;
    // The violation is of order 1/ρ, so solving much more finely than that is wasted.
    const innerTolerance = Math.max(1 / rho, settings.tolerance) / 100;
    for (let minimised = false; !minimised;) {
      if (newtonSteps === settings.maxNewtonSteps) return finish("iteration-limit");
      const derivatives = objective.derivatives(iterate, rho);
      const step = newtonStep(derivatives);
      const accepted = step && backtrack(objective, rho, iterate, step, barrierDefaults);
      if (!step || !accepted) return finish("stalled");
      minimised = step.decrementSquared < innerTolerance;
      iterate = accepted.iterate;
      newtonSteps++;

      if (trace) {
        const stage = { outerIteration: iterations, weight: rho };
        recordNewtonStep(trace, chain, stage, { ...derivatives, ...step, ...accepted });
      }
    }
    if (Math.max(...iterate.f) <= settings.tolerance) return finish("optimal");
  }
}
