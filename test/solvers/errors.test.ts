import { describe, expect, test } from "vitest";
import { InputError, meanNetwork, solve } from "../../lib";
import { methods } from "../../lib/solvers/methods";

const gains = [1e-6, 1e-6, 1e-6];

test.each([
  [undefined, /network must be an object/],
  [{}, /gains must be a list of 2 to 1001/],
  [{ gains: [1e-6] }, /gains must be a list of 2/],
  [{ gains: Array(1002).fill(0.1) }, /gains must be a list of 2 to 1001/],
  [{ gains: [1e-6, NaN] }, /gains\[1\] must be a linear power gain.*got NaN/],
  [{ gains: [-60, -60] }, /gains\[0\].*10 \*\* \(x \/ 10\)/],
  [{ gains: [60, 60] }, /gains\[0\].*from 0 to 1/],
  [{ gains: ["1e-6", 1e-6] }, /gains\[0\].*got "1e-6"/],
  [{ gains, efficiency: 90 }, /efficiency.*90 % is 0.9/],
  [
    { gains, efficiency: [0.9, 0.9, 0.9] },
    /efficiency must be a list of 2, one value for each relay/,
  ],
  [{ gains, sourcePowerDbm: Infinity }, /sourcePowerDbm/],
  [{ gains, bandwidthHz: 0 }, /bandwidthHz/],
  [{ gains, noiseDbmPerHz: 174 }, /noiseDbmPerHz/],
  [{ gains, sourcePower: 40 }, /unknown field "sourcePower".*sourcePowerDbm/],
  [{ gains, harvester: { model: "logistic" } }, /harvester.maxOutputW/],
])("refuses the network %j", (network, message) => {
  expect(() => solve(network)).toThrow(message);
  expect(() => solve(network)).toThrow(InputError);
});

test.each([
  [{ method: "barier" }, /method must be one of exact, barrier/],
  [{ methd: "barrier" }, /unknown field "methd"/],
  [{ method: "barrier", mu: 1 }, /mu must be/],
  [{ method: "barrier", step: 0.1 }, /unknown field "step" in the options of method "barrier"/],
  [{ method: "exhaustive", step: 1e-6 }, /step .* makes a grid of 999999\^2 points/],
  [{ method: "dual", projection: "l2" }, /projection must be one of/],
])("refuses the options %j", (options, message) => {
  expect(() => solve({ gains }, options)).toThrow(message);
});

test.each([
  ["exhaustive", 6, /at most 1e10/],
  ["dual", 101, /at most 100 relays/],
])("%s refuses %d relays", (method, relays, message) => {
  expect(() => solve({ gains: Array(relays + 1).fill(0.1) }, { method })).toThrow(message);
});

test.each(methods)("%s calls a gain of zero a broken link", (method) => {
  const solution = solve({ gains: [1e-6, 0, 1e-6] }, { method });
  expect(solution).toMatchObject({
    status: "broken-link",
    throughput: 0,
    logThroughput: -Infinity,
  });
});

describe("a method that stops short says so", () => {
  const network = meanNetwork({ relays: 2, totalDistanceM: 2 });
  test.each([
    [{ method: "barrier", maxNewtonSteps: 5 }, "iteration-limit"],
    [{ method: "barrier", outerTolerance: 0.01 }, "inaccurate"],
    [{ method: "barrier", initialT: 1e12 }, "inaccurate"],
    [{ method: "penalty", maxNewtonSteps: 2 }, "iteration-limit"],
    [{ method: "penalty", tolerance: 0.9 }, "inaccurate"],
    [{ method: "dual", maxIterations: 2 }, "iteration-limit"],
    [{ method: "dual", tolerance: 0.5 }, "inaccurate"],
    [{ method: "dual", projection: "euclidean", maxIterations: 20 }, "iteration-limit"],
  ])("%j", (options, status) => {
    const solution = solve(network, options);
    expect(solution.status).toBe(status);
    expect(solution.throughput).toBeLessThan((1 - 2e-5) * solve(network).throughput);
  });
});
