/** What Sections 4, 5 and 6.4 say about the methods, apart from their running times. */
import { numericGradient, numericHessian } from "../../analysis/derivatives";
import type { Network } from "../../model/network";
import { convexProblem } from "../../solvers/convex/convex-problem";
import { barrierDefaults } from "../../solvers/settings";
import type { Method, TraceStep } from "../../solvers/solution";
import { ITERATIVE_ACCURACY } from "../../solvers/methods";
import { solve, type SolveOptions } from "../../solvers/solve";
import { iterationAxis } from "../iteration-figure";
import { paperRelayCounts } from "../throughput-figures";
import { exactly, shareOf, type Evidence, type Measures } from "./evidence";

function barrierSteps(network: Network): number {
  return solve(network, { method: "barrier" }).newtonSteps ?? 0;
}

/** The methods' own stopping rules end at different errors, so we count steps to a common one. */
function stepsToAccuracy(network: Network, options: SolveOptions): number {
  const enough = solve(network).logThroughput - ITERATIVE_ACCURACY;
  const { trace = [] } = solve(network, { ...options, trace: true });
  return trace.find(({ logThroughput }) => logThroughput >= enough)?.step ?? Infinity;
}

function lastOfEachOuterIteration(network: Network, options: SolveOptions): TraceStep[] {
  const { trace = [] } = solve(network, { ...options, trace: true });
  return trace.filter((step, i) => trace[i + 1]?.outerIteration !== step.outerIteration);
}

/** The true error in y at each well-centred point of the path, beside its gap (2K + 1)/t. */
function centralPath(network: Network): { error: number; gap: number }[] {
  const { constraints } = convexProblem(network);
  const optimum = solve(network).decodeShares.map((share) => Math.log1p(-share));
  const bestY = -constraints([...optimum, 0])[optimum.length];
  const centres = lastOfEachOuterIteration(network, { method: "barrier", innerTolerance: 1e-12 });
  return centres.map(({ y = NaN, gap = NaN }) => ({ error: bestY - y, gap }));
}

function derivativesAgree(network: Network): boolean {
  const { psi, derivatives, start } = convexProblem(network);
  const { gradient, hessian } = derivatives(start, 10);
  const value = (point: number[]): number => psi(point, 10);
  const options = { scale: (point: number[]): number[] => point.map(() => 1) };
  const numeric = numericGradient(value, start, options);
  return (
    gradient.every((entry, i) => Math.abs(entry - numeric[i]) < 1e-6) &&
    numericHessian(value, start, options).sub(hessian).norm() < 1e-4 * hessian.norm()
  );
}

/** The penalty's condition number at its last ρ, over that at its first. */
function conditionGrowth(network: Network): number {
  const stages = lastOfEachOuterIteration(network, { method: "penalty" });
  const conditions = stages.map(({ conditionNumber = NaN }) => conditionNumber);
  return conditions[conditions.length - 1] / conditions[0];
}

/** Whether, at t_0, each of the last Newton steps shrinks λ by a larger factor than the one before. */
function centringAccelerates(network: Network): boolean {
  const { trace = [] } = solve(network, { method: "barrier", innerTolerance: 1e-12, trace: true });
  const centring = trace.filter(({ outerIteration }) => outerIteration === 1);
  const [a, b, c] = centring.slice(-3).map(({ decrement = NaN }) => decrement);
  return c / b < (0.5 * b) / a;
}

function outerIterations(evidence: Evidence, relayCounts: number[]): number[] {
  return evidence.networks(relayCounts).map((n) => solve(n, { method: "barrier" }).iterations);
}

export const methodMeasures: Measures = {
  "feasible-start": (e) =>
    shareOf(e.networks(paperRelayCounts), (network) => {
      const { constraints, start } = convexProblem(network);
      return constraints(start).every((f) => f < 0);
    }),
  // Superlinear means that the ratio of successive errors tends to 0; we ask only that it halves.
  "barrier-superlinear": (e) =>
    shareOf(e.networks([2]), (network) => {
      const errors = centralPath(network).map(({ error }) => error);
      const last = errors.length - 1;
      return errors[last] / errors[last - 1] < (0.5 * errors[2]) / errors[1];
    }),
  "centring-superlinear": (e) => shareOf(e.networks(paperRelayCounts), centringAccelerates),
  "penalty-slowest": (e) =>
    shareOf(e.networks(paperRelayCounts), (network) => {
      const steps = (method: Method): number => stepsToAccuracy(network, { method });
      return steps("penalty") > Math.max(steps("barrier"), steps("dual"));
    }),
  "penalty-condition-worsens": (e) =>
    shareOf(e.networks(paperRelayCounts), (network) => conditionGrowth(network) > 1),
  // The paper says "easily", not "always".
  "penalty-ill-conditioned": (e) =>
    shareOf(
      [2, 3, 4, 5],
      (relays) => shareOf(e.networks([relays]), (n) => conditionGrowth(n) > 100).value > 0.5,
    ),
  "subgradient-slow": (e) =>
    shareOf(e.networks([2, 5]), (network) => {
      const maxIterations = barrierSteps(network);
      const dual = solve(network, { method: "dual", projection: "euclidean", maxIterations });
      return dual.status !== "optimal";
    }),
  "subgradient-slow-to-accuracy": (e) =>
    shareOf(e.networks(paperRelayCounts), (network) => {
      const maxIterations = stepsToAccuracy(network, { method: "barrier" });
      if (maxIterations === Infinity) return false;
      const classical = { method: "dual", projection: "euclidean", maxIterations } as const;
      return stepsToAccuracy(network, classical) > maxIterations;
    }),
  "barrier-derivatives": (e) => shareOf(e.networks(paperRelayCounts), derivativesAgree),
  "gap-bounds-error": (e) =>
    shareOf(e.networks([1, 2]), (network) =>
      centralPath(network).every(({ error, gap }) => error <= gap * (1 + 1e-6)),
    ),
  "listed-loop-runs": () =>
    shareOf(
      paperRelayCounts,
      (relays) => (2 * relays + 1) / barrierDefaults.initialT < barrierDefaults.outerTolerance,
    ),
  "barrier-optimal": (e) =>
    shareOf(
      e.networks(paperRelayCounts),
      (n) => solve(n, { method: "barrier" }).status === "optimal",
    ),
  "newton-steps-bound": (e) => {
    const total = (relays: number): number =>
      e.networks([relays]).reduce((sum, n) => sum + barrierSteps(n), 0);
    const atOneRelay = total(1);
    return shareOf([5, 10, 15], (k) => total(k) <= atOneRelay * Math.sqrt((k + 1) / 2));
  },
  "outer-iterations": (e) => exactly(Math.max(...outerIterations(e, iterationAxis.slice(0, 9)))),
  "outer-iterations-flat": (e) => {
    const counts = outerIterations(e, iterationAxis);
    return shareOf(counts, (count) => count <= Math.min(...counts) + 1);
  },
};
