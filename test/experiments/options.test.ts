import { describe, expect, test } from "vitest";
import {
  breakEvenBlockageDb,
  directLink,
  drawNetworks,
  evaluate,
  meanNetwork,
  outageProbability,
  powerForOutage,
  solve,
  sweep,
  sweepPlacement,
} from "../../lib";
import { expectClose } from "../support";

describe("networks in place of draws", () => {
  const networks = drawNetworks({ draws: 50 });
  const over = { sourcePowerDbm: [20, 30], estimationErrorDb: [0, 1] };

  test("give what the same draws give, also as a file's channels", () => {
    const channels = networks.map((network, i) => ({ sample: `${i}`, network }));
    const schemes = ["exact", "free-slots", "fixed-0.5"];
    // Only a scenario gets the advice to use draws: Infinity.
    expect(sweep({ networks: channels, over, schemes }).rows).toEqual(
      sweep({ draws: 50, over, schemes }).rows.map((row) => ({ ...row, note: undefined })),
    );
    const throughputs = [300];
    expect(outageProbability({ networks, throughputs })).toEqual(
      outageProbability({ draws: 50, throughputs }),
    );
    const target = { throughput: 300, probability: 0.1, protocol: "free-slots" };
    expect(powerForOutage({ networks, ...target })).toEqual(
      powerForOutage({ draws: 50, ...target }),
    );
  });

  test("keep their own radio, but for what the scenario says", () => {
    const own = { gains: [1e-6, 1e-6], efficiency: 0.5, sourcePowerDbm: 10 };
    const [row] = sweep({
      networks: [own],
      scenario: { sourcePowerDbm: 30, efficiency: undefined },
    }).rows;
    expect(row).toMatchObject({
      mean: solve({ ...own, sourcePowerDbm: 30 }).throughput,
      tooFewDraws: false,
    });
  });

  test.each([
    [{ over: { relays: [1, 2] } }, /^relays cannot change the gains of your networks/],
    [{ scenario: { fading: "rayleigh" } }, /^fading cannot change/],
    [{ scenario: { power: 1 } }, /unknown field "power"/],
    [{ draws: 10 }, /^draws must be left out/],
    [{ networks: [] }, /^networks must be a list/],
    [{ networks: [networks[0], { gains: [2, 1] }] }, /^networks\[1\]: gains\[0\]/],
  ])("refuse %j before the first one", (options, message) => {
    expect(() => sweep({ networks, ...options, onProgress: () => expect.unreachable() })).toThrow(
      message,
    );
  });
});

describe("an estimation error", () => {
  const scenario = { relays: 1, estimationErrorDb: 2 };

  test("is seen by the scheme, which is judged on the true gains", () => {
    const seen = [];
    const spy = (network) => {
      seen.push(network);
      return solve(network);
    };
    const [own, exact] = sweep({ scenario, schemes: [spy, "exact"] }).rows;
    const networks = drawNetworks({ scenario: { relays: 1 } });
    const errorsDb = networks.flatMap(({ gains }, i) =>
      gains.map((gain, k) => 10 * Math.log10(seen[i].gains[k] / gain)),
    );
    expectClose(Math.hypot(...errorsDb) / Math.sqrt(2000), 2, 0.05);
    const achieved = networks.map((network, i) => evaluate(network, solve(seen[i])).throughput);
    expectClose(exact.mean, achieved.reduce((a, b) => a + b) / 1000, 1e-12);
    expect(own.mean).toBe(exact.mean);
  });

  test("costs every protocol something, and a fixed ratio nothing", () => {
    const schemes = ["exact", "power-splitting", "free-slots", "fixed-0.5"];
    const { rows } = sweep({ over: { estimationErrorDb: [0, 2] }, schemes, draws: 100 });
    expect(schemes.map((_, i) => Math.sign(rows[i + 4].mean - rows[i].mean))).toEqual([
      -1, -1, -1, 0,
    ]);
  });

  test("has no least power", () => {
    expect(() => powerForOutage({ scenario, throughput: 1, probability: 0.1 })).toThrow(
      /^estimationErrorDb must be 0/,
    );
  });
});

