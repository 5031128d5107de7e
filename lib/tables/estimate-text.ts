/** An estimate and its interval as text. Exponents are written 1e-9 here; each format sets them its way. */
import { formatFromLog, formatNumber } from "./number-format";
import { FLAG, type EstimateParts } from "./table";

/** What the quadrature stands behind. */
const ANALYTIC_DIGITS = 6;

export function estimateText(estimate: EstimateParts, wanted: number): string {
  const { value, isAnalytic, log, tooFewDraws } = estimate;
  const digits = isAnalytic ? Math.min(wanted, ANALYTIC_DIGITS) : wanted;
  const flag = tooFewDraws ? FLAG : "";
  if (log !== undefined) return formatFromLog(log, digits) + flag;
  return (isAnalytic ? withAllDigits(value, digits) : withInterval(estimate, digits)) + flag;
}

/** 0.7050 beside 0.9529: without an interval, only the digits say how well a value is known. */
function withAllDigits(value: number, digits: number): string {
  const short = formatNumber(value, digits);
  if (!Number.isFinite(value) || Number.isInteger(value)) return short;
  if (short.includes("e")) return value.toExponential(digits - 1).replace("e+", "e");
  const padded = value.toPrecision(digits);
  return padded.includes("e") ? short : padded;
}

/** Where no draw was in outage, or all were, the draws give only a bound on the probability. */
export function isBound({ isProbability, value, low, high }: EstimateParts): boolean {
  return isProbability && high > low && (value === 0 || value === 1);
}

/** value ± half where that says the same as the interval, and value [low, high] where not. */
function withInterval(estimate: EstimateParts, digits: number): string {
  const { value, low, high } = estimate;
  if (Number.isNaN(low) || Number.isNaN(high)) return formatNumber(value, digits);
  if (isBound(estimate)) return boundText(estimate);
  if (high <= value && low >= value) return formatNumber(value, digits);
  if (![value, low, high].every(Number.isFinite)) {
    // Two digits of the interval's width are all that mean anything.
    const meaningful = 2 + Math.max(0, exponentOf(high) - exponentOf(high - low || NaN)) || digits;
    const ends = [low, high].map((end) => formatNumber(end, Math.min(digits, meaningful)));
    return `${formatNumber(value, digits)} [${ends.join(", ")}]`.trim();
  }

  const half = (high - low) / 2;
  const { steps, write, withExponent } = roundingFor(value, half, digits);
  const halfSteps = Math.max(1, steps(half));
  // Ends that were rounded when they were stored still count as symmetric.
  const isSymmetric = !estimate.isProbability && Math.abs(high - value - half) <= 0.0025 * half;
  const reachesBelowZero = low >= 0 && steps(value) < halfSteps;
  if (isSymmetric && !reachesBelowZero) {
    return withExponent(`${write(steps(value))} ± ${write(halfSteps)}`);
  }
  const ends = [low, high].map((end) => (end === 0 ? "0" : write(steps(end))));
  return withExponent(`${write(steps(value))} [${ends.join(", ")}]`);
}

/** The far end of the interval, rounded outwards to two digits of its distance from 0 or 1. */
function boundText({ value, low, high }: EstimateParts): string {
  const place = exponentOf(high - low) - 1;
  const distance = Number(`${Math.ceil(shifted(high - low, -place) - 1e-9)}e${place}`);
  return value === 0 ? `< ${formatNumber(distance, 2)}` : `> ${(1 - distance).toFixed(-place)}`;
}

function exponentOf(x: number): number {
  return Number(x.toExponential(12).split("e")[1]);
}

/** x times a power of ten, without the overflow of that power itself. */
function shifted(x: number, places: number): number {
  const [mantissa, power] = x.toExponential().split("e");
  return Number(`${mantissa}e${Number(power) + places}`);
}

interface Rounding {
  /** A number in units of the last decimal place that is shown. */
  steps(x: number): number;
  write(steps: number): string;
  withExponent(text: string): string;
}

/** All numbers of a cell end at the error's second digit, and share an exponent: (7.22 ± 0.41)e-9. */
function roundingFor(value: number, error: number, digits: number): Rounding {
  const leading = exponentOf(Math.max(Math.abs(value), error));
  const exponent = leading < -3 || leading >= 6 ? leading : 0;
  const place = Math.max(exponentOf(error) - 1, leading - digits + 1);
  return {
    steps: (x) => Math.round(shifted(x, -place)),
    write: (steps) => shifted(steps, place - exponent).toFixed(Math.max(0, exponent - place)),
    withExponent: (text) => (exponent === 0 ? text : `(${text})e${exponent}`),
  };
}
