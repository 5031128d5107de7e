/**
 * The moments by the trapezoid rule. Where the integrand is smooth and dies away on both sides, its
 * error falls faster than any power of the step, so it needs far fewer rates than panels do.
 */
import { ACCURACY } from "./accuracy";
import type { Chances } from "./forward-pass";
import type { Moments, SuccessCurve } from "./success-curve";

/** One point of the integrals over u. */
interface Sample {
  u: number;
  t: number;
  rate: number;
  chances: Chances;
  /** P dr/du, whose integral is the mean. */
  height: number;
}

const FIRST_STEP = 1 / 6;
/** Below about this u, the steps in t grow quickly, so the long tail of slow rates takes few. */
const BEND = -1.2;
/**
 * The largest errors at which the step is halved, the first time and the second. A halving squares
 * the error if the curve is smooth, so anything larger is the sign of a kink.
 */
const WORTH_HALVING = [3e-2, 3e-4];
const MAX_FIRST_SAMPLES = 150;
/** In steps. The samples cannot show the phase of a wave whose period is 2. */
const SHORTEST_PERIOD = 2.3;

/** Undefined if the curve has a kink or a sharp fall. */
export function momentsByEvenSteps(curve: SuccessCurve): Moments | undefined {
  let samples = firstSamples(curve);
  if (!samples) return undefined;
  for (let halvings = 0; ; halvings++) {
    const step = FIRST_STEP / 2 ** halvings;
    const { moments, error } = integrate(samples, step);
    if (error <= ACCURACY / 2) return moments;
    const isWorthHalving = halvings < WORTH_HALVING.length && error <= WORTH_HALVING[halvings];
    if (!isWorthHalving) return undefined;
    samples = samples.flatMap((sample) => [sample, sampleAt(curve, sample.u + step / 2)]);
  }
}

/** From the median outwards, until each side has died away. */
function firstSamples(curve: SuccessCurve): Sample[] | undefined {
  const samples: Sample[] = [];
  for (let i = 0; ; i++) {
    const sample = sampleAt(curve, i * FIRST_STEP);
    samples.push(sample);
    if (curve.endsAt(sample.t, sample.chances)) break;
    if (samples.length > MAX_FIRST_SAMPLES) return undefined;
  }
  for (let i = -1; ; i--) {
    const sample = sampleAt(curve, i * FIRST_STEP);
    samples.push(sample);
    if (curve.startsAt(sample.t, sample.chances.success)) return samples;
  }
}

function sampleAt(curve: SuccessCurve, u: number): Sample {
  const stretching = Math.exp(BEND - u);
  const t = curve.span * (u - stretching);
  const rate = Math.exp(t);
  const chances = curve.at(t);
  return { u, t, rate, chances, height: chances.success * rate * curve.span * (1 + stretching) };
}

/** The error is relative, and the larger of the mean's and the deviation's. */
function integrate(samples: readonly Sample[], step: number): { moments: Moments; error: number } {
  const sumOf = (f: (sample: Sample) => number): number =>
    step * samples.reduce((sum, sample) => sum + f(sample), 0);
  /**
   * The rule errs by the waves in the integrand whose period is one step. The shortest waves that
   * the samples show are stronger than those, even at a kink or a jump, and so bound the error.
   */
  const errorOf = (f: (sample: Sample) => number): number => {
    const frequency = (2 * Math.PI) / (SHORTEST_PERIOD * step);
    const cosines = sumOf((sample) => f(sample) * Math.cos(frequency * sample.u));
    const sines = sumOf((sample) => f(sample) * Math.sin(frequency * sample.u));
    return 2 * Math.hypot(cosines, sines);
  };

  const forMean = ({ height }: Sample): number => height;
  const mean = sumOf(forMean);
  // E[(r − m)²] = m² + ∫ 2 (r − m) P dr
  const forVariance = ({ rate, height }: Sample): number => 2 * (rate - mean) * height;
  const variance = mean ** 2 + sumOf(forVariance);
  const deviationError = variance > 0 ? errorOf(forVariance) / variance / 2 : Infinity;
  return { moments: { mean, variance }, error: Math.max(errorOf(forMean) / mean, deviationError) };
}
