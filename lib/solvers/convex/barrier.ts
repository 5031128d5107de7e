import { logPeakSnrs, relayCount, type Chain } from "../../model/network";
import type { BarrierSettings } from "../settings";
import type { Outcome, Status, TraceStep } from "../solution";
import { barrierObjective } from "./barrier-objective";
import { sharesAt, startingPoint } from "./convex-form";
import { Newton } from "./newton";

/**
 * Algorithm 1 of doi:10.3390/s25185901. Its listing runs the outer loop while the gap is below
 * ε_o; Section 5.3.1 stops there instead, and we follow the text.
 */
export function solveBarrier(chain: Chain, settings: BarrierSettings): Outcome {
  const { initialT, mu, outerTolerance, innerTolerance, maxNewtonSteps } = settings;
  const constraintCount = 2 * relayCount(chain) + 1;
  const logSnrs = logPeakSnrs(chain);
  const start = startingPoint(logSnrs, -1); // feasible: every f_k ≤ −1
  const newton = new Newton(barrierObjective, logSnrs, start);
  const trace: TraceStep[] | undefined = settings.trace ? [] : undefined;

  let iterations = 0;
  const finish = (status: Status): Outcome => {
    const shares = sharesAt(newton.iterate.point);
    return { status, shares, iterations, newtonSteps: newton.steps, trace };
  };

  for (let t = initialT; constraintCount / t >= outerTolerance; t *= mu) {
    iterations++;
    for (let centred = false; !centred;) {
      if (newton.steps === maxNewtonSteps) return finish("iteration-limit");
      if (!newton.findDirection(t)) return finish("stalled"); // (20)–(40)
      centred = newton.step.decrementSquared / 2 < innerTolerance;

      const moved = newton.advance(t, settings); // (41)–(45)
      // At the centre already, rounding may leave no step that decreases ψ.
      if (!moved && !centred) return finish("stalled");
      if (moved && trace) {
        const gap = constraintCount / t;
        newton.record(trace, chain, { outerIteration: iterations, weight: t, gap });
      }
    }
  }
  return finish("optimal");
}
