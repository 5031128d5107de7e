/** A falling function with one root. */
export interface RootProblem {
  /** The value at x. It may be infinite where x is far from the root. */
  residual(x: number): number;
  /** The slope at the x last evaluated, or an estimate of it. */
  readonly slope: number;
}

export interface Root {
  /** The x last evaluated. */
  x: number;
  residual: number;
  evaluations: number;
  converged: boolean;
}

const MAX_EVALUATIONS = 300;

/**
 * Newton's method inside the bracket [low, high]. It bisects when a step would leave the bracket
 * or the steps stop shrinking, and ends when a step is within `tolerance` of |x| + `scale`.
 */
export function findRoot(
  problem: RootProblem,
  low: number,
  high: number,
  start: number,
  tolerance: number,
  scale = 0,
): Root {
  let x = start;
  let lastFiniteX = low;
  let lastStep = Infinity;
  let stepBeforeLast = Infinity;
  for (let evaluations = 1; ; evaluations++) {
    const residual = problem.residual(x);
    if (residual > 0) low = x;
    else high = x;
    if (Number.isFinite(residual)) lastFiniteX = x;

    let step = -residual / problem.slope;
    const resolution = tolerance * (Math.abs(x) + scale);
    const converged =
      Number.isFinite(residual) && (Math.abs(step) <= resolution || high - low <= resolution);
    if (converged || evaluations === MAX_EVALUATIONS)
      return { x, residual, evaluations, converged };

    const trusted = x + step > low && x + step < high && 2 * Math.abs(step) <= stepBeforeLast;
    if (!trusted) step = (low + high) / 2 - x;
    // The bracket has closed on a jump to ±∞: finish on its finite side.
    if (high - low <= resolution) step = lastFiniteX - x;
    stepBeforeLast = lastStep;
    lastStep = Math.abs(step);
    x += step;
  }
}

/** The arguments of `findRoot`, by name. */
export interface RootSearch {
  low: number;
  high: number;
  start: number;
  tolerance: number;
  scale?: number;
}

/** For a falling function whose slope is not known. `firstSlope` is a guess of it. */
export function findRootBySecant(
  f: (x: number) => number,
  { low, high, start, tolerance, scale, firstSlope }: RootSearch & { firstSlope: number },
): Root {
  return findRoot(withSecant(f, firstSlope), low, high, start, tolerance, scale);
}

/** For a falling function that is too rough to have a slope. */
export function findRootByBisection(
  f: (x: number) => number,
  { low, high, start, tolerance, scale }: RootSearch,
): Root {
  return findRoot({ residual: f, slope: NaN }, low, high, start, tolerance, scale);
}

/** Estimates the slope from the function's last two values. */
function withSecant(f: (x: number) => number, firstSlope: number): RootProblem {
  let lastX = NaN;
  let lastResidual = NaN;
  const problem = {
    slope: firstSlope,
    residual(x: number): number {
      const residual = f(x);
      const secant = (residual - lastResidual) / (x - lastX);
      // Where f is flat, no slope means bisection.
      if (Number.isFinite(secant)) problem.slope = secant < 0 ? secant : NaN;
      lastX = x;
      lastResidual = residual;
      return residual;
    },
  };
  return problem;
}

/**
 * The largest x with f(x) ≥ x, for an f that never rises. It is at most `bound`, and is given as 0
 * if it is below `least`.
 *
 * Any x and its f(x) lie on opposite sides of the answer, so each value closes in from both. That
 * makes the secant method safe even where f has kinks or jumps.
 */
export function largestFixedPoint(
  f: (x: number) => number,
  least: number,
  bound: number,
  tolerance: number,
): number {
  let low = 0;
  let high = bound;
  let x = bound;
  // The first secant takes f to be level, as it nearly is on a weak chain.
  let lastX = 0;
  let lastExcess = bound;
  let lastWidth = Infinity;
  let widthBeforeLast = Infinity;
  while (high > least) {
    const value = f(x);
    low = Math.max(low, Math.min(x, value));
    high = Math.min(high, Math.max(x, value));
    if (high - low <= tolerance * high) return low;

    const excess = value - x;
    const secant = x - (excess * (x - lastX)) / (excess - lastExcess);
    const isClosing = high - low <= widthBeforeLast / 2;
    widthBeforeLast = lastWidth;
    lastWidth = high - low;
    lastX = x;
    lastExcess = excess;
    x = isClosing && secant > low && secant < high ? secant : middleOf(low, high, bound, least);
  }
  return 0;
}

/** The answer can lie many decades below the bound, so a wide bracket is halved in its logarithm. */
function middleOf(low: number, high: number, bound: number, least: number): number {
  if (low === 0) return Math.max((high / 2) * Math.sqrt(high / bound), least);
  return high > 4 * low ? Math.sqrt(low) * Math.sqrt(high) : (low + high) / 2;
}
