import { logPeakSnrs, type Chain } from "../../model/network";
import { pollStop } from "../../model/stopping";
import { constraints, sharesAt, startingPoint, vSlopeAt, type Point } from "./convex-form";
import type { DualSettings } from "../settings";
import { entropicStep, euclideanStep } from "./simplex";
import { recordStep, type Outcome, type TraceStep } from "../solution";

interface DualPoint {
  multipliers: number[];
  /** The Lagrangian's minimiser, with y = 0. */
  point: Point;
  /** f_k there, which is minus the log rate of hop k. */
  subgradient: number[];
  /** The dual function, a lower bound on −y. */
  value: number;
}

const MAX_SWEEPS = 200;

/**
 * The Lagrangian dual method of the paper's Table 3. The Lagrangian −y + Σ λ_k f_k is bounded only
 * where Σ λ_k = 1, so the dual is maximised over the simplex by projected subgradient steps.
 */
export function solveDual(chain: Chain, settings: DualSettings): Outcome {
  const logSnrs = logPeakSnrs(chain);
  const trace: TraceStep[] | undefined = settings.trace ? [] : undefined;
  const uniform = logSnrs.map(() => 1 / logSnrs.length);
  let current = minimiseLagrangian(logSnrs, uniform, startingPoint(logSnrs, 0).with(-1, 0));
  let best = current;
  let bound = current.value;
  let stepSize = settings.initialStepSize;
  let iterations = 0;
  const primalValue = (dual: DualPoint): number => Math.max(...dual.subgradient);

  while (primalValue(best) - bound > settings.tolerance && iterations < settings.maxIterations) {
    pollStop();
    iterations++;
    const entropic = settings.projection === "entropic";
    if (!entropic) stepSize = settings.initialStepSize / iterations;
    const project = entropic ? entropicStep : euclideanStep;
    const multipliers = project(current.multipliers, current.subgradient, stepSize);
    const next = minimiseLagrangian(logSnrs, multipliers, current.point);

    if (primalValue(next) < primalValue(best)) best = next;
    bound = Math.max(bound, next.value);
    if (trace) {
      const gap = primalValue(best) - bound;
      recordStep(trace, chain, sharesAt(best.point), { outerIteration: iterations, stepSize, gap });
    }

    // Entropic steps adapt to progress. Euclidean ones follow the classical 1/n schedule.
    if (entropic && !improves(next, current)) {
      stepSize /= 2;
    } else {
      current = next;
      stepSize = Math.min(1.25 * stepSize, settings.initialStepSize);
    }
  }
  const status = primalValue(best) - bound <= settings.tolerance ? "optimal" : "iteration-limit";
  return { status, shares: sharesAt(best.point), iterations, trace };
}

/** Tiny multipliers move the dual value by less than rounding, so a tie counts as progress. */
function improves(next: DualPoint, current: DualPoint): boolean {
  return next.value >= current.value - 4 * Number.EPSILON * (1 + Math.abs(current.value));
}

/**
 * Stationarity in x_k gives θ_k / (1 − θ_k) = Σ_(j>k) λ_j |v_j′| / λ_k. The right side depends on
 * x only through v′, so we iterate it, with more damping whenever the change stops shrinking.
 */
function minimiseLagrangian(logSnrs: number[], multipliers: number[], start: Point): DualPoint {
  const point = [...start];
  const relays = point.length - 1;
  let damping = 1;
  let lastChange = Infinity;
  for (let sweep = 0; sweep < MAX_SWEEPS && lastChange > 1e-10; sweep++) {
    let sum = point.reduce((total, x) => total + x);
    let later = 0;
    let change = 0;
    for (let k = relays - 1; k >= 0; k--) {
      later -= multipliers[k + 1] * vSlopeAt(logSnrs[k + 1] + sum);
      sum -= point[k];
      const x = -Math.log1p(multipliers[k] / later);
      change = Math.max(change, Math.abs(x / point[k] - 1));
      point[k] = damping * x + (1 - damping) * point[k];
    }
    if (change > 0.8 * lastChange && sweep > 1) damping = Math.max(0.7 * damping, 0.2);
    lastChange = change;
  }
  const subgradient = constraints(logSnrs, point);
  const total = multipliers.reduce((sum, multiplier) => sum + multiplier);
  const value = subgradient.reduce((sum, f, k) => sum + multipliers[k] * f, 0) / total;
  return { multipliers, point, subgradient, value };
}
