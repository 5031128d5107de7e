/** Newton's method uphill, with derivatives from differences. */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { moved, nudged, probe, type Objective, type Peak } from "./objective";

const MAX_STEPS = 40;
/** The furthest that one step goes along any axis of the Hessian, before the line search. */
const LONGEST_STEP = 2;
/**
 * Each difference is made so wide that the function bends by this much across it. That is far above
 * the quadrature's error, and small enough for a parabola to fit.
 */
const BEND = 1e-4;
const FIRST_WIDTH = 0.05;
const WIDEST = 0.3;
const NARROWEST = 1e-7;

interface Derivatives {
  gradient: number[];
  hessian: Matrix;
  /** The widths that suit the next differences. */
  nextWidths: number[];
}

/** It has converged once the next step promises less than `tolerance`. */
export function climbByNewton(f: Objective, start: Peak, tolerance: number): Peak {
  let here = start;
  let widths = start.x.map(() => FIRST_WIDTH);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const derivatives = differences(f, here, widths);
    if (!derivatives) break;
    widths = derivatives.nextWidths;
    const step = newtonStep(derivatives);
    const promised = dot(derivatives.gradient, step) / 2;
    if (promised < tolerance) {
      const last = probe(f, moved(here.x, step));
      return { ...(last.value > here.value ? last : here), converged: true };
    }
    const next = lineSearch(f, here, step, promised);
    if (!next) return { ...here, converged: promised < 10 * tolerance };
    if (next.value === Infinity) return { ...next, converged: true };
    here = next;
  }
  return { ...here, converged: false };
}

/** Undefined at the edge of a cliff, where no difference is finite. */
function differences(f: Objective, here: Peak, tried: readonly number[]): Derivatives | undefined {
  const { x, value } = here;
  const axes = x.map((_, i) => alongAxis(f, here, i, tried[i]));
  const hessian = Matrix.diag(axes.map(({ bend, width }) => bend / width ** 2));
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) {
      const corner = f(nudged(nudged(x, i, axes[i].width), j, axes[j].width));
      const twist = corner - axes[i].ahead - axes[j].ahead + value;
      hessian.set(i, j, twist / (axes[i].width * axes[j].width));
      hessian.set(j, i, hessian.get(i, j));
    }
  }
  if (!hessian.to1DArray().every(Number.isFinite)) return undefined;
  return {
    gradient: axes.map(({ ahead, behind, width }) => (ahead - behind) / (2 * width)),
    hessian,
    nextWidths: axes.map(({ bend, width }) =>
      Math.min(width * Math.sqrt(BEND / Math.abs(bend)), WIDEST),
    ),
  };
}

/** A central difference, made narrower until the function bends little across it. */
function alongAxis(
  f: Objective,
  { x, value }: Peak,
  axis: number,
  firstWidth: number,
): { ahead: number; behind: number; bend: number; width: number } {
  for (let width = firstWidth; ; width /= 10) {
    const ahead = f(nudged(x, axis, width));
    const behind = f(nudged(x, axis, -width));
    const bend = ahead - 2 * value + behind;
    if (Math.abs(bend) <= 100 * BEND || width < NARROWEST) return { ahead, behind, bend, width };
  }
}

/**
 * Newton's step, taken along each of the Hessian's axes. Where the function curves upwards, or
 * hardly at all, the step still goes uphill and stays short.
 */
function newtonStep({ gradient, hessian }: Derivatives): number[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(hessian, {
    assumeSymmetric: true,
  });
  let step = gradient.map(() => 0);
  realEigenvalues.forEach((curvature, i) => {
    const axis = eigenvectorMatrix.getColumn(i);
    const slope = dot(gradient, axis);
    const length = Math.min(Math.abs(slope / curvature), LONGEST_STEP);
    if (slope !== 0) step = moved(step, axis, Math.sign(slope) * length);
  });
  return step;
}

/** Halves a step that gains nothing, and doubles one that gains more than it promised. */
function lineSearch(f: Objective, here: Peak, step: number[], promised: number): Peak | undefined {
  let best = probe(f, moved(here.x, step));
  for (let length = 1 / 2; !(best.value > here.value); length /= 2) {
    if (length < 1e-3) return undefined;
    best = probe(f, moved(here.x, step, length));
    if (best.value > here.value) return best;
  }
  if (best.value - here.value < 1.1 * promised) return best;
  for (let length = 2; length <= 64; length *= 2) {
    const further = probe(f, moved(here.x, step, length));
    if (!(further.value > best.value)) break;
    best = further;
  }
  return best;
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}
