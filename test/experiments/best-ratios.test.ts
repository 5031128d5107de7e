import fc from "fast-check";
import { describe, expect, test } from "vitest";
import design from "../../data/reference/design.json";
import {
  drawNetworks,
  evaluate,
  fixedRateThroughput,
  meanNetwork,
  outageProbability,
  powerForOutage,
  range,
  solve,
  sweep,
} from "../../lib";
import { setStopCheck } from "../../lib/model/stopping";
import { expectClose, holds, uniform } from "../support";
import { runsAll } from "../support/mode";

const draws = Infinity;
const meanOf = (options, scheme) => sweep({ ...options, schemes: [scheme] }).rows[0];
const outageOf = (options, scheme, throughput) =>
  outageProbability({ ...options, scheme, throughputs: [throughput] })[0];
const deliveredBy = (options, scheme) => fixedRateThroughput({ ...options, schemes: [scheme] })[0];
const realRelays = design[5].scenario;

describe.each(design.slice(0, 6))("reference design %#", (entry) => {
  const { scenario, protocol, optimum, forMean, forOutage, forFixedRate } = entry;
  const options = { scenario, draws };
  const best = `best-${protocol}`;
  // One relay's list is a common ratio, which is written in the same way.
  const listed = ({ ratios }) => `${protocol}-${ratios}`;

  test("has its values at the given ratios", () => {
    expectClose(meanOf(options, listed(forMean)).mean, forMean.mean, 1e-5);
    const { probability } = outageOf(options, listed(forOutage), forOutage.throughput);
    expectClose(probability, forOutage.probability, 1e-5);
    const atRate = outageOf(options, listed(forFixedRate), forFixedRate.throughput);
    expectClose(forFixedRate.throughput * (1 - atRate.probability), forFixedRate.delivered, 1e-5);
  });

  test("is found by the search", () => {
    expectClose(meanOf(options, best).mean, forMean.mean, 1e-5);
    const { probability } = outageOf(options, best, forOutage.throughput);
    expectClose(probability, forOutage.probability, 1e-5);
    const row = deliveredBy(options, best);
    expectClose(row.mean, forFixedRate.delivered, 1e-5);
    expectClose(row.target, forFixedRate.throughput, 1e-3);
    expect(row).not.toHaveProperty("note");
  });

  test("has its optimum's fixed rate", () => {
    const row = deliveredBy(options, protocol === "fixed" ? "exact" : "power-splitting");
    expectClose(row.mean, optimum.fixedRate.delivered, 1e-5);
    expectClose(row.target, optimum.fixedRate.throughput, 1e-3);
    expectClose(row.mean, row.target * (1 - row.outage), 1e-5);
  });
});

