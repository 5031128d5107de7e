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

/** A falling function whose slope is estimated from its last two values, starting from a guess. */
export function withSecant(f: (x: number) => number, firstSlope: number): RootProblem {
  let [lastX, lastResidual] = [NaN, NaN];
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
