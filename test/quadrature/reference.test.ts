import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  directLink,
  evaluate,
  meanNetwork,
  outageProbability,
  powerForOutage,
  sweep,
} from "../../lib";
import { expectClose, root } from "../support";
import { integrate } from "./integrate";

const draws = Infinity;
const references = JSON.parse(readFileSync(join(root, "data/reference/distribution.json"), "utf8"));
const rowOf = (scenario, scheme = "exact") => sweep({ scenario, schemes: [scheme], draws }).rows[0];

/** The trapezoid rule, which converges very fast for a smooth f that vanishes at both ends. */
function integral(f, from, to, steps = 4000) {
  let sum = 0;
  for (let i = 0; i <= steps; i++) sum += f(from + ((to - from) * i) / steps);
  return (sum * (to - from)) / steps;
}

test.each(references)("$scheme in $scenario", ({ scenario, scheme, mean, outage }) => {
  expectClose(rowOf(scenario, scheme).mean, mean, 1e-6);
  for (const { throughput, probability } of outage) {
    const [row] = outageProbability({ scenario, scheme, throughputs: [throughput], draws });
    expectClose(row.probability, probability, 1e-6);
  }
});

const hardMeans = JSON.parse(readFileSync(join(root, "data/reference/hard-means.json"), "utf8"));
test.each(hardMeans)("the hard mean $mean", ({ scenario, scheme, unit, mean }) => {
  const [row] = sweep({ scenario, schemes: [scheme], unit, draws, onNote: () => undefined }).rows;
  expectClose(row.mean, mean, 1e-6);
});

// Rayleigh hops whose gains are cut at 1 more than a third of the time.
const oftenCut = { fading: "rayleigh", pathLossExponent: 0, referenceLossDb: 0, bandwidthHz: 1 };

test("cut gains are carried as draws cut them", () => {
  // With θ = 0.5 and η = 1, the second hop's SNR is 50 g₁ g₂.
  const scenario = { ...oftenCut, relays: 1, sourceSnrDb: 20, efficiency: 1 };
  const rate = 1;
  const least = Math.expm1(2 * rate) / 100;
  const secondPasses = (g) => Math.exp(-Math.expm1(rate) / (50 * g));
  const success =
    integrate((g) => Math.exp(-g) * secondPasses(g), least, 1, 1e-12) +
    Math.exp(-1) * secondPasses(1);
  const notes = [];
  const onNote = (note) => notes.push(note);
  const options = { scenario, scheme: "fixed-0.5", throughputs: [rate / 2, 2], draws, onNote };
  const [reachable, beyondTheCut] = outageProbability(options);
  expectClose(reachable.probability, 1 - success, 1e-6);
  expect(beyondTheCut.probability).toBe(1);
  expect(notes).toEqual([expect.stringMatching(/^60 % of all draws had a gain cut to 1/)]);
  expect(reachable.note).toBe(notes[0]);
});

test("a mean with cut gains is that of the draws", () => {
  const scenario = { ...oftenCut, relays: 2, sourceSnrDb: 20 };
  const rowAt = (draws) => sweep({ scenario, draws, onNote: () => undefined }).rows[0];
  const exact = rowAt(Infinity);
  expect(Math.abs(rowAt(40_000).mean - exact.mean)).toBeLessThan((4 * exact.sdPerDraw) / 200);
});

test.each([0, 20, 50, 80])(
  "two split Rayleigh hops at %i dB have the Bessel form",
  (sourceSnrDb) => {
    const scenario = { meanGains: [1, 1], fading: "rayleigh", efficiency: 1 };
    const epsilon = Math.expm1(2 * Math.LN2) / 10 ** (sourceSnrDb / 10); // 1 bit/s/Hz over two slots
    const x = 2 * Math.sqrt(epsilon);
    const besselK1 = integral((t) => Math.exp(-x * Math.cosh(t)) * Math.cosh(t), -20, 20) / 2;
    const probability = 1 - x * Math.exp(-epsilon) * besselK1;
    const options = { scheme: "power-splitting", unit: "bit/s/Hz", draws };

    const [row] = outageProbability({
      ...options,
      scenario: { ...scenario, sourceSnrDb },
      throughputs: [1],
    });
    expectClose(row.probability, probability, 1e-6);
    const power = powerForOutage({ ...options, scenario, throughput: 1, probability });
    expect(power.sourceSnrDb).toBeCloseTo(sourceSnrDb, 5);
  },
);