describe("no list beats the best, and the best never beats the optimum", () => {
  const strongChains = fc.record({
    relays: fc.integer({ min: 1, max: 2 }),
    meanGains: uniform(0.3, 2),
    sourceSnrDb: uniform(5, 45),
    fading: fc.constantFrom("rayleigh", "rician"),
    minDecodeShare: fc.constantFrom(0, 0.4),
  });
  const thresholds = uniform(12, 30).map((sourcePowerDbm) => ({ ...realRelays, sourcePowerDbm }));
  const protocols = fc.constantFrom(["fixed", "exact"], ["splitting", "power-splitting"]);
  const nudges = fc.array(uniform(-1, 1), { minLength: 5, maxLength: 5 });

  /** Lists whose log-odds lie near the best's, or far from them. */
  function rivalsOf({ harvestShares, decodeShares }, nudge, floor) {
    return [0.02, 0.3, 3].map((size) =>
      harvestShares.map((share, k) => {
        const odds = (share / decodeShares[k]) * Math.exp(size * nudge[k]);
        return Math.min(odds / (1 + odds), 1 - floor).toFixed(15);
      }),
    );
  }

  test.each([
    ["strong chains", strongChains, 4],
    ["thresholds", thresholds, 2],
  ])("on %s", (_, scenarios, runs) => {
    const property = fc.property(scenarios, protocols, nudges, (scenario, names, nudge) => {
      const [prefix, optimal] = names;
      const options = { scenario, draws, onNote: () => undefined };
      const target = meanOf(options, optimal).mean / 3;
      const scores = [
        (scheme) => [meanOf(options, scheme), (row) => row.mean],
        (scheme) => [deliveredBy(options, scheme), (row) => row.mean],
        (scheme) => [outageOf(options, scheme, target), (row) => 1 / row.probability],
      ];
      for (const ask of scores) {
        const [best, valueOf] = ask(`best-${prefix}`);
        expect(valueOf(best)).toBeLessThanOrEqual(valueOf(ask(optimal)[0]) * (1 + 2e-5));
        const rivals = [[0.5], ...rivalsOf(best, nudge, scenario.minDecodeShare ?? 0)];
        for (const ratios of rivals) {
          const [rival] = ask(`${prefix}-${ratios}`);
          expect(valueOf(rival)).toBeLessThanOrEqual(valueOf(best) * (1 + 2e-5));
        }
      }
    });
    holds(property, runs);
  });

  test.runIf(runsAll)("on five weak relays, whose ratios round to 1", () => {
    const scenario = { relays: 5, totalDistanceM: 25, fading: "rayleigh" };
    const options = { scenario, draws };
    const target = meanOf(options, "exact").mean / 100;
    const best = outageOf(options, "best-fixed", target);
    expect(best.harvestShares[0]).toBe(1);
    expect(best.decodeShares[0]).toBeGreaterThan(0);
    expectClose(best.probability, outageOf(options, "exact", target).probability, 1e-4);

    // No name can list such ratios, so the rivals are judged on draws.
    const sampled = { scenario, draws: 2000 };
    const found = meanOf(sampled, "best-fixed");
    expect(found.mean).toBeLessThanOrEqual(meanOf(sampled, "exact").mean);
    const property = fc.property(nudges, (nudge) => {
      const decodeShares = found.decodeShares.map((share, k) => share * Math.exp(4 * nudge[k]));
      const rival = () => ({ harvestShares: decodeShares.map((share) => 1 - share), decodeShares });
      expect(meanOf(sampled, rival).mean).toBeLessThan(found.mean * (1 + 2e-3));
    });
    holds(property, 10);
  });
});

