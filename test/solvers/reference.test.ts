import { describe, expect, test } from "vitest";
import { evaluate, solve } from "../../lib";
import { iterativeMethods, expectClose, optima } from "../support";

const cases = optima.map((item, i) => ({
  ...item,
  name: `${i} (${item.regime}, K = ${item.network.gains.length - 1})`,
}));

describe.each(cases)("reference network $name", ({ network, optimum }) => {
  test("exact: the optimum to 1e-11, and its shares to 1e-8", () => {
    const solution = solve(network);
    expect(solution).toMatchObject({ status: "optimal", method: "exact" });
    expect(Math.abs(solution.logThroughput - optimum.logThroughput)).toBeLessThan(1e-11);
    expect(solution.rateSpread).toBeLessThan(1e-11);
    for (const field of ["harvestShares", "decodeShares"]) {
      optimum[field].forEach((share, k) => {
        // Below this a double has fewer than eight digits.
        if (share > 1e-315) expectClose(solution[field][k], share, 1e-8);
      });
    }
  });

  test.each(iterativeMethods)("%s: within 2e-5, with shares that achieve it", (method) => {
    const solution = solve(network, { method });
    expect(solution.status).toBe("optimal");
    expect(Math.abs(solution.logThroughput - optimum.logThroughput)).toBeLessThan(2e-5);
    expect(evaluate(network, solution).logThroughput).toBe(solution.logThroughput);
  });
});
