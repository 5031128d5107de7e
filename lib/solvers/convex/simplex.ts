/** Steps along a direction that end on the simplex {λ ≥ 0, Σ λ_k = 1}. */

/** A multiplier of exactly 0 would give its relay no time to decode, and an infinite subgradient. */
const SMALLEST_MULTIPLIER = 1e-12;
/** What that floor may cost the dual bound. It binds on long, weak chains, whose f_k lie far apart. */
const LARGEST_FLOOR_COST = 1e-7;

function normalised(weights: number[], direction: number[]): number[] {
  const steepest = Math.max(...direction);
  const spread = direction.reduce((sum, value) => sum + (steepest - value), 0);
  const floor = Math.min(SMALLEST_MULTIPLIER, LARGEST_FLOOR_COST / spread);
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => Math.max(weight / total, floor));
}

/** Projection in relative entropy, which makes the step multiplicative. */
export function entropicStep(from: number[], direction: number[], stepSize: number): number[] {
  const logs = from.map((value, k) => Math.log(value) + stepSize * direction[k]);
  const largest = Math.max(...logs);
  return normalised(
    logs.map((value) => Math.exp(value - largest)),
    direction,
  );
}

/** A step of length `stepSize` within the plane Σ λ_k = 1, then the nearest point of the simplex. */
export function euclideanStep(from: number[], direction: number[], stepSize: number): number[] {
  const mean = direction.reduce((sum, value) => sum + value) / direction.length;
  const length = Math.hypot(...direction.map((value) => value - mean)) || 1;
  const moved = from.map((value, k) => value + (stepSize * (direction[k] - mean)) / length);
  let sum = 0;
  let shift = -Infinity;
  for (const [i, value] of moved.toSorted((a, b) => b - a).entries()) {
    sum += value;
    shift = Math.max(shift, (sum - 1) / (i + 1));
  }
  return normalised(
    moved.map((value) => Math.max(value - shift, 0)),
    direction,
  );
}
