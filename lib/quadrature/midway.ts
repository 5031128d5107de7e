/** The chances midway between two known ones, without a forward pass where the curve is smooth. */
import type { Chances } from "./forward-pass";

/** Lagrange's weights for the middle of eight equally spaced values. */
const MIDDLE = [-5, 49, -245, 1225, 1225, -245, 49, -5].map((weight) => weight / 2048);
const EIGHTH_DIFFERENCE = [1, -8, 28, -56, 70, -56, 28, -8, 1];
/** The known values on each side that two such differences need. */
const NEIGHBOURS = 5;
/**
 * At a jump, that difference is 70 times the error in the middle, and at a bend it is larger still.
 * This value errs on the safe side.
 */
const DIFFERENCE_PER_ERROR = 64;

/**
 * `known` are equally spaced, with success falling. The result lies between those at `index` and
 * `index + 1`. It is undefined if it could be wrong by more than `tolerance`.
 */
export function chancesMidway(
  known: readonly Chances[],
  index: number,
  tolerance: number,
): Chances | undefined {
  const left = known[index];
  const right = known[index + 1];
  const average = {
    outage: (left.outage + right.outage) / 2,
    success: (left.success + right.success) / 2,
  };
  if (Math.abs(left.success - right.success) <= tolerance / 10) return average;
  const first = index + 1 - NEIGHBOURS;
  const last = index + NEIGHBOURS;
  if (first < 0 || last >= known.length) return undefined;

  // The logarithm of the odds is much nearer to a polynomial than the chances are.
  const logOdds = known
    .slice(first, last + 1)
    .map(({ outage, success }) => Math.log(success / outage));
  const difference = Math.max(
    Math.abs(weightedSum(EIGHTH_DIFFERENCE, logOdds.slice(0, -1))),
    Math.abs(weightedSum(EIGHTH_DIFFERENCE, logOdds.slice(1))),
  );
  const error =
    Math.min(average.outage, average.success) * Math.expm1(difference / DIFFERENCE_PER_ERROR);
  // A chance of 0 makes the error NaN.
  if (Number.isNaN(error) || error > tolerance) return undefined;
  const odds = Math.exp(weightedSum(MIDDLE, logOdds.slice(1, -1)));
  return { outage: 1 / (1 + odds), success: odds / (1 + odds) };
}

function weightedSum(weights: readonly number[], values: readonly number[]): number {
  return weights.reduce((sum, weight, i) => sum + weight * values[i], 0);
}
