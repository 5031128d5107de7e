import { expect, test, vi } from "vitest";
import { drawNetworks, meanNetwork, outageProbability } from "../../lib";
import { builtInLaws, fadingByHop } from "../../lib/model/fading";
import { expectClose, widerModel } from "../support";

const normalised = { relays: 1, pathLossExponent: 0, referenceLossDb: 0, allowGainAboveOne: true };
const powers = (scenario, draws = 40_000) =>
  drawNetworks({ scenario: { ...normalised, ...scenario }, draws }).flatMap(({ gains }) => gains);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

// Every law of the table, with each parameter at the least that it may be, and well above it.
const lawScenarios = Object.entries(builtInLaws).flatMap(([fading, { parameters }]) => {
  const excesses = Object.keys(parameters).length > 0 ? [0, 0.5, 4] : [0];
  return excesses.map((excess) => {
    const values = Object.entries(parameters).map(([field, { range }]) => [
      field,
      Math.min(range.min + excess, range.max),
    ]);
    return { fading, ...Object.fromEntries(values) };
  });
});

/** A grid that holds all of a law's density. */
const zs = Array.from({ length: 4001 }, (_, i) => -60 + i / 60);
function momentOf({ at }, power) {
  const sumOf = (p) => zs.reduce((sum, z) => sum + Math.exp(at(z) - at(0) + p * z), 0);
  return sumOf(power) / sumOf(0);
}

test.each(lawScenarios)("%j has unit mean, and its draws follow its density", (scenario) => {
  const values = powers(scenario, 10_000);
  const [{ density }] = fadingByHop(scenario, 1);
  if (!density) return expect(new Set(values)).toEqual(new Set([1]));
  expectClose(momentOf(density, 1), 1, 1e-9);
  for (const power of [0.25, 1, 2]) {
    const expected = momentOf(density, power);
    const standardError = Math.sqrt((momentOf(density, 2 * power) - expected ** 2) / values.length);
    const drawn = mean(values.map((value) => value ** power));
    expect(Math.abs(drawn - expected)).toBeLessThan(4 * standardError);
  }
});

test.each(lawScenarios)("%j says truly whether it is log-concave", (scenario) => {
  const [{ density, isLogConcave }] = fadingByHop(scenario, 1);
  const bendsUp = (z) => density.at(z - 0.1) + density.at(z + 0.1) - 2 * density.at(z) > 1e-9;
  expect(isLogConcave).toBe(!density || !zs.some(bendsUp));
});

test.each([
  [{ fading: "rayleigh" }, 1],
  [{ fading: "nakagami", nakagamiM: 4 }, 1 / 4],
  [{ ricianKFactor: 3 }, 7 / 16],
])("%j has the variance %d", (scenario, variance) => {
  expectClose(momentOf(fadingByHop(scenario, 1)[0].density, 2) - 1, variance, 1e-9);
});

test.each(widerModel.outage)(
  "outage under $scenario at $throughput nat/s is the quadrature's",
  (reference) => {
    const { scenario, scheme, throughput, outage } = reference;
    const draws = 100_000;
    const [{ probability }] = outageProbability({
      scenario,
      scheme,
      throughputs: [throughput],
      draws,
    });
    expect(Math.abs(probability - outage)).toBeLessThan(
      3 * Math.sqrt((outage * (1 - outage)) / draws),
    );
  },
);

test("shadowing multiplies the same fading by a factor that is normal in dB", () => {
  const [plain, shadowed] = [powers({}), powers({ shadowingDb: 6 })];
  const decibels = shadowed.map((gain, i) => 10 * Math.log10(gain / plain[i]));
  expect(Math.abs(mean(decibels))).toBeLessThan((4 * 6) / Math.sqrt(decibels.length));
  expectClose(Math.sqrt(mean(decibels.map((db) => db * db))), 6, 0.01);
});

test("a law of one's own gets each hop's seeded stream and number", () => {
  const fading = (random, hop) => hop + random() / 2;
  const values = powers({ fading }, 3);
  expect(values.map(Math.floor)).toEqual([1, 2, 1, 2, 1, 2]);
  expect(new Set(values.map((value) => value % 1)).size).toBe(6);
  expect(powers({ fading }, 3)).toEqual(values);
});

test("a cut at 1 is reported, as a warning if nobody listens", () => {
  const scenario = { ...normalised, allowGainAboveOne: false, fading: "rayleigh" };
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  const cut = drawNetworks({ scenario, draws: 100 }).filter(({ gains }) => gains.includes(1));
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(`${cut.length} of 100 draws had a gain cut to 1.*allowGainAboveOne`)],
  ]);
  warn.mockRestore();
});

test("a mean gain above 1 needs allowGainAboveOne", () => {
  expect(() => meanNetwork({ totalDistanceM: 0.1 })).toThrow(/gain of at most 1/);
  expect(meanNetwork({ totalDistanceM: 0.1, allowGainAboveOne: true }).gains[0]).toBeGreaterThan(1);
});

test.each([
  [{ fading: "nakagami", nakagamiM: 0.4 }, /^nakagamiM must be a number from 0.5/],
  [{ fading: "nakagami" }, /^nakagamiM must be/],
  [{ nakagamiM: 2 }, /^nakagamiM needs fading: "nakagami"/],
  [{ fading: "none", ricianKFactor: -1 }, /^ricianKFactor must be/],
  [{ fading: () => NaN }, /^what fading returns must be a finite power.*got NaN/],
  [{ fading: "toString" }, /^fading must be one of/],
  [{ shadowingDb: -1 }, /^shadowingDb must be/],
  [{ estimationErrorDb: "1" }, /^estimationErrorDb must be/],
])("refuses %j", (scenario, message) => {
  expect(() => drawNetworks({ scenario })).toThrow(message);
});
