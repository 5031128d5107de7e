/** The question of the mean throughput. */
import { NEAR_UNDERFLOW } from "../model/shares";
import type { ThroughputUnit } from "../model/units";
import { stoppedShort } from "../solvers/solution";
import type { Achieved } from "../solvers/solver";
import { isRandom } from "./chains";
import { unitField, type Point } from "./experiment";
import { obstacleOf } from "./quadrature-limits";
import type { Question, Remarks, Tally } from "./question";
import { RunningMean } from "./running-mean";
import type { ReadyScheme } from "./scheme-stages";
import type { Estimate } from "./statistics";
import { tailWeightBound } from "./tail-weight";

/** A mean throughput with its 95 % interval, which is never below 0. */
export type ThroughputEstimate = Estimate &
  Remarks & {
    /** True where the interval is not to be trusted: a few strong draws decide the mean. */
    tooFewDraws: boolean;
    /** The unit of the mean. Only where the experiment was given one; otherwise it is nat/s. */
    unit?: ThroughputUnit;
    /** ln of the mean. Only where the mean is too small for a double. */
    logMean?: number;
  };

/** What a sweep's row says about the draws behind its mean. */
export type DrawDetails = {
  /** The standard deviation of one draw's throughput, in the unit of the mean. */
  sdPerDraw: number;
  /**
   * The number of draws on which the solver stopped short. Each counts with what its shares
   * achieve.
   */
  unconverged: number;
};

const QUADRATURE_ADVICE =
  "Where the draws are too few, draws: Infinity gives the mean without sampling error.";

/** `detailsToKeep` picks those details that the experiment's rows have. */
export function meanQuestion<Kept extends object>(
  detailsToKeep: (details: DrawDetails) => Kept,
): Question<ThroughputEstimate & Kept> {
  return {
    tally: (point, scheme) => new MeanTally(point, scheme, detailsToKeep),
    analyse(distribution, point) {
      const { logMean, logDeviation, logMeanBound } = distribution.moments();
      const mean = Math.exp(logMean);
      return {
        mean,
        ci95Low: mean,
        ci95High: mean,
        ...detailsToKeep({ sdPerDraw: Math.exp(logDeviation), unconverged: 0 }),
        tooFewDraws: false,
        ...unitField(point),
        ...logMeanField(mean, logMean),
        ...(logMeanBound !== undefined && { note: boundNote(logMeanBound) }),
      };
    },
    goal: () => ({ score: (distribution) => distribution.moments().logMean }),
    // It is only compared for equality, so the logarithm will do where the mean underflows.
    mainValue: ({ mean, logMean }) => logMean ?? mean,
    isMean: true,
  };
}

/** The mean, for rows that have no details of the draws. */
export const plainMeanQuestion = meanQuestion(() => ({}));

class MeanTally<Kept> implements Tally<ThroughputEstimate & Kept> {
  private readonly running = new RunningMean();
  private unconverged = 0;

  constructor(
    private readonly point: Point,
    private readonly scheme: ReadyScheme,
    private readonly detailsToKeep: (details: DrawDetails) => Kept,
  ) {}

  add(achieved: Achieved, unitsPerNat: number): void {
    this.running.addAchieved(achieved, unitsPerNat);
    if (stoppedShort(achieved.status)) this.unconverged++;
  }

  answer(): ThroughputEstimate & Kept {
    const { running, point, scheme, unconverged } = this;
    const estimate = running.nonNegativeEstimate();
    const isCertain = scheme.isSilent || !isRandom(point);
    const tooFewDraws = !isCertain && running.hasTooFewDraws(() => tailWeightBound(point));
    return {
      ...estimate,
      ...this.detailsToKeep({ sdPerDraw: running.standardDeviation, unconverged }),
      tooFewDraws,
      ...unitField(point),
      ...logMeanField(estimate.mean, running.logMean),
      ...(tooFewDraws && !obstacleOf(point, scheme) && { note: QUADRATURE_ADVICE }),
    };
  }
}

function boundNote(logMeanBound: number): string {
  const bound = `1e${Math.ceil(logMeanBound / Math.LN10)}`;
  return `The mean is given as 0. It is too small to compute, and known only to be below ${bound}.`;
}

function logMeanField(mean: number, logMean: number): { logMean?: number } {
  return mean < NEAR_UNDERFLOW && logMean > -Infinity ? { logMean } : {};
}