// A very weak chain's throughput is its value at mean gains times the product of the fades.
const ricianSquare = (k) => 1 + (2 * k + 1) / (k + 1) ** 2;
test.each([
  [{ relays: 10, fading: "rayleigh" }, 2],
  [{ relays: 3, fading: "nakagami", nakagamiM: 0.5 }, 3],
  [{ relays: 30, meanGains: 1e-12 }, ricianSquare(7)],
  [{ relays: 2, ricianKFactor: 1000 }, ricianSquare(1000)],
  [{ relays: 2, ricianKFactor: 1e8 }, ricianSquare(1e8)],
  [{ relays: 2, ricianKFactor: 100, shadowingDb: 8 }, ricianSquare(100)],
  [{ relays: 1, fading: "rayleigh", shadowingDb: 0.01 }, 2],
  [{ relays: 4, fading: "none", shadowingDb: 5 }, 1],
])("a weak chain with %j has the moments of a product", (fields, fadingSquare) => {
  const scenario = { meanGains: 1e-9, sourceSnrDb: -100, ...fields };
  const { relays, shadowingDb = 0 } = scenario;
  const spread = (relays + 1) * (shadowingDb * 0.1 * Math.LN10) ** 2;
  const logMean = evaluate(meanNetwork(scenario), 0.5).logThroughput + spread / 2;
  const row = rowOf(scenario, "fixed-0.5");
  expect(Math.abs((row.logMean ?? Math.log(row.mean)) - logMean)).toBeLessThan(1e-6);
  const variation = Math.sqrt(fadingSquare ** (relays + 1) * Math.exp(spread) - 1);
  if (row.mean > 0) expectClose(row.sdPerDraw / row.mean, variation, 1e-5);
});

// From SciPy: the chance that g₁, g₁g₂ and g₁g₂g₃ all suffice, integrated over the rate.
test.each([
  [-0.25, "fixed-0.75", 1600541.176, 65805.5395],
  [0, "fixed-0.5", 3157168.329, 162833.0703],
])("a strong chain with %d dBi and %s keeps its small deviation", (gain, scheme, mean, sd) => {
  const row = rowOf({ totalDistanceM: 2, antennaGainDbi: gain }, scheme);
  expectClose(row.mean, mean, 1e-6);
  expectClose(row.sdPerDraw, sd, 1e-6);
});

test("a tiny outage keeps its digits", () => {
  // Only the first hop varies, so the outage is the normal tail beyond the fade that just fails.
  const scenario = {
    meanGains: [1, 1, 1],
    sourceSnrDb: 60,
    fading: "none",
    shadowingDb: [2, 0, 0],
  };
  const { throughput } = evaluate(meanNetwork({ ...scenario, sourceSnrDb: 20 }), 0.5);
  const density = (u) => Math.exp(u - (20 + Math.exp(u)) ** 2 / 2) / Math.sqrt(2 * Math.PI);
  const [row] = outageProbability({
    scenario,
    scheme: "fixed-0.5",
    throughputs: [throughput],
    draws,
  });
  expectClose(row.probability, integral(density, -40, 3), 1e-6);
});

test("the direct link has the mean of ln(1 + γ)", () => {
  const scenario = { fading: "rayleigh", referenceLossDb: 40, pathLossExponent: 4 };
  const snr = 10 ** ((40 + 114 - 80 - 60) / 10);
  const mean = integral((z) => Math.exp(z - Math.exp(z)) * Math.log1p(snr * Math.exp(z)), -40, 5);
  expectClose(directLink({ scenario, blockageDb: 60, draws }).mean, 1e6 * mean, 1e-6);
});
