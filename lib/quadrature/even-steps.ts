/**
 * The moments by the trapezoid rule. Where the integrand is smooth and dies away on both sides, its
 * error falls faster than any power of the step, so it needs far fewer rates than panels do.
 */
import { ACCURACY } from "./accuracy";
import type { Chances } from "./forward-pass";
import { chancesMidway } from "./midway";
import type { Moments, SuccessCurve } from "./success-curve";

/** One point of the integrals. The steps are even in u, where t = span · (u − e^(BEND − u)). */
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
const BEND = -0.3;
/** This resolves any sharp fall and most kinks, but no jump. */
const MAX_HALVINGS = 7;
const MAX_FIRST_SAMPLES = 150;
/** In steps. The samples cannot show the phase of a wave whose period is 2. */
const SHORTEST_PERIOD = 2.3;

/** Undefined if the curve has a jump, or varies too little for this rule. */
export function momentsByEvenSteps(curve: SuccessCurve): Moments | undefined {
  let samples = firstSamples(curve);
  if (!samples) return undefined;
  for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
    if (halvings > 0) samples = withMidpoints(curve, samples);
    const { moments, error } = integrate(samples, FIRST_STEP / 2 ** halvings);
    if (error <= ACCURACY / 2) return moments;
  }
  return undefined;
}

/** Halves the step. Only the midpoints near a sharp feature cost a forward pass. */
function withMidpoints(curve: SuccessCurve, samples: readonly Sample[]): Sample[] {
  const known = samples.map(({ chances }) => chances);
  const finer = [samples[0]];
  for (let i = 0; i + 1 < samples.length; i++) {
    const u = (samples[i].u + samples[i + 1].u) / 2;
    const t = placeOf(curve, u);
    const chances = chancesMidway(known, i, curve.toleranceAt(t)) ?? curve.measure(t);
    finer.push(sampleOf(curve, u, chances), samples[i + 1]);
  }
  return finer;
}

/** Outwards from u = 0, a little below the median, until each side has died away. In rising order. */
function firstSamples(curve: SuccessCurve): Sample[] | undefined {
  const samples: Sample[] = [];
  for (let i = 0; ; i++) {
    const sample = measuredSample(curve, i * FIRST_STEP);
    samples.push(sample);
    if (curve.addsNothingAbove(sample.t, sample.chances)) break;
    if (samples.length > MAX_FIRST_SAMPLES) return undefined;
  }
  for (let i = -1; ; i--) {
    const sample = measuredSample(curve, i * FIRST_STEP);
    samples.unshift(sample);
    if (curve.addsNothingBelow(sample.t, sample.chances.success)) break;
  }
  return samples;
}

/** The t that belongs to u. */
function placeOf({ span }: SuccessCurve, u: number): number {
  return span * (u - Math.exp(BEND - u));
}

function measuredSample(curve: SuccessCurve, u: number): Sample {
  return sampleOf(curve, u, curve.measure(placeOf(curve, u)));
}

function sampleOf(curve: SuccessCurve, u: number, chances: Chances): Sample {
  const t = placeOf(curve, u);
  const rate = Math.exp(t);
  const height = chances.success * rate * curve.span * (1 + Math.exp(BEND - u));
  return { u, t, rate, chances, height };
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
