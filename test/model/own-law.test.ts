import { readFileSync } from "node:fs";
import { join } from "node:path";
import jStat from "jstat";
import { expect, test } from "vitest";
import { drawNetworks, outageProbability, sweep } from "../../lib";
import { expectClose, root } from "../support";

const references = JSON.parse(readFileSync(join(root, "data/reference/design.json"), "utf8"));
const byHand = { name: "Rayleigh by hand", density: (w) => Math.exp(-w) };
const normalised = { meanGains: [1, 1], sourceSnrDb: 20 };
const quiet = () => undefined;

const meanOf = (scenario) => sweep({ scenario, draws: Infinity, onNote: quiet }).rows[0].mean;
const gainsOf = (fading, draws, meanGains = [1]) =>
  drawNetworks({ scenario: { meanGains, fading }, draws, onNote: quiet }).map(({ gains }) => gains);
function notesOf(options) {
  const notes = [];
  sweep({ scenario: normalised, draws: 2, ...options, onNote: (note) => notes.push(note) });
  return notes;
}

const densities = {
  weibull: (k) => (w) => w ** (k - 1) * Math.exp(-((w * jStat.gammafn(1 + 1 / k)) ** k)),
  fisher: (m, ms) => (w) => w ** (m - 1) * (1 + (m * w) / (ms - 1)) ** (-m - ms),
};

test.each(references.filter(({ law }) => law))("$law fading is the reference's", (reference) => {
  const fading = {
    name: reference.law,
    density: densities[reference.law](...reference.parameters),
  };
  const scenario = { ...reference.scenario, fading };
  const onNote = (note) => expect.unreachable(note);
  const [exact] = sweep({ scenario, draws: Infinity, onNote }).rows;
  expectClose(exact.mean, reference.mean, 2e-6);
  for (const { throughput, probability } of reference.outage) {
    const [row] = outageProbability({ scenario, throughputs: [throughput], draws: Infinity });
    expectClose(row.probability, probability, 2e-6);
  }
  const [drawn] = sweep({ scenario, draws: 10_000, onNote }).rows;
  expect(Math.abs(drawn.mean - reference.mean)).toBeLessThan((4 * exact.sdPerDraw) / 100);
});

test.each([
  {},
  { relays: 1, shadowingDb: 6 },
  { hopDistancesM: [2, 1, 5], antennaGainDbi: 6, circuitPowerDbm: -40 },
  { relays: 1, hopDistancesM: [12, 2], circuitPowerDbm: -30 },
  { circuitPowerDbm: 0 },
])("Rayleigh fading by hand is the built-in one in %j", (scenario) => {
  const builtIn = meanOf({ ...scenario, fading: "rayleigh" });
  expectClose(meanOf({ ...scenario, fading: byHand }), builtIn, 1e-6);
});

test("each hop may have its own density", () => {
  const nakagamiM = [0.5, 200];
  const density = nakagamiM.map((m) => (w) => w ** (m - 1) * Math.exp(-m * w));
  const builtIn = meanOf({ ...normalised, fading: "nakagami", nakagamiM });
  expectClose(meanOf({ ...normalised, fading: { name: "two", density } }), builtIn, 1e-6);
});

test("it is swept beside the built-in laws, under its name", () => {
  const over = { fading: ["rician", byHand, "rayleigh"] };
  const { rows } = sweep({ scenario: normalised, over, draws: Infinity });
  expect(rows.map(({ fading }) => fading)).toEqual(["rician", byHand.name, "rayleigh"]);
  expectClose(rows[1].mean, rows[2].mean, 1e-6);
});

