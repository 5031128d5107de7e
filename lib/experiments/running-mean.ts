import { NEAR_UNDERFLOW } from "../model/shares";
import type { Achieved } from "../solvers/solver";
import { halfWidth95, type Estimate } from "./statistics";
import { drawsNeeded, UNSEEN_TAIL_WEIGHT } from "./tail-weight";

/** An interval whose half-width passes this share of the mean rests on too few strong draws. */
export const WIDEST_TRUSTED = 0.18;

/** So low that the first value other than 0 sets the scale. */
const NO_EXPONENT_YET = -1e9;
/** A value that scales to more than this sets a new scale. */
const MAX_SCALED = 1e9;
/** More than a scaled value has before its point. */
const HEADROOM_BITS = 64;

/** Mean and deviation in constant memory, by Welford's update. The order moves only the rounding. */
export class RunningMean {
  private count = 0;
  private scaledMean = 0;
  private scaledSquares = 0;
  private positives = 0;
  private sumOfRoots = 0;
  /** Values are divided by 2^exponent, near the largest so far, so that squares stay in range. */
  private exponent = NO_EXPONENT_YET;
  /** 2^exponent. While it is 0, any other value scales to Infinity, and so sets the first scale. */
  private scaleFactor = 0;

  /** `logValue` stands in for a value that underflows, such as a long chain's throughput. */
  add(value: number, logValue?: number): void {
    const log = value < NEAR_UNDERFLOW ? logValue : undefined;
    let scaled = this.scale(value, log);
    if (Math.abs(scaled) > MAX_SCALED) {
      this.changeScale(Math.floor((log ?? Math.log(Math.abs(value))) / Math.LN2));
      scaled = this.scale(value, log);
    }
    if (scaled > 0) {
      this.positives++;
      this.sumOfRoots += Math.sqrt(scaled);
    }
    this.count++;
    const deviation = scaled - this.scaledMean;
    this.scaledMean += deviation / this.count;
    this.scaledSquares += deviation * (scaled - this.scaledMean);
  }

  /** Adds a throughput in nat/s, converted by `unitsPerNat`. */
  addAchieved({ throughput, logThroughput }: Achieved, unitsPerNat: number): void {
    const value = unitsPerNat * throughput;
    if (value >= NEAR_UNDERFLOW) this.add(value);
    else this.add(value, Math.log(unitsPerNat) + (logThroughput ?? Math.log(throughput)));
  }

  /** ln of a mean that is not negative. It stays finite where the mean underflows. */
  get logMean(): number {
    return this.logOf(this.scaledMean);
  }

  get standardDeviation(): number {
    return this.unscale(this.scaledDeviation());
  }

  estimate(): Estimate {
    return this.interval((scaled) => this.unscale(scaled));
  }

  /** As `estimate`, with the interval cut at 0, for values that cannot be negative. */
  nonNegativeEstimate(): Estimate {
    return this.interval((scaled) => this.unscale(Math.max(scaled, 0)));
  }

  /** ln of each number of `nonNegativeEstimate`, which stays finite where those underflow. */
  logEstimate(): Estimate {
    return this.interval((scaled) => this.logOf(scaled));
  }

  /**
   * For random throughputs: whether the interval is not to be trusted. One draw gives no interval,
   * and draws that are all 0 give an empty one; both are flagged. `tailBound` gives the most that
   * the tail can weigh, if that is known.
   */
  hasTooFewDraws(tailBound = (): number => Infinity): boolean {
    const { count, positives, scaledMean, sumOfRoots } = this;
    const isNarrow = halfWidth95(this.scaledDeviation(), count) < WIDEST_TRUSTED * scaledMean;
    if (!isNarrow) return true;
    // The tail weight s² that the draws above 0 show: 4 ln(mean(R) / mean(√R)²). Unlike a variance,
    // it depends little on the rare strong draws.
    const meanOfPositives = (scaledMean * count) / positives;
    const meanRoot = sumOfRoots / positives;
    const seen = 4 * Math.log(meanOfPositives / meanRoot ** 2);
    return (
      positives < drawsNeeded(seen + UNSEEN_TAIL_WEIGHT) && positives < drawsNeeded(tailBound())
    );
  }

  private interval(convert: (scaled: number) => number): Estimate {
    const half = halfWidth95(this.scaledDeviation(), this.count);
    return {
      mean: convert(this.scaledMean),
      ci95Low: convert(this.scaledMean - half),
      ci95High: convert(this.scaledMean + half),
    };
  }

  private logOf(scaled: number): number {
    return Math.log(Math.max(scaled, 0)) + this.exponent * Math.LN2;
  }

  private scaledDeviation(): number {
    return Math.sqrt(this.scaledSquares / (this.count - 1));
  }

  private scale(value: number, log: number | undefined): number {
    if (log !== undefined) return Math.exp(log - this.exponent * Math.LN2);
    return value === 0 ? 0 : value / this.scaleFactor;
  }

  private unscale(scaled: number): number {
    if (this.scaleFactor > 0) return scaled * this.scaleFactor;
    // The factor has underflowed, but the result may fit a double, so we multiply in two steps.
    return scaled * 2 ** (this.exponent + HEADROOM_BITS) * 2 ** -HEADROOM_BITS;
  }

  /** The new factor is a power of two, so rescaling loses no digit. */
  private changeScale(exponent: number): void {
    const shrink = 2 ** (this.exponent - exponent);
    this.scaledMean *= shrink;
    this.sumOfRoots *= Math.sqrt(shrink);
    this.scaledSquares *= shrink * shrink;
    this.exponent = exponent;
    this.scaleFactor = 2 ** exponent;
  }
}

export function runningMeanOf(values: Iterable<number>): RunningMean {
  const running = new RunningMean();
  for (const value of values) running.add(value);
  return running;
}
