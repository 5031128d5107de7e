/**
 * The mean and the deviation of the rate r, from the chance P(r) of carrying it:
 * E[r] = ∫ P(r) dr and E[r²] = ∫ 2r P(r) dr. Each value of P is a forward pass.
 */
import { OutOfRange } from "./accuracy";
import { momentsByEvenSteps } from "./even-steps";
import { momentsByHalvedPanels } from "./halved-panels";
import { chanceAlive } from "./outage";
import { logSlotRate, type Route } from "./route";
import { SuccessCurve } from "./success-curve";

/** Of the throughput in nat/s, as logarithms, since a long chain's underflows. */
export interface LogMoments {
  logMean: number;
  logDeviation: number;
  /** Only where the mean was too small to compute, and is given as 0: ln of a bound on it. */
  logMeanBound?: number;
}

/** A chain that is alive more rarely is as good as dead, so a bound on its mean will do. */
const NEARLY_DEAD = 1e-30;
/** In nat/s/Hz. A chain that is alive carries less, since this needs an SNR of e^1000. */
const RATE_BOUND = 1000;

export function throughputMoments(route: Route): LogMoments {
  const alive = chanceAlive(route);
  const nothing = { logMean: -Infinity, logDeviation: -Infinity };
  if (alive === 0) return nothing;
  try {
    return momentsOfLiving(route, alive);
  } catch (error) {
    const willBoundDo = error instanceof OutOfRange && alive < NEARLY_DEAD;
    if (!willBoundDo) throw error;
    return { ...nothing, logMeanBound: logThroughputOf(route, Math.log(alive * RATE_BOUND)) };
  }
}

function momentsOfLiving(route: Route, alive: number): LogMoments {
  const curve = new SuccessCurve(route, alive);
  const { mean, variance } = momentsByEvenSteps(curve) ?? momentsByHalvedPanels(curve);
  const logUnit = logThroughputOf(route, curve.logUnit);
  return { logMean: logUnit + Math.log(mean), logDeviation: logUnit + Math.log(variance) / 2 };
}

/** From ln of a slot's rate in nat/s/Hz to ln of the throughput in nat/s. */
function logThroughputOf(route: Route, logRate: number): number {
  return logRate - logSlotRate(route, 1);
}