describe.each([
  ["bit/s", 1 / Math.LN2],
  ["bit/s/Hz", 1 / Math.LN2 / 2e6],
])("in %s", (unit, factor) => {
  const nats = { scenario: { relays: 1, bandwidthHz: 2e6 }, draws: 40 };

  test.each([
    ["a sweep", (options) => sweep(options).rows[0]],
    ["a placement", (options) => sweepPlacement({ ...options, stepM: 8 })[0]],
    ["the direct link", directLink],
  ])("%s scales its mean and its interval alike", (_, run) => {
    const [plain, scaled] = [run(nats), run({ ...nats, unit })];
    expect([plain.unit, scaled.unit]).toEqual([undefined, unit]);
    for (const field of ["mean", "ci95Low", "ci95High"])
      expectClose(scaled[field], factor * plain[field], 1e-12);
  });

  test.each([
    [
      "outage",
      (options, throughput) =>
        outageProbability({ ...options, throughputs: [throughput] })[0].probability,
    ],
    [
      "its power",
      (options, throughput) =>
        powerForOutage({ ...options, throughput, probability: 0.5 }).sourcePowerDbm,
    ],
    ["the break-even", (options, throughput) => breakEvenBlockageDb({ ...options, throughput })],
  ])("%s takes its target in that unit", (_, run) => {
    expectClose(run({ ...nats, unit }, 2e6 * factor), run(nats, 2e6), 1e-8);
  });
});

test("cut gains make one note for a whole sweep, and a column", () => {
  const notes = [];
  const scenario = { pathLossExponent: 0, fading: "rayleigh" };
  const { rows } = sweep({
    scenario,
    over: { referenceLossDb: [0, 60] },
    draws: 100,
    onNote: (note) => notes.push(note),
  });
  expect(rows[0].cutDraws).toBeGreaterThan(60); // 1 − (1 − 1/e)³ is 75 %
  expect(rows[1].cutDraws).toBe(0);
  expect(notes).toEqual([expect.stringMatching(`^${rows[0].cutDraws} of 200 draws`)]);
});

test("a mean that underflows keeps its logarithm", () => {
  const scenario = { relays: 80, totalDistanceM: 270, fading: "none" };
  const [row] = sweep({ scenario, draws: 3 }).rows;
  expect(row.mean).toBe(0);
  expectClose(row.logMean, solve(meanNetwork(scenario)).logThroughput, 1e-14);
});

test("unnamed schemes and laws are numbered", () => {
  const { rows } = sweep({
    over: { fading: [() => 1, "none", () => 2] },
    schemes: [() => 0.5, () => 0.6],
    draws: 2,
  });
  expect(rows.map((row) => `${row.fading}/${row.scheme}`)).toEqual(
    ["custom", "none", "custom 2"].flatMap((law) => [`${law}/custom`, `${law}/custom 2`]),
  );
});

test("a fixed ratio that breaks the floor is refused before the first draw", () => {
  const options = {
    over: { minDecodeShare: [0, 0.3] },
    schemes: ["fixed-0.75"],
    onProgress: () => expect.unreachable(),
  };
  expect(() => sweep(options)).toThrow(/"fixed-0.75".*minDecodeShare is 0.3/);
});

test("time-switching relaying has the outage that quadrature gives", () => {
  const alpha = 0.267;
  const scheme = () => ({
    harvestShares: [(2 * alpha) / (1 + alpha)],
    slotShares: [(1 + alpha) / 2, (1 - alpha) / 2],
  });
  const scenario = {
    relays: 1,
    pathLossExponent: 0,
    referenceLossDb: 0,
    allowGainAboveOne: true,
    fading: "rayleigh",
    efficiency: 1,
    sourcePowerDbm: -114 + 10 * Math.log10(50),
  };
  const throughputs = [(3 * (1 - alpha)) / 2];
  const [row] = outageProbability({
    scenario,
    scheme,
    throughputs,
    unit: "bit/s/Hz",
    draws: 20_000,
  });
  expect(Math.abs(1 - row.probability - 0.6445)).toBeLessThan(3 * Math.sqrt(0.23 / 20_000));
});
