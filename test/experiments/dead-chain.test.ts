import { expect, onTestFinished, test, vi } from "vitest";
import design from "../../data/reference/design.json";
import {
  drawNetworks,
  fixedRateThroughput,
  outageProbability,
  powerForOutage,
  sweep,
  sweepPlacement,
} from "../../lib";
import { hasTooFewDraws, showIntervals } from "../../lib/rows/intervals";

const { harvester } = design[5].scenario;
const asleep = "relay 1 receives at most −20 dBm, and its rectifier needs −14 dBm";
const onNote = () => undefined;

const experiments = {
  sweep: (options) => sweep(options).rows,
  outageProbability: (options) => outageProbability({ ...options, throughputs: [1, 10] }),
  fixedRateThroughput,
};

test.each(Object.keys(experiments))("%s says why a chain is dead, and warns once", (name) => {
  for (const draws of [200, Infinity]) {
    const warnings = [];
    const schemes = ["exact", "fixed-0.5", "best-splitting"];
    const options = { scenario: { harvester }, schemes, draws };
    const rows = experiments[name]({ ...options, onNote: (note) => warnings.push(note) });
    expect(warnings).toEqual([expect.stringContaining(asleep)]);
    expect(showIntervals(rows, "mean").notes).toEqual(warnings);
    expect(rows.some(hasTooFewDraws)).toBe(false);
  }
});

test.each([
  [{ circuitPowerDbm: -30 }, "relay 2 harvests at most −81 dBm, and its circuits need −30 dBm"],
  [{ meanGains: [1, 0, 1] }, "hop 2 has a gain of 0"],
  [
    { harvester: { model: "logistic", maxOutputW: 0.02, steepnessPerW: 6400, midpointW: 0.003 } },
    "next to nothing. At the mean gains, relay 1 receives at most −20 dBm, from which its rectifier gives only −82 dBm",
  ],
])("the note names the cause: %#", (scenario, reason) => {
  expect(sweep({ scenario, onNote }).rows[0].note).toMatch(reason);
});

test("the reader's networks and a placement get it too", () => {
  const networks = drawNetworks({ scenario: { harvester }, draws: 21 });
  expect(sweep({ networks, onNote }).rows[0].note).toMatch("At the median gains, relay 1 receives");
  const rows = sweepPlacement({ scenario: { relays: 1, harvester }, stepM: 8 });
  expect(rows.map(({ note }) => note)).toEqual([undefined, expect.stringContaining("rectifier")]);
});

test("a sweep that comes alive gives no warning, and shows one note for its dead points", () => {
  const { rows } = sweep({
    scenario: { relays: 1, totalDistanceM: 4, harvester },
    over: { sourcePowerDbm: [20, 25, 30, 37, 50] },
    onNote: () => expect.unreachable(),
  });
  expect(rows.map(({ note }) => note?.startsWith("The chain"))).toEqual([
    true,
    true,
    true,
    undefined,
    undefined,
  ]);
  expect(showIntervals(rows, "mean").notes).toEqual([
    expect.stringMatching(/at sourcePowerDbm = 30\..* −21 dBm.* 2 more notes like this/),
  ]);
});

test("a scheme that starves a living chain is named", () => {
  const scenario = { relays: 1, circuitPowerDbm: -32 };
  const { rows } = sweep({ scenario, schemes: ["exact", "fixed-0.1"] });
  expect(rows[0]).not.toHaveProperty("note");
  expect(rows[1].note).toMatch(
    'under "fixed-0.1". At the mean gains, relay 1 harvests at most −37',
  );
});

test("a target that no power reaches is explained at the most power", () => {
  const options = { scenario: { harvester }, throughput: 1, probability: 0.1, draws: 100, onNote };
  expect(powerForOutage(options)).toMatchObject({
    sourcePowerDbm: Infinity,
    note: expect.stringContaining(
      "The outage is too high at any source power. At the mean gains, relay 2 receives at most −53",
    ),
  });
  expect(powerForOutage({ ...options, scenario: { relays: 1, harvester } })).not.toHaveProperty(
    "note",
  );
});

test("a warning that several calls in a row would give is printed once", async () => {
  const warn = vi.spyOn(console, "warn").mockReturnValue();
  onTestFinished(() => warn.mockRestore());
  const run = () => sweep({ scenario: { harvester }, draws: 2 });
  run();
  run();
  expect(warn).toHaveBeenCalledTimes(1);
  await Promise.resolve();
  run();
  expect(warn).toHaveBeenCalledTimes(2);
});
