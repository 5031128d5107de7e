import { expect, test } from "vitest";
import { evaluate, meanNetwork, solve, solvePowerSplitting, sweep } from "../../lib";
import { expectClose } from "../support";

const harvester = {
  model: "table",
  inputDbm: [-14, -12, -10, -8, -5, 0, 5, 10],
  efficiency: [0.002, 0.081, 0.348, 0.5, 0.549, 0.594, 0.609, 0.481],
};
const scenario = { harvester, carrierHz: 915e6, antennaGainDbi: 9, totalDistanceM: 4.5 };
const roundedDown = ({ method, harvestShares }) => ({
  method,
  harvestShares: harvestShares.map((share) => Math.floor(1e6 * share) / 1e6),
});

test.each([
  ["a rectifier's threshold", solve, meanNetwork(scenario), 2],
  [
    "a threshold behind a splitter",
    solvePowerSplitting,
    { gains: [5e-6, 1], harvester: { model: "table", inputDbm: [-14], efficiency: [1] } },
    1,
  ],
  [
    "a circuit's power",
    solve,
    { gains: [1e-12, 1e12], allowGainAboveOne: true, circuitPowerDbm: -85 },
    1,
  ],
])("an optimum on %s is warned of, and a margin cures it", (_, solver, network, relay) => {
  const solution = solver(network);
  expect(solution.warning).toMatch(`Relay ${relay} has only just`);
  expect(evaluate(network, roundedDown(solution)).throughput).toBe(0);

  const careful = solver({ ...network, gains: network.gains.map((gain) => gain * 0.999) });
  expectClose(evaluate(network, roundedDown(careful)).throughput, solution.throughput, 0.05);
});

test("there is no warning well clear of it", () => {
  expect(solve(meanNetwork({ ...scenario, totalDistanceM: 3 }))).not.toHaveProperty("warning");
});

test.each([
  [
    { gains: [1e-5, 1e-5, 1], harvester },
    "relay 2 receives at most −65 dBm, and its rectifier needs −14 dBm",
  ],
  [
    { gains: [1e-5, 1], efficiency: 0.1, circuitPowerDbm: -19.5 },
    "relay 1 harvests at most −20 dBm, and its circuits need −19.5 dBm",
  ],
  [{ gains: [1e-5, 0] }, "hop 2 has a gain of 0"],
])("the solution of a dead chain says why: %#", (network, reason) => {
  for (const solver of [solve, solvePowerSplitting])
    expect(solver(network).warning).toMatch(reason);
});

test("where the estimate says that the chain is dead, the optimum uses θ = 0.5", () => {
  // Relay 1 is 0.5 dB above its threshold, so about half of the estimates put it below.
  const network = { gains: [10 ** -5.35, 1e-3], harvester };
  let deadEstimates = 0;
  const asDocumented = (seen) => {
    if (solve(seen).throughput > 0) return solve(seen);
    deadEstimates++;
    return 0.5;
  };
  const [exact, documented] = sweep({
    networks: new Array(30).fill(network),
    scenario: { estimationErrorDb: 3 },
    schemes: ["exact", asDocumented],
  }).rows;
  expect(deadEstimates).toBeGreaterThan(5);
  expect(exact.mean).toBe(documented.mean);
});
