import { NEAR_UNDERFLOW } from "../model/shares";
import type { ThroughputUnit } from "../model/units";
import { unitField, type CheckedExperiment } from "./experiment";
import { isRandom } from "./monte-carlo";
import type { RunningMean } from "./running-mean";
import type { Estimate } from "./statistics";

/** A mean throughput with its 95 % interval, which is never below 0. */
export type ThroughputEstimate = Estimate & {
  /** True where the interval is not to be trusted: a few strong draws decide the mean. */
  tooFewDraws: boolean;
  /** Only where the experiment was given a unit. Otherwise it is nat/s. */
  unit?: ThroughputUnit;
  /** ln of the mean. Only where the mean is too small for a double. */
  logMean?: number;
};

export function throughputEstimate(
  running: RunningMean,
  experiment: CheckedExperiment,
): ThroughputEstimate {
  const estimate = running.nonNegativeEstimate();
  const logMean = estimate.mean < NEAR_UNDERFLOW ? running.logEstimate().mean : -Infinity;
  return {
    ...estimate,
    tooFewDraws: isRandom(experiment) && running.tooFewDraws,
    ...unitField(experiment),
    ...(logMean > -Infinity && { logMean }),
  };
}
