import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { meanNetwork, solve } from "../../../lib";
import { convexProblem, numericGradient, numericHessian } from "../../../lib/paper";
import { vBend } from "../../../lib/solvers/convex/convex-form";
import { expectClose, holds, networks, uniform } from "../../support";

test("gradient and Hessian match finite differences", () => {
  const xs = fc.array(uniform(-3, -0.1), { minLength: 6, maxLength: 6 });
  holds(
    fc.property(networks(6), xs, uniform(0.2, 3), uniform(0, 2), (network, all, slack, logT) => {
      const { psi, derivatives, constraints } = convexProblem(network);
      const x = all.slice(0, network.gains.length - 1);
      const point = [...x, -Math.max(...constraints([...x, 0])) - slack];
      const t = 10 ** logT;
      const value = (z) => psi(z, t) + z.at(-1); // without −y, whose size would drown the rest
      const options = { scale: (z) => z.map(() => 1), relativeStep: 1e-4 };
      const { gradient, hessian } = derivatives(point, t);

      const numeric = numericGradient((z) => psi(z, t), point, { ...options, relativeStep: 1e-6 });
      gradient.forEach((entry, i) => expect(Math.abs(entry - numeric[i])).toBeLessThan(1e-5));
      const error = Matrix.sub(numericHessian(value, point, options), hessian).norm();
      expect(error).toBeLessThan(1e-4 * hessian.norm());
    }),
  );
});

test("v″ keeps its digits where b − ln(1 + b) cancels", () => {
  for (const b of [1e-6, 1e-10, 1e-16, 1e-30]) expectClose(vBend(b, Math.log1p(b)), b / 2, 2e-6);
});

test("outer iterations follow the stopping rule (2K + 1)/t < ε_o", () => {
  const counts = [1, 4, 5, 15].map(
    (relays) => solve(meanNetwork({ relays }), { method: "barrier" }).iterations,
  );
  expect(counts).toEqual([7, 7, 8, 8]);
});

test("the trace has every step, each strictly feasible", () => {
  const network = meanNetwork({ relays: 3 });
  const { trace, newtonSteps, logThroughput } = solve(network, { method: "barrier", trace: true });
  expect(trace.map(({ step }) => step)).toEqual(
    Array.from({ length: newtonSteps }, (_, i) => i + 1),
  );
  expect(trace.at(-1).logThroughput).toBe(logThroughput);
  for (const { decodeShares, y, weight } of trace) {
    const point = [...decodeShares.map((share) => Math.log1p(-share)), y];
    expect(convexProblem(network).psi(point, weight)).toBeLessThan(Infinity);
  }
  expect(solve(network, { method: "barrier" })).not.toHaveProperty("trace");
});
