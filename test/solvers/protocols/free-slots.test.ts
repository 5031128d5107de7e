import fc from "fast-check";
import { expect, test } from "vitest";
import {
  evaluate,
  meanNetwork,
  minimumSourcePower,
  solve,
  solveFreeSlots,
  solvePowerSplitting,
} from "../../../lib";
import { expectClose, holds, networks, uniform, widerModel } from "../../support";

test.each(widerModel.freeSlots)(
  "reference optimum %#",
  ({ network, throughput, slotShares, decodeShares }) => {
    const solution = solveFreeSlots(network);
    expect(solution).toMatchObject({ status: "optimal", method: "free-slots" });
    expectClose(solution.throughput, throughput, 1e-7);
    const given = {
      harvestShares: decodeShares.map((share) => 1 - share),
      decodeShares,
      slotShares,
    };
    expectClose(evaluate(network, given).throughput, throughput, 1e-7);
  },
);

test("free slots never lower the optimum, and raise it at most K + 1 times", () => {
  holds(
    fc.property(networks(40), (network) => {
      const free = solveFreeSlots(network);
      const logGain = free.logThroughput - solve(network).logThroughput;
      expect(free.status).toBe("optimal");
      expect(logGain).toBeGreaterThanOrEqual(-1e-11);
      expect(logGain).toBeLessThanOrEqual(Math.log(network.gains.length) + 1e-9);
      expect(evaluate(network, free).logThroughput).toBe(free.logThroughput);
    }),
  );
});

/** The best throughput for given slots, by bisection on the rate: independent of the solver. */
function bestFor({ gains, sourcePowerDbm, efficiency }, slots) {
  const carries = (rate) => {
    let snr = 10 ** ((sourcePowerDbm + 114) / 10) * gains[0];
    for (let k = 0; k < gains.length - 1; k++) {
      const harvest = 1 - rate / (slots[k] * Math.log1p(snr));
      if (!(harvest > 0)) return false;
      snr *= (harvest * efficiency[k] * gains[k + 1] * slots[k]) / slots[k + 1];
    }
    return slots.at(-1) * Math.log1p(snr) >= rate;
  };
  let [low, high] = [-700, 10];
  for (let i = 0; i < 60; i++) {
    if (carries(Math.exp((low + high) / 2))) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return 1e6 * Math.exp(low);
}

test("up to 30 relays, lengthening or shortening any slot gains nothing", () => {
  const chains = networks(30).filter((network) => solve(network).throughput > 1e-250);
  holds(
    fc.property(chains, uniform(0.001, 0.1), (network, change) => {
      const { slotShares, throughput } = solveFreeSlots(network);
      expectClose(bestFor(network, slotShares), throughput, 1e-9);
      for (const k of slotShares.keys()) {
        for (const factor of [1 - change, 1 + change]) {
          const moved = slotShares.with(k, slotShares[k] * factor);
          const sum = moved.reduce((a, b) => a + b);
          expect(
            bestFor(
              network,
              moved.map((share) => share / sum),
            ),
          ).toBeLessThan(throughput * (1 + 1e-9));
        }
      }
    }),
    40,
  );
});

test.each([
  [1, 1.075],
  [2, 2.747],
  [3, 3.996],
  [5, 6],
])("with %d relays they carry %d times as much", (relays, gain) => {
  const network = meanNetwork({ relays });
  expect(solveFreeSlots(network).throughput / solve(network).throughput).toBeCloseTo(gain, 3);
});

test("a thousand relays, whose slots underflow, gain the full K + 1", () => {
  const network = { gains: Array(1001).fill(1e-6) };
  const logGain = solveFreeSlots(network).logThroughput - solve(network).logThroughput;
  expectClose(Math.exp(logGain), 1001, 1e-6);
});

test("equal slots give (9), and a broken link keeps them", () => {
  const network = meanNetwork();
  const slotShares = [1 / 3, 1 / 3, 1 / 3];
  expectClose(
    evaluate(network, { harvestShares: [0.7, 0.8], slotShares }).throughput,
    evaluate(network, [0.7, 0.8]).throughput,
    1e-13,
  );
  expect(solveFreeSlots({ gains: [1e-6, 0, 1e-6] })).toMatchObject({
    status: "broken-link",
    slotShares,
  });
});

test.each([
  [[0.5, 0.5], /slotShares must be a list of 3, one value for each hop/],
  [[0.5, 0.5, 0], /slotShares\[2\] must be a number above 0/],
  [[0.5, 0.5, 0.5], /the sum of slotShares must be 1; got 1.5/],
])("refuses the slots %j", (slotShares, message) => {
  expect(() => evaluate(meanNetwork(), { harvestShares: [0.5, 0.5], slotShares })).toThrow(message);
});

test.each([
  ["time-switching", solve],
  ["power-splitting", solvePowerSplitting],
  ["free-slots", solveFreeSlots],
])("the least power for what %s carries at 47 dBm is 47 dBm", (protocol, solver) => {
  const { throughput, method } = solver(meanNetwork({ sourcePowerDbm: 47 }));
  const least = minimumSourcePower(meanNetwork(), { throughput, protocol });
  expect(least.method).toBe(method);
  expectClose(least.sourcePowerDbm, 47, 1e-9);
});
