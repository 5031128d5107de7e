import { describe, expect, test } from "vitest";
import {
  breakEvenBlockageDb,
  directLink,
  drawNetworks,
  fixedRateThroughput,
  outageProbability,
  solve,
  sweep,
} from "../../lib";
import { expectClose } from "../support";

describe("a chain with no relays", () => {
  const scenario = { meanGains: [1], sourceSnrDb: 10, fading: "rayleigh", bandwidthHz: 1 };

  test("has Rayleigh's outage under every scheme", () => {
    const schemes = ["exact", "barrier", "free-slots", "fixed-0.5", "best-splitting", () => 0.5];
    const rows = outageProbability({ scenario, schemes, throughputs: [0, 1], draws: Infinity });
    for (const { throughput, probability } of rows) {
      expectClose(probability, -Math.expm1(-Math.expm1(throughput) / 10), 1e-6);
    }
  });

  test("has the best fixed rate r with r e^r = SNR", () => {
    const [{ target, mean }] = fixedRateThroughput({ scenario, draws: Infinity });
    expectClose(target * Math.exp(target), 10, 1e-3);
    expectClose(mean, target * Math.exp(-Math.expm1(target) / 10), 1e-6);
  });

  test("is the direct link", () => {
    const [row] = sweep({ scenario: { relays: 0, shadowingDb: 3 } }).rows;
    const link = directLink({ scenario: { shadowingDb: [3, 0, 9], efficiency: [0.5, 0.6] } });
    expectClose(link.mean, row.mean, 1e-12);
  });
});

describe("a fixed rate under draws", () => {
  test("is chosen by quadrature, and has an interval about the limit", () => {
    const options = { schemes: ["exact", "splitting-0.9", "best-fixed"], unit: "bit/s/Hz" };
    const limits = fixedRateThroughput({ ...options, draws: Infinity });
    fixedRateThroughput({ ...options, draws: 4000 }).forEach((row, i) => {
      expect(row.target).toBe(limits[i].target);
      expect(row.ci95Low).toBeLessThan(limits[i].mean);
      expect(row.ci95High).toBeGreaterThan(limits[i].mean);
      expectClose(row.mean, row.target * (1 - row.outage), 1e-12);
      expect(row).not.toHaveProperty("note");
    });
  });

  test("is the best of the networks' own throughputs, and says so", () => {
    const networks = drawNetworks({ draws: 60 });
    const throughputs = networks.map((network) => solve(network).throughput);
    const deliveredAt = (rate) => (rate * throughputs.filter((each) => each >= rate).length) / 60;
    const [row] = fixedRateThroughput({ networks });
    expectClose(row.mean, Math.max(...throughputs.map(deliveredAt)), 1e-9);
    expect(row.note).toMatch("chosen on the channels that judge it");
  });

  test.each([5, Infinity])("loses nothing without fading: %d draws", (draws) => {
    const options = { scenario: { fading: "none" }, draws };
    const [row] = fixedRateThroughput(options);
    expectClose(row.ci95Low, sweep(options).rows[0].mean, 1e-12);
    expect(row.outage).toBe(0);
  });
});

test("the highest of several peaks in the rate is found", () => {
  const hump = (w, mean) => ((w / mean) ** 9 * Math.exp((-10 * w) / mean)) / mean;
  const fading = { name: "two humps", density: (w) => hump(w, 1.9) + hump(w, 0.1) };
  const scenario = { meanGains: [1, 1], sourceSnrDb: 20, bandwidthHz: 1, fading };
  const options = { scenario, draws: Infinity };
  const throughputs = Array.from({ length: 40 }, (_, i) => 0.05 * (i + 1));
  const bestOnGrid = (schemes) =>
    Math.max(
      ...outageProbability({ ...options, schemes, throughputs }).map(
        ({ throughput, probability }) => throughput * (1 - probability),
      ),
    );
  const [optimum, best] = fixedRateThroughput({ ...options, schemes: ["exact", "best-fixed"] });
  expect(optimum.mean).toBeGreaterThanOrEqual(bestOnGrid(["exact"]));
  expect(best.mean).toBeGreaterThanOrEqual(bestOnGrid(["fixed-0.15", "fixed-0.35", "fixed-0.55"]));
  expect(best.mean).toBeLessThan(optimum.mean);
});

test("the search for the break-even blockage shows a progress that only rises", () => {
  const shares = [];
  const onProgress = (done, total) => shares.push(done / total);
  breakEvenBlockageDb({ throughput: 714, draws: 100, onProgress });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.indexOf(1)).toBe(shares.length - 1);
});
