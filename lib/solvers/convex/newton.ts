import {
  CholeskyDecomposition,
  EigenvalueDecomposition,
  Matrix,
  type AbstractMatrix,
} from "ml-matrix";
import type { Chain } from "../../model/network";
import { sharesAt, type Derivatives, type Point } from "./convex-form";
import { FlatMatrix } from "./flat-matrix";
import { recordStep, type TraceStep } from "../solution";

export interface NewtonStep {
  direction: number[];
  /** λ² of (40). */
  decrementSquared: number;
}

/** A point with its constraint values, which the objective and its derivatives both need. */
export interface Iterate {
  point: Point;
  f: readonly number[];
  /** The barrier or the penalty there, before its weight. */
  term: number;
}

interface AcceptedStep {
  iterate: Iterate;
  stepSize: number;
}

export interface Objective {
  /** The iterate at a point, or undefined outside the objective's domain. */
  at(point: Point): Iterate | undefined;
  value(iterate: Iterate, weight: number): number;
}

export interface LineSearch {
  /** α at the start of each search. */
  initialStepSize: number;
  /** β */
  stepShrink: number;
  /** c of (45). */
  armijoFraction: number;
}

const SMALLEST_STEP_SIZE = 1e-18;
const MAX_BACKTRACKS = 10_000;

/** Solves (39). Undefined if rounding has left the Hessian without a Cholesky factor. */
export function newtonStep({ gradient, hessian }: Derivatives): NewtonStep | undefined {
  const cholesky = new CholeskyDecomposition(hessian);
  if (!cholesky.isPositiveDefinite()) return undefined;
  const solved = cholesky.solve(
    new FlatMatrix(gradient.length, 1, gradient) as AbstractMatrix as Matrix,
  );
  const direction = new Array<number>(gradient.length);
  let decrementSquared = 0;
  for (let i = 0; i < gradient.length; i++) {
    direction[i] = -solved.get(i, 0);
    decrementSquared -= gradient[i] * direction[i];
  }
  return Number.isFinite(decrementSquared) ? { direction, decrementSquared } : undefined;
}

/** Shrinks α until the step stays in the domain, (41)–(44), and decreases enough, (45). */
export function backtrack(
  objective: Objective,
  weight: number,
  from: Iterate,
  { direction, decrementSquared }: NewtonStep,
  { initialStepSize, stepShrink, armijoFraction }: LineSearch,
): AcceptedStep | undefined {
  const value = objective.value(from, weight);
  let stepSize = initialStepSize;
  for (let tries = 0; tries < MAX_BACKTRACKS && stepSize > SMALLEST_STEP_SIZE; tries++) {
    const point = from.point.slice();
    for (let i = 0; i < point.length; i++) point[i] += stepSize * direction[i];
    const iterate = objective.at(point);
    const required = value - armijoFraction * stepSize * decrementSquared;
    if (iterate && objective.value(iterate, weight) <= required) return { iterate, stepSize };
    stepSize *= stepShrink;
  }
  return undefined;
}

/** Appends an accepted Newton step to a trace, with what the method says of its outer iteration. */
export function recordNewtonStep(
  trace: TraceStep[],
  chain: Chain,
  stage: Pick<TraceStep, "outerIteration" | "weight" | "gap">,
  { iterate, stepSize, decrementSquared, hessian }: NewtonStep & Derivatives & AcceptedStep,
): void {
  recordStep(trace, chain, sharesAt(iterate.point), {
    ...stage,
    y: iterate.point[iterate.point.length - 1],
    decrement: Math.sqrt(decrementSquared),
    stepSize,
    conditionNumber: conditionNumber(hessian),
  });
}

/** Largest over smallest eigenvalue, the second as the largest of the inverse to keep its digits. */
function conditionNumber(hessian: AbstractMatrix): number {
  const largest = (matrix: AbstractMatrix): number =>
    Math.max(...new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues);
  const inverse = new CholeskyDecomposition(hessian).solve(Matrix.eye(hessian.rows));
  // The decomposition never returns on a matrix that is not finite.
  return Number.isFinite(inverse.sum() + hessian.sum())
    ? largest(hessian) * largest(inverse)
    : Infinity;
}
