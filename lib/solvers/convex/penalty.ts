import { logPeakSnrs, type Chain } from "../../model/network";
import { barrierDefaults, type PenaltySettings } from "../settings";
import type { Outcome, Status, TraceStep } from "../solution";
import { sharesAt, startingPoint } from "./convex-form";
import { Newton } from "./newton";
import { penaltyObjective } from "./penalty-objective";

/** The exterior point method of the paper's Table 3: a quadratic penalty and Newton steps. */
export function solvePenalty(chain: Chain, settings: PenaltySettings): Outcome {
  const logSnrs = logPeakSnrs(chain);
  const start = startingPoint(logSnrs, 1); // outside the feasible set
  const newton = new Newton(penaltyObjective, logSnrs, start);
  const trace: TraceStep[] | undefined = settings.trace ? [] : undefined;

  let iterations = 0;
  const finish = (status: Status): Outcome => {
    const shares = sharesAt(newton.iterate.point);
    return { status, shares, iterations, newtonSteps: newton.steps, trace };
  };

  for (let rho = settings.initialPenalty; ; rho *= settings.penaltyGrowth) {
    iterations++;
    // The violation is of order 1/ρ, so solving much more finely than that is wasted.
    const innerTolerance = Math.max(1 / rho, settings.tolerance) / 100;
    for (let minimised = false; !minimised;) {
      if (newton.steps === settings.maxNewtonSteps) return finish("iteration-limit");
      if (!newton.findDirection(rho)) return finish("stalled");
      minimised = newton.step.decrementSquared < innerTolerance;
      if (!newton.advance(rho, barrierDefaults)) return finish("stalled");
      if (trace) newton.record(trace, chain, { outerIteration: iterations, weight: rho });
    }
    if (Math.max(...newton.iterate.f) <= settings.tolerance) return finish("optimal");
  }
}
