import { describe, expect, test } from "vitest";
import { drawNetworks, evaluate, outageProbability, powerForOutage, sweep } from "../../lib";
import { expectClose } from "../support";

const draws = 40;
const table = { model: "table", inputDbm: [-30, 0], efficiency: [0.2, 0.5] };
const normalised = { meanGains: [1, 1], sourceSnrDb: 20, fading: "rayleigh" };

describe("a swept ratio", () => {
  test.each([
    [["ratio", "relays", "efficiency"]],
    [["relays", "ratio", "efficiency"]],
    [["relays", "efficiency", "ratio"]],
  ])("gives each row what its own sweep gives, in the order %j", (fields) => {
    const axes = { ratio: [0.2, 0.5, 0.9], relays: [1, 2], efficiency: [0.4, 0.8] };
    const over = Object.fromEntries(fields.map((field) => [field, axes[field]]));
    const { rows } = sweep({ over, schemes: ["fixed", "exact", "splitting"], draws });
    expect(new Set(rows.map((row) => [...fields.map((f) => row[f]), row.scheme].join())).size).toBe(
      36,
    );
    for (const { ratio, relays, efficiency, scheme, mean } of rows) {
      const schemes = [scheme === "exact" ? scheme : `${scheme}-${ratio}`];
      expect(mean).toBe(sweep({ scenario: { relays, efficiency }, schemes, draws }).rows[0].mean);
    }
  });

  test("runs any other scheme once a draw", () => {
    let calls = 0;
    const counted = () => {
      calls++;
      return 0.5;
    };
    const { rows } = sweep({
      over: { ratio: [0.1, 0.2, 0.3] },
      schemes: ["fixed", counted],
      draws,
    });
    expect([rows.length, calls]).toEqual([6, draws]);
  });

  test("carries 0 for certain at its ends", () => {
    const over = { ratio: [0, 1] };
    for (const row of sweep({ over, schemes: ["fixed", "splitting"], draws }).rows) {
      expect(row).toMatchObject({ mean: 0, ci95High: 0, tooFewDraws: false });
    }
  });
});

test("an outage row is the share of that point's draws below the target", () => {
  const rows = outageProbability({
    scenario: normalised,
    over: { sourceSnrDb: [5, 15], ratio: [0.3, 0.6] },
    schemes: ["fixed", "splitting"],
    throughputs: [0.5, 1],
    unit: "bit/s/Hz",
    draws,
  });
  expect(rows).toHaveLength(16);
  for (const { sourceSnrDb, ratio, scheme, throughput, probability } of rows) {
    const below = drawNetworks({ scenario: { ...normalised, sourceSnrDb }, draws }).filter(
      ({ gains }) => {
        const snr = 10 ** (sourceSnrDb / 10) * gains[0];
        const relay =
          scheme === "fixed" ? (1 - ratio) * Math.log2(1 + snr) : Math.log2(1 + (1 - ratio) * snr);
        return Math.min(relay, Math.log2(1 + snr * 0.9 * ratio * gains[1])) / 2 < throughput;
      },
    );
    expect(probability).toBe(below.length / draws);
  }
});

test.each(["fixed-0.4", "splitting-0.7", "power-splitting", () => 0.6])(
  "the power for an outage under %s is the least that gives it",
  (scheme) => {
    const target = { scenario: normalised, scheme, draws };
    const { sourceSnrDb } = powerForOutage({ ...target, throughput: 1e6, probability: 0.1 });
    const over = { sourceSnrDb: [sourceSnrDb - 1e-6, sourceSnrDb + 1e-6] };
    const rows = outageProbability({ ...target, throughputs: [1e6], over });
    expect(rows.map(({ probability }) => probability)).toEqual([5 / 40, 4 / 40]);
  },
);

test("sourceSnrDb is over each of your networks' own noise", () => {
  const networks = [1e3, 1e6].map((bandwidthHz) => ({ gains: [0.5, 1], bandwidthHz }));
  const options = { networks, scenario: { sourceSnrDb: 10 }, unit: "bit/s/Hz" };
  const [{ mean }] = sweep({ ...options, schemes: ["fixed-0.5"] }).rows;
  expectClose(mean, Math.log2(1 + 5) / 4, 1e-12);
});

test("a function may change all of its network, and no other scheme sees that", () => {
  const lists = { efficiency: [0.5, 0.6], circuitPowerDbm: [-40, -50], harvester: table };
  const spoiler = (network) => {
    const { gains, efficiency, circuitPowerDbm, harvester } = network;
    gains.sort((a, b) => a - b);
    for (const list of [efficiency, circuitPowerDbm, harvester.inputDbm, harvester.efficiency]) {
      list.fill(0);
    }
    network.sourcePowerDbm = 0;
    harvester.model = "linear";
    return 0.5;
  };
  const options = { scenario: { meanGains: [0.01, 0.1, 0.1], ...structuredClone(lists) }, draws };
  const [own, fixed] = sweep({ ...options, schemes: [spoiler, "fixed-0.5"] }).rows;
  const networks = drawNetworks({ scenario: { meanGains: [0.01, 0.1, 0.1], ...lists }, draws });
  const sum = networks.reduce((total, network) => total + evaluate(network, 0.5).throughput, 0);
  expect(sum).toBeGreaterThan(0);
  for (const { mean } of [own, fixed]) expectClose(mean, sum / draws, 1e-12);
});