// A sampler that returns its stream's numbers shows which chance each draw should stand for.
test.each([
  ["an exponential", (w) => Math.exp(-w), (w) => -Math.expm1(-w)],
  ["a uniform", (w) => (w > 0.5 && w < 1.5 ? 7 : 0), (w) => w - 0.5],
  ["a heavy-tailed", (w) => (1 + w) ** -1.5, (w) => 1 - (1 + w) ** -0.5],
  ["a very narrow", (w) => (Math.abs(w - 1.002) < 5e-4 ? 1 : 0), (w) => (w - 1.0015) / 1e-3],
  [
    "an unbounded",
    (w) => (w < 2 ? 1 / Math.sqrt(w * (2 - w)) : 0),
    (w) => Math.acos(1 - w) / Math.PI,
  ],
])("%s density is drawn from each hop's stream", (_, density, chanceBelow) => {
  const chances = gainsOf((random) => random(), 200, [1, 1]).flat();
  const factors = gainsOf({ name: "mine", density }, 200, [1, 1]).flat();
  const errors = factors.map((w, i) => Math.abs(chanceBelow(w) - chances[i]));
  expect(Math.max(...errors)).toBeLessThan(5e-5);
});

test("a density that reads a variable follows its changes", () => {
  let end = 1;
  const fading = { name: "uniform", density: (w) => (w < end ? 1 : 0) };
  const [[before]] = gainsOf(fading, 1);
  end = 1.001;
  expectClose(gainsOf(fading, 1)[0][0], 1.001 * before, 1e-4);
});

test("a mean other than 1 is kept, and noted once", () => {
  const fading = { name: "doubled", density: (w) => Math.exp(-w / 2) };
  const doubled = meanOf({ ...normalised, meanGains: [2, 2], fading: "rayleigh" });
  expectClose(meanOf({ ...normalised, fading }), doubled, 1e-6);
  for (const draws of [2, Infinity]) {
    const over = { fading: [byHand, fading], sourceSnrDb: [10, 20] };
    expect(notesOf({ over, draws })).toEqual([
      expect.stringMatching(/"doubled" has the mean 2, not 1.*raises the mean gain by 3.01 dB/),
    ]);
  }
  const density = [byHand.density, (w) => (1 + w) ** -2];
  expect(notesOf({ scenario: { ...normalised, fading: { name: "wild", density } } })).toEqual([
    expect.stringMatching(/"wild" on hop 2 has no finite mean/),
  ]);
});

test.each([
  [(w) => 1 - w, /at least 0.*got -0.0003184 at w = 1.00032$/],
  [(w) => Math.sqrt(2 - w), /got NaN at w = 2.0/],
  [(w) => -Math.exp(-w), /got -/],
  [() => undefined, /got undefined/],
  [() => "1", /got "1"/],
  [() => 0, /is 0 at every w/],
  [() => 1, /cannot be normalised.*as w grows/],
  [(w) => Math.exp(w), /cannot be normalised|got Infinity/],
  [(w) => 1 / (1 + w), /cannot be normalised.*as w grows/],
  [(w) => Math.exp(-w) / w, /cannot be normalised.*as w tends to 0/],
  [(w) => Math.exp(-w) / w ** 3, /cannot be normalised|got Infinity/],
  [(w) => Math.exp(-w) / Math.abs(w - 1.3), /cannot be normalised.*near w = 1.3|got Infinity/],
  [(w) => Math.exp(-w) * Math.random(), /same value for the same w/],
])("the density %s is an error", (density, message) => {
  const scenario = { fading: { name: "mine", density } };
  expect(() => sweep({ scenario, draws: 2 })).toThrow(message);
});

test.each([
  [{ density: byHand.density }, /^fading.name must be/],
  [{ name: "mine" }, /^fading.density must be a function/],
  [{ name: "mine", pdf: byHand.density }, /^unknown field "pdf" in fading/],
  [{ name: "mine", density: [byHand.density] }, /^fading.density must be .* a list of 3/],
  [{ ...byHand, name: "rayleigh" }, /^fading must be named unlike any built-in law/],
  [[byHand, byHand, byHand], /^fading must be one of/],
])("the law %j is an error", (fading, message) => {
  expect(() => sweep({ scenario: { fading }, draws: 2 })).toThrow(message);
});

test("without draws, a jump is refused with its place", () => {
  const fading = { name: "uniform", density: (w) => (w < 2 ? 1 : 0) };
  expect(() => meanOf({ fading })).toThrow(/jump or an end near w = 2\. Give a number of draws/);
});
