import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, solve, sweep } from "../../lib";
import { expectClose, iterativeMethods, holds, networks, uniform } from "../support";

const ROUNDING = 1e-11;

test("the exact method makes all hop rates equal", () => {
  holds(
    fc.property(networks(50), (network) => {
      const { status, rateSpread } = solve(network);
      expect(status).toBe("optimal");
      expect(rateSpread).toBeLessThan(ROUNDING);
    }),
    1000,
  );
});

test("no random shares beat it, far away or close by", () => {
  const noise = fc.array(uniform(0, 1), { minLength: 50, maxLength: 50 });
  holds(
    fc.property(networks(50), noise, (network, random) => {
      const best = solve(network);
      const far = best.harvestShares.map((_, k) => random[k]);
      const decodeShares = best.decodeShares.map((share, k) =>
        Math.min(1, share * (0.999 + random[k] / 100)),
      );
      for (const shares of [
        far,
        { harvestShares: decodeShares.map((share) => 1 - share), decodeShares },
      ]) {
        expect(evaluate(network, shares).logThroughput).toBeLessThan(best.logThroughput + ROUNDING);
      }
    }),
  );
});

test.each(iterativeMethods)("%s comes within 2e-5 of it, and never beats it", (method) => {
  holds(
    fc.property(networks(50), (network) => {
      const solution = solve(network, { method });
      const shortfall = solve(network).logThroughput - solution.logThroughput;
      expect(solution.status).toBe("optimal");
      expect(shortfall).toBeGreaterThan(-ROUNDING);
      expect(shortfall).toBeLessThan(2e-5);
    }),
  );
});

test("the exhaustive search never beats it", () => {
  holds(
    fc.property(networks(3), (network) => {
      const onGrid = solve(network, { method: "exhaustive" });
      expect(onGrid.logThroughput).toBeLessThan(solve(network).logThroughput + ROUNDING);
    }),
  );
});

test("throughput rises with power, with each gain and with each efficiency", () => {
  holds(
    fc.property(networks(50), fc.nat(), (network, pick) => {
      const base = solve(network).logThroughput;
      const halved = (values) =>
        values.with(pick % values.length, values[pick % values.length] / 2);
      const changed = (changes) => solve({ ...network, ...changes }).logThroughput;
      expect(changed({ sourcePowerDbm: network.sourcePowerDbm + 1 })).toBeGreaterThan(base);
      expect(changed({ gains: halved(network.gains) })).toBeLessThan(base);
      expect(changed({ efficiency: halved(network.efficiency) })).toBeLessThan(base);
    }),
  );
});

test.each([1, 1e-3, 1e-20])("1000 relays with gains of %d get a certificate", (gain) => {
  const network = { gains: Array(1001).fill(gain), efficiency: 1 };
  const solution = solve(network);
  expect(solution.status).toBe("optimal");
  expect(solution.rateSpread).toBeLessThan(1e-9);
  expect(evaluate(network, solution).logThroughput).toBe(solution.logThroughput);
  expect(solution.logThroughput).toBeGreaterThan(evaluate(network, 0.99).logThroughput);
});

test("a sweep's short cut gives what the optimal shares achieve", () => {
  holds(
    fc.property(networks(20), (network) => {
      expectClose(sweep({ networks: [network] }).rows[0].mean, solve(network).throughput, 1e-12);
    }),
    1000,
  );
});