test("a function may be named fixed or splitting", () => {
  const own = { fixed: () => 0.75, splitting: () => 0.75, "splitting-0.6": () => 0.75 };
  const { rows } = sweep({ schemes: ["fixed-0.75", ...Object.values(own)], draws });
  expect(rows.map(({ scheme }) => scheme).slice(1)).toEqual(Object.keys(own));
  expect(new Set(rows.map(({ mean }) => mean)).size).toBe(1);
});

describe("a swept field with no effect", () => {
  function notesOf(run, options) {
    const notes = [];
    run({ draws, ...options, onNote: (note) => notes.push(note) });
    return notes.filter((note) => !note.startsWith("The chain carries"));
  }

  test.each([
    [{ fading: "rayleigh" }, { ricianKFactor: [1, 7], relays: [1, 2] }, /another fading law/],
    [{ harvester: table, totalDistanceM: 2 }, { efficiency: [0.5, 0.9] }, /own curve/],
    [{ referenceLossDb: 40 }, { carrierHz: [1e9, 2e9] }, /referenceLossDb/],
    [{}, { ratio: [0.1, 0.2] }, /"fixed"/],
    [normalised, { noiseDbmPerHz: [-174, -100] }, /same results/],
    [{ totalDistanceM: 3 }, { pathLossExponent: [2, 4] }, /same results/],
    [{}, { estimationErrorDb: [0, 3] }, /same results/],
  ])("gets one note: %j over %j", (scenario, over, reason) => {
    const notes = notesOf(sweep, { scenario, over, schemes: ["fixed-0.5"] });
    expect(notes).toEqual([expect.stringMatching(`^sweeping ${Object.keys(over)[0]} has no`)]);
    expect(notes[0]).toMatch(reason);
  });

  test("gets it in an outage too, even with no event", () => {
    const options = { scenario: { fading: "rayleigh" }, over: { ricianKFactor: [1, 7] } };
    expect(notesOf(outageProbability, { ...options, throughputs: [1e-9] })).toHaveLength(1);
  });

  test.each([
    { over: { fading: ["rayleigh", "rician"], ricianKFactor: [1, 7] } },
    { over: { estimationErrorDb: [0, 3] }, schemes: ["fixed-0.5", "exact"] },
    { over: { sourcePowerDbm: [0, 10] }, scenario: { harvester: table } },
    { over: { sourcePowerDbm: [0, 10] }, scenario: { relays: 80, totalDistanceM: 300 } },
  ])("is not seen where there is an effect, or the chain is dead: %j", (options) => {
    expect(notesOf(sweep, options)).toEqual([]);
  });
});

const outage = (options) => outageProbability({ throughputs: [1], ...options });
const power = (options) => powerForOutage({ throughput: 1, probability: 0.1, ...options });
const own = { networks: [{ gains: [0.1, 0.1] }] };

test.each([
  [sweep, { schemes: ["fixed"] }, /"fixed" needs a ratio/],
  [sweep, { over: { ratio: [0.5, 75] }, schemes: ["fixed"] }, /^over.ratio\[1\] must be/],
  [sweep, { over: { ratio: 0.5 }, schemes: ["fixed"] }, /^over.ratio must be a list/],
  [sweep, { schemes: ["splitting-1.5"] }, /^schemes\[0\] must be .*splitting-0.75/],
  [
    sweep,
    { scenario: { minDecodeShare: 0.2 }, over: { ratio: [0.9] }, schemes: ["splitting"] },
    /^over.ratio must be at most 0.8, since minDecodeShare/,
  ],
  [sweep, { scenario: normalised, over: { sourcePowerDbm: [1] } }, /sourceSnrDb .* sourcePowerDbm/],
  [sweep, { ...own, scenario: { meanGains: [1, 1] } }, /^meanGains cannot change/],
  [sweep, { scenario: { ricianKFactor: [1, 2, 3] }, over: { relays: [2, 3] } }, /^ricianKFactor/],
  [outage, { scheme: "exact", schemes: ["exact"] }, /^scheme takes the place of schemes/],
  [outage, { over: { relay: [1] } }, /"relay" in over/],
  [power, { scheme: "exact", protocol: "free-slots" }, /^protocol takes the place of scheme/],
  [power, { protocol: "barrier" }, /^protocol must be one of/],
  [power, { scheme: "splitting" }, /"splitting" needs a ratio/],
])("mistake %# is named", (run, options, message) => {
  expect(() => run(options)).toThrow(message);
});
