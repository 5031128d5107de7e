import { logPeakSnrs, relayCount, type Chain } from "../../model/network";
import { BarrierObjective } from "./barrier-objective";
import { sharesAt, startingPoint } from "./convex-form";
import { backtrack, newtonStep, recordNewtonStep, type Iterate } from "./newton";
import type { BarrierSettings } from "../settings";
import type { Outcome, Status, TraceStep } from "../solution";

/**
 * Algorithm 1 of doi:10.3390/s25185901. Its listing runs the outer loop while the gap is below
 * ε_o; Section 5.3.1 stops there instead, and we follow the text.
 */
export function solveBarrier(chain: Chain, settings: BarrierSettings): Outcome {
  const constraintCount = 2 * relayCount(chain) + 1;
  const logSnrs = logPeakSnrs(chain);
  const psi = new BarrierObjective(logSnrs);
  const trace: TraceStep[] | undefined = settings.trace ? [] : undefined;

  let iterate = psi.at(startingPoint(logSnrs, -1)) as Iterate; // feasible: every f_k ≤ −1
  let iterations = 0;
  let newtonSteps = 0;
  const finish = (status: Status): Outcome => {
    return { status, shares: sharesAt(iterate.point), iterations, newtonSteps, trace };
  };

  for (
    let t = settings.initialT;
    constraintCount / t >= settings.outerTolerance;
    t *= settings.mu
  ) {
    iterations++;
    let centred = false;
    while (!centred) {
      if (newtonSteps === settings.maxNewtonSteps) return finish("iteration-limit");
      const derivatives = psi.derivatives(iterate, t); // (20)–(38)
      const step = newtonStep(derivatives); // (39), (40)
      if (!step) return finish("stalled");
      centred = step.decrementSquared / 2 < settings.innerTolerance;

      const accepted = backtrack(psi, t, iterate, step, settings); // (41)–(45)
      if (!accepted) {
        if (centred) break; // at the centre already, to rounding
        return finish("stalled");
      }
      iterate = accepted.iterate;
      newtonSteps++;

      if (trace) {
        const stage = { outerIteration: iterations, weight: t, gap: constraintCount / t };
        recordNewtonStep(trace, chain, stage, { ...derivatives, ...step, ...accepted });
      }
    }
  }
  return finish("optimal");
}
