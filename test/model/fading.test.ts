import { expect, test, vi } from "vitest";
import { drawNetworks, meanNetwork, outageProbability } from "../../lib";
import { expectClose, widerModel } from "../support";

const normalised = { relays: 1, pathLossExponent: 0, referenceLossDb: 0, allowGainAboveOne: true };
const powers = (scenario, draws = 40_000) =>
  drawNetworks({ scenario: { ...normalised, ...scenario }, draws }).flatMap(({ gains }) => gains);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test.each([
  [{ fading: "rayleigh" }, 1],
  [{ fading: "nakagami", nakagamiM: 0.5 }, 2],
  [{ fading: "nakagami", nakagamiM: 4 }, 1 / 4],
])("%j has mean 1 and variance %d", (scenario, variance) => {
  const values = powers(scenario);
  expectClose(mean(values), 1, 4 * Math.sqrt(variance / values.length));
  expectClose(mean(values.map((value) => (value - 1) ** 2)), variance, 0.05);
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