describe("the best ratios", () => {
  const scenario = { meanGains: [1, 0.8, 1.2], sourceSnrDb: 30, fading: "rayleigh" };

  test("for the least power are those for the outage at that power", () => {
    const options = { scenario, draws, throughput: 3e5, probability: 0.05 };
    const least = powerForOutage({ ...options, scheme: "best-fixed" });
    const there = { scenario: { ...scenario, sourceSnrDb: least.sourceSnrDb }, draws };
    expectClose(outageOf(there, "best-fixed", 3e5).probability, 0.05, 1e-5);
    expect(least.sourcePowerDbm).toBeGreaterThan(powerForOutage(options).sourcePowerDbm);
  });

  test("are chosen by quadrature when draws judge them, even under an estimation error", () => {
    const { harvestShares } = meanOf({ scenario, draws }, "best-fixed");
    const sampled = { scenario: { ...scenario, estimationErrorDb: 3 }, draws: 300 };
    const row = meanOf(sampled, "best-fixed");
    expect(row.harvestShares).toEqual(harvestShares);
    expectClose(row.mean, meanOf(sampled, `fixed-${harvestShares}`).mean, 1e-12);
  });

  test.each([
    ["best-fixed", "time-switching", 4],
    ["best-splitting", "power-splitting", 40],
  ])("of %s on the reader's networks are the best on them", (scheme, protocol, count) => {
    const networks = drawNetworks({ scenario, draws: count });
    const meanWith = (shares) =>
      networks.reduce((sum, network) => sum + evaluate(network, shares).throughput / count, 0);
    const row = meanOf({ networks }, scheme);
    expect(row.note).toMatch("chosen on the channels that judge it");
    expectClose(meanWith(row), row.mean, 1e-12);
    const coarse = range({ from: 0.05, to: 0.95, step: 0.1 });
    const near = (share) => range({ from: -0.01, to: 0.01, step: 0.002 }).map((by) => share + by);
    const [firsts, seconds] = row.harvestShares.map((share) => [...coarse, ...near(share)]);
    const rivals = firsts.flatMap((first) =>
      seconds.map((second) => meanWith({ harvestShares: [first, second], protocol })),
    );
    expect(row.mean).toBeGreaterThan(Math.max(...rivals) * (1 - 1e-5));
  });

  test("of a chain that does not fade are its optimum", () => {
    const steady = { relays: 3, totalDistanceM: 5, fading: "none" };
    const row = meanOf({ scenario: steady, draws }, "best-fixed");
    expectClose(row.mean, solve(meanNetwork(steady)).throughput, 1e-9);
    expect(row).not.toHaveProperty("note");
  });

  test("need networks of one length", () => {
    const networks = [{ gains: [1e-3, 1e-3] }, { gains: [1e-3, 1e-3, 1e-3] }];
    expect(() => meanOf({ networks }, "best-fixed")).toThrow("your networks have 2 or 3 hops");
  });

  test.each([100, draws])("show a progress that only rises, and obey Stop: %d draws", (count) => {
    const counts = [];
    const options = {
      scenario,
      draws: count,
      schemes: ["best-fixed", "exact"],
      throughputs: [1e4, 1e5],
    };
    outageProbability({ ...options, onProgress: (done, total) => counts.push([done, total]) });
    const done = counts.map(([each]) => each);
    expect(done).toEqual(done.toSorted((a, b) => a - b));
    expect(counts.findIndex(([each, total]) => each === total)).toBe(counts.length - 1);
    expect(new Set(done).size).toBeGreaterThan(20);

    const stop = () => {
      throw new Error("stopped");
    };
    try {
      expect(() => outageProbability({ ...options, onProgress: () => setStopCheck(stop) })).toThrow(
        "stopped",
      );
    } finally {
      setStopCheck(undefined);
    }
  });

  test("leave their name to a reader's function", () => {
    const own = Object.defineProperty(() => 0.5, "name", { value: "best-fixed" });
    const result = sweep({ schemes: [own, "fixed-0.5"] });
    expect(result.rows[0].mean).toBe(result.rows[1].mean);
    expect(result.ownSchemes).toEqual(["best-fixed"]);
  });
});

describe("a list of ratios", () => {
  test.each([
    ["fixed-0.6,0.3", "time-switching"],
    ["splitting-0.6, 0.3", "power-splitting"],
  ])("%s is judged as evaluate judges it", (scheme, protocol) => {
    const scenario = { ...realRelays, relays: 2, referenceLossDb: 10 };
    const [network] = drawNetworks({ scenario, draws: 1 });
    const { throughput } = evaluate(network, { harvestShares: [0.6, 0.3], protocol });
    expect(throughput).toBeGreaterThan(0);
    expectClose(meanOf({ scenario, draws: 1 }, scheme).mean, throughput, 1e-14);
  });

  test.each([
    ["fixed-0.5,0.4,0.3", {}, "lists 3 ratios, but the chain has 2 relays"],
    ["splitting-0.5,0.4", { relays: 0 }, "lists 2 ratios, but the chain has 0 relays"],
    ["fixed-52,47", {}, "above 0 and below 1; got 52 for relay 1"],
    ["fixed-1,0.5", {}, "() => ({ harvestShares, decodeShares })"],
    ["fixed-0.5,0.95", { minDecodeShare: 0.1 }, 'relay 2 in "fixed-0.5,0.95" must be at most 0.9'],
  ])("%s is refused", (scheme, scenario, message) => {
    for (const count of [10, draws]) {
      expect(() => meanOf({ scenario, draws: count }, scheme)).toThrow(message);
    }
  });
});
