import fc from "fast-check";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { evaluate, solve } from "../../../lib";
import { eigenvalues } from "../../../lib/analysis/convexity";
import { checkNetwork, logPeakSnrs } from "../../../lib/model/network";
import { setStopCheck } from "../../../lib/model/stopping";
import { solveBarrier } from "../../../lib/solvers/convex/barrier";
import { barrierObjective } from "../../../lib/solvers/convex/barrier-objective";
import { conditionNumber } from "../../../lib/solvers/convex/condition-number";
import { constraints, startingPoint } from "../../../lib/solvers/convex/convex-form";
import { denseHessian } from "../../../lib/solvers/convex/dense-hessian";
import { solveDual } from "../../../lib/solvers/convex/dual";
import { Newton } from "../../../lib/solvers/convex/newton";
import { solvePenalty } from "../../../lib/solvers/convex/penalty";
import { penaltyObjective } from "../../../lib/solvers/convex/penalty-objective";
import {
  barrierDefaults,
  dualSettings,
  penaltySettings,
  settingsFrom,
} from "../../../lib/solvers/settings";
import { expectClose, holds, uniform } from "../../support";

const chains = (minLength, maxLength, lowest, highest) =>
  fc.record({
    gains: fc.array(
      uniform(lowest, highest).map((power) => 10 ** power),
      { minLength, maxLength },
    ),
    sourcePowerDbm: uniform(-30, 60),
  });

const objectives = {
  barrier: { objective: barrierObjective, offset: -1, weights: [1, 10, 100, 1e3, 1e4, 1e5, 1e6] },
  penalty: { objective: penaltyObjective, offset: 1, weights: [1, 100, 1e4] },
};

/** Visits the Newton systems on the way to the optimum. */
function alongPath(method, network, visit) {
  const { objective, offset, weights } = objectives[method];
  const logSnrs = logPeakSnrs(checkNetwork({ ...network }));
  const newton = new Newton(objective, logSnrs, startingPoint(logSnrs, offset));
  for (const weight of weights) {
    do {
      expect(newton.findDirection(weight)).toBe(true);
      visit(newton, logSnrs);
      expect(newton.advance(weight, barrierDefaults)).toBe(true);
    } while (newton.step.decrementSquared > 1e-4);
  }
}

describe.each(["barrier", "penalty"])("%s", (method) => {
  test.each([
    ["weak", chains(2, 8, -20, -5), 25],
    ["strong", chains(2, 8, -0.5, 0), 25],
    ["long", chains(50, 70, -3, 0), 3],
  ])("the O(K) step is the dense one on %s chains", (_, networks, runs) => {
    const property = fc.property(networks, (network) =>
      alongPath(method, network, ({ system, step, iterate }, logSnrs) => {
        const hessian = denseHessian(system);
        const gradient = Matrix.columnVector(system.gradient());
        const dense = new CholeskyDecomposition(hessian).solve(gradient).neg();
        const decrementSquared = -gradient.dot(dense);
        // In the Hessian's own norm, which weighs a tiny x_k as much as a large one.
        const difference = Matrix.columnVector(step.direction).sub(dense);
        const apart = Math.sqrt(difference.dot(hessian.mmul(difference)));
        expect(apart).toBeLessThan(1e-9 * Math.sqrt(decrementSquared) + 1e-13);
        expect(Math.abs(step.decrementSquared - decrementSquared)).toBeLessThan(
          1e-9 * decrementSquared + 1e-20,
        );
        const plain = constraints(logSnrs, iterate.point);
        expect(Math.max(...plain.map((f, k) => Math.abs(f - iterate.f[k])))).toBeLessThan(1e-12);
      }),
    );
    holds(property, runs);
  });

  test("the condition number is the dense Hessian's", () => {
    const property = fc.property(chains(2, 8, -8, 0), (network) =>
      alongPath(method, network, ({ system }) => {
        const hessian = denseHessian(system);
        // The smallest eigenvalue as the largest of the inverse, to keep its digits.
        const inverse = new CholeskyDecomposition(hessian).solve(Matrix.eye(hessian.rows));
        const dense = eigenvalues(hessian).at(-1) * eigenvalues(inverse).at(-1);
        expectClose(conditionNumber(system), dense, 1e-8);
      }),
    );
    holds(property, 12);
  });
});

describe.each([
  ["barrier", solveBarrier, barrierDefaults],
  ["penalty", solvePenalty, settingsFrom("penalty", penaltySettings)],
  ["dual", solveDual, settingsFrom("dual", dualSettings)],
])("%s", (method, run, defaults) => {
  test.each([1, 1e-3, 1e-20])("solves 1000 relays with gains of %d", (gain) => {
    const network = { gains: Array(1001).fill(gain), efficiency: 1 };
    const { status, shares } = run(checkNetwork(network), { ...defaults, trace: gain === 1e-20 });
    const shortfall = solve(network).logThroughput - evaluate(network, shares).logThroughput;
    expect(status).toBe("optimal");
    expect(Math.abs(shortfall)).toBeLessThan(2e-5);
  });

  test("hears Stop", ({ onTestFinished }) => {
    onTestFinished(() => setStopCheck(undefined));
    setStopCheck(() => {
      throw new Error("stopped");
    });
    expect(() => solve({ gains: [0.1, 0.1] }, { method })).toThrow("stopped");
  });
});
