import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  breakEvenBlockageDb,
  directLink,
  meanNetwork,
  outageProbability,
  plotLines,
  powerForOutage,
  saveSweep,
  saveTable,
  solve,
  sweep,
  sweepPlacement,
} from "../../lib";
import { setStopCheck } from "../../lib/model/stopping";
import { figure3, figure5 } from "../../lib/paper";
import { verify } from "../../lib/results/verify";
import { expectClose, scratch } from "../support";

const draws = Infinity;
const onNote = () => undefined;
const oneRelay = { relays: 1 };

test("rows keep their shape, and their interval has no width", () => {
  const options = { over: { relays: [1] }, unit: "bit/s" };
  const [[row], [simulated]] = [draws, 10_000].map((n) => sweep({ ...options, draws: n }).rows);
  expect(Object.keys(row)).toEqual([...Object.keys(simulated), "analytic"]);
  expect(row).toMatchObject({ ci95Low: row.mean, ci95High: row.mean, tooFewDraws: false });
  expectClose(row.mean, simulated.mean, 0.01);
  expectClose(row.sdPerDraw, simulated.sdPerDraw, 0.03);
});

test("gains that never vary give the one throughput that there is", () => {
  const scenario = { fading: "none" };
  const { throughput } = solve(meanNetwork(scenario));
  const [row] = sweep({ scenario, draws }).rows;
  expectClose(row.mean, throughput, 1e-12);
  expect(row.sdPerDraw).toBe(0);
  const outages = outageProbability({ scenario, throughputs: [700, 730], draws });
  expect(outages.map(({ probability }) => probability)).toEqual([0, 1]);
  const { sourcePowerDbm } = powerForOutage({ scenario, throughput, probability: 0.1, draws });
  expect(sourcePowerDbm).toBeCloseTo(40, 9);
});

test("a chain that can never carry anything has the mean 0", () => {
  const harvester = { model: "piecewise-linear", saturationDbm: -30 };
  const scenario = { harvester, circuitPowerDbm: -20 };
  expect(sweep({ scenario, draws, onNote }).rows[0]).toMatchObject({ mean: 0, sdPerDraw: 0 });
  const power = powerForOutage({ scenario, throughput: 1, probability: 0.5, draws, onNote });
  expect(power.sourcePowerDbm).toBe(Infinity);
});

test("a nearly dead point does not refuse its sweep", () => {
  const scenario = { fading: "rayleigh", circuitPowerDbm: -40 };
  const over = { sourcePowerDbm: [20, 40] };
  const means = sweep({ scenario, over, schemes: ["fixed-0.75"], draws, onNote }).rows.map(
    ({ mean }) => mean,
  );
  expect(means[0]).toBe(0);
  expect(means[1]).toBeGreaterThan(0);
});

test("a distribution function can start at a target of 0", () => {
  const [row] = outageProbability({
    scenario: { circuitPowerDbm: -30 },
    throughputs: [0],
    draws,
    onNote,
  });
  expect(row.probability).toBe(0);
});

test("placement, the direct link and the paper's figures take it", () => {
  const { mean } = sweep({ scenario: oneRelay, draws }).rows[0];
  const placed = sweepPlacement({ scenario: oneRelay, stepM: 4, draws });
  expect(placed[1]).toMatchObject({ relay1M: 5, mean, analytic: true });
  expect(figure3({ values: [1], draws }).rows[0]).toMatchObject({ scheme: "exact", mean });
  const blockageDb = breakEvenBlockageDb({ throughput: mean, draws });
  expectClose(directLink({ blockageDb, draws }).mean, mean, 1e-6);
});

test("it reports progress, and obeys Stop within a point", () => {
  const shares = [];
  const onProgress = (done, total) => shares.push(done / total);
  sweep({ scenario: oneRelay, over: { sourcePowerDbm: [20, 30] }, draws, onProgress });
  expect(shares).toEqual([0.5, 1]);

  let polls = 0;
  onTestFinished(() => setStopCheck(undefined));
  setStopCheck(() => {
    if (++polls > 50) throw new Error("stopped");
  });
  expect(() => sweep({ scenario: { relays: 30 }, draws })).toThrow("stopped");
});

test("a saved sweep verifies, until a value is changed", async () => {
  const folder = scratch();
  const scenario = { meanGains: [1, 2], fading: "nakagami", nakagamiM: [1, 3] };
  await saveSweep(folder, { sweep: sweep({ scenario, over: { sourceSnrDb: [10, 20] }, draws }) });
  const differences = () => verify(folder, () => () => undefined).differences;
  expect(differences()).toEqual([]);
  const path = join(folder, "sweep.csv");
  writeFileSync(path, readFileSync(path, "utf8").replace(/exact,(\d)/, "exact,1$1"));
  expect(differences()[0]).toMatch(/line 2, mean/);
});

test.each([
  [{ schemes: ["exact", "free-slots"] }, /"free-slots".*number of draws/],
  [{ schemes: ["barrier"] }, /"barrier".*use "exact"/],
  [{ schemes: [function mine() {}] }, /"mine"/],
  [{ scenario: { fading: () => 1 } }, /density.*built-in law/],
  [{ over: { estimationErrorDb: [0, 1] } }, /estimationErrorDb/],
  [{ networks: [{ gains: [0.1, 0.1] }] }, /left out, since networks/],
  [{ over: { relays: [1, 101] } }, /at most 100 relays/],
  [{ scenario: { minDecodeShare: 0.5 }, schemes: ["fixed-0.75"] }, /minDecodeShare/],
])("%j is refused before any work", (options, message) => {
  const onProgress = () => expect.unreachable();
  expect(() => sweep({ ...options, draws, onProgress })).toThrow(message);
});

test("what is out of its range is refused", () => {
  const scenario = { relays: 1, ricianKFactor: [0, 1e12] };
  expect(() => sweep({ scenario, draws })).toThrow(/cannot vouch for "exact".*number of draws/);
  expect(() => figure5({ draws })).toThrow(/^draws must be finite/);
});

test.each([
  [{}, true],
  [{ schemes: ["free-slots"] }, false],
  [{ scenario: { estimationErrorDb: 1 } }, false],
])("with %j, whether the note on too few draws points here is %s", async (options, points) => {
  const { rows } = sweep({ over: { relays: [2] }, draws: 20, ...options });
  expect(rows).toEqual(JSON.parse(JSON.stringify(rows)));
  const path = join(scratch(), "table.md");
  await saveTable(path, rows);
  for (const text of [
    readFileSync(path, "utf8"),
    JSON.stringify(plotLines(rows, { x: "relays" })),
  ]) {
    expect(text).toMatch(/Too few draws/);
    expect(text.includes("draws: Infinity")).toBe(points);
  }
});
