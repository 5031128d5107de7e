import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import {
  breakEvenBlockageDb,
  directLink,
  drawNetworks,
  fixedRateThroughput,
  outageProbability,
  plotLines,
  powerForOutage,
  saveExperiment,
  saveSweep,
  saveTable,
  sweep,
  sweepPlacement,
} from "../../lib";
import { compareTable } from "../../lib/results/compare";
import { describeLines } from "../../lib/results/line-numbers";
import { csvToTable, tableToCsv } from "../../lib/tables/csv";
import { scratch, swipt } from "../support";
import { check, forge, read, saved } from "./support";

const outage = {
  scenario: { meanGains: 1, fading: "nakagami", nakagamiM: 2 },
  over: { sourceSnrDb: [10, 20] },
  throughputs: [0.5],
  unit: "bit/s/Hz",
};
const analysisAndSimulation = [
  { ...outage, draws: Infinity },
  { ...outage, draws: 200 },
];
const oneRelay = { relays: 1 };

describe.each([
  ["outageProbability", outageProbability, outage, "probability"],
  ["sweep", sweep, { scenario: oneRelay, schemes: ["exact", "fixed-0.5"] }, "mean"],
  ["sweepPlacement", sweepPlacement, { scenario: oneRelay, stepM: 8 }, "mean"],
  ["powerForOutage", powerForOutage, { throughput: 100, probability: 0.1 }, "source_power_dbm"],
  ["fixedRateThroughput", fixedRateThroughput, { scenario: oneRelay }, "mean"],
  [
    "the best fixed ratios",
    outageProbability,
    { scenario: oneRelay, throughputs: [2e6], scheme: "best-fixed" },
    "probability",
  ],
  ["directLink", directLink, { blockageDb: 40 }, "mean"],
  [
    "breakEvenBlockageDb",
    breakEvenBlockageDb,
    { scenario: { fading: "none" }, throughput: 700 },
    "blockage_db",
  ],
])("%s", (_, experiment, options, column) => {
  test.each([50, Infinity])(
    "with %d draws verifies, but not with a wrong answer",
    async (draws) => {
      const { folder, rows } = await saved(experiment, { ...options, draws });
      expect(check(folder)).toMatchObject({
        differences: [],
        rows: { stored: rows.length, recomputed: rows.length },
        notRecomputed: [],
      });
      forge(folder, "rows.csv", ([first]) => (first[column] *= 1.0001));
      expect(check(folder).differences).toEqual([
        expect.stringContaining(`line 2, ${column}: stored`),
      ]);
    },
  );
});

test("it returns the experiment's own rows, and the CSV says false for the simulation", async () => {
  const { folder, rows } = await saved(outageProbability, analysisAndSimulation);
  expect(rows).toEqual(analysisAndSimulation.flatMap((options) => outageProbability(options)));
  const table = csvToTable(read(folder, "rows.csv"));
  expect(table.map(({ analytic }) => analytic)).toEqual(["true", "true", "false", "false"]);
  expect(table.map(({ probability }) => +probability)).toEqual(rows.map((row) => row.probability));
});

/** Copies of a JSON value, each with one leaf changed or one field removed. */
function* changesTo(value) {
  if (typeof value !== "object") return yield typeof value === "number" ? value + 1 : `${value}x`;
  for (const key of Object.keys(value)) {
    const withLeaf = (leaf) => Object.assign(structuredClone(value), { [key]: leaf });
    for (const changed of changesTo(value[key])) yield withLeaf(changed);
    if (!Array.isArray(value)) yield withLeaf(undefined);
  }
}

test("no field of a manifest can change unnoticed, even one on which no number depends", async () => {
  const options = analysisAndSimulation.map((run) => ({ ...run, over: { sourceSnrDb: [10] } }));
  const { folder } = await saved(outageProbability, options);
  const manifest = JSON.parse(read(folder, "manifest.json"));
  const passes = (changed) => {
    writeFileSync(join(folder, "manifest.json"), JSON.stringify(changed));
    try {
      return check(folder).differences.length === 0;
    } catch (error) {
      expect(error.name, error.stack).toBe("InputError");
      return false;
    }
  };
  const changes = [...changesTo(manifest)];
  expect(changes.length).toBeGreaterThan(70);
  expect(changes.filter(passes)).toEqual([]);
  expect(passes(manifest)).toBe(true);
});

test("runs that differ in the scenario or the seed get columns that tell them apart", async () => {
  const { folder, rows } = await saved(sweep, [
    { scenario: { fading: "rayleigh" }, over: { relays: [1, 3] }, draws: 20 },
    { draws: 20, seed: 7 },
  ]);
  expect(rows.map(({ fading, relays, seed, draws }) => [fading, relays, seed, draws])).toEqual([
    ["rayleigh", 1, 1, undefined],
    ["rayleigh", 3, 1, undefined],
    ["rician", 2, 7, undefined],
  ]);
  expect(check(folder)).toMatchObject({ differences: [], seeds: [1, 7] });
});

test("a single answer becomes a row that says what was asked", async () => {
  const options = [0.1, 0.2].map((probability) => ({ throughput: 100, probability, draws: 100 }));
  const { rows } = await saved(powerForOutage, options);
  expect(rows).toEqual(
    options.map((run) => ({
      throughput: 100,
      outage: run.probability,
      scheme: "exact",
      ...powerForOutage(run),
    })),
  );
});

test("runs on the same networks share a file, and others have their own", async () => {
  const [a, b] = [1, 2].map((seed) => drawNetworks({ draws: 5, seed }));
  const options = [{ networks: a }, { networks: b }, { networks: a, schemes: ["fixed-0.5"] }];
  const { folder, rows } = await saved(sweep, options);
  expect(rows.map(({ networks }) => networks)).toEqual([1, 2, 1].map((n) => `networks-${n}.json`));
  expect(JSON.parse(read(folder, "networks-2.json"))).toEqual(b);
  expect(check(folder)).toMatchObject({
    differences: [],
    rows: { recomputed: 3 },
    notRecomputed: [],
  });
});

test("a scheme is the reader's in one run and built in in the next", async () => {
  const fixed = () => 0.9;
  const over = { ratio: [0.2] };
  const { folder } = await saved(sweep, [
    { over, schemes: [fixed, "exact"], draws: 5, onNote: () => undefined },
    { over, schemes: ["fixed"], draws: 5 },
  ]);
  expect(check(folder)).toMatchObject({
    differences: [],
    rows: { stored: 3, recomputed: 2 },
    notRecomputed: ['rows.csv, line 2: your scheme "fixed"'],
  });
});

describe("what a search chose", () => {
  const options = { scenario: { relays: 1, totalDistanceM: 3 }, schemes: ["best-fixed", "exact"] };
  let rows;
  beforeAll(() => {
    rows = [Infinity, 200].flatMap((draws) => fixedRateThroughput({ ...options, draws }));
  });
  const withDecodeShare = (factor) => (row) => {
    const decodeShare = factor * row.decodeShares[0];
    return { harvestShares: [1 - decodeShare], decodeShares: [decodeShare] };
  };
  const otherDesign = (factor) => (row) => ({
    ...withDecodeShare(1.002)(row),
    mean: factor * row.mean,
  });

  // Rows 0 and 1 are analytic, and rows 2 and 3 simulated.
  test.each([
    ["shares may be a little off", 0, withDecodeShare(1.002), /^$/],
    [
      "shares that are far off are named",
      0,
      withDecodeShare(1.2),
      /^rows, line 2: the shares, since/,
    ],
    [
      "there is a share for each relay",
      0,
      () => ({ harvestShares: [0.5, 0.5] }),
      /line 2, harvest_shares/,
    ],
    ["another scheme has no shares", 1, () => ({ harvestShares: [0.5] }), /line 3, harvest_shares/],
    ["other shares must deliver the same", 0, otherDesign(1.0001), /line 2, mean/],
    ["on draws, they may deliver a little more", 2, otherDesign(1.0001), /^$/],
    ["but not much more", 2, otherDesign(1.02), /line 4, mean/],
    ["the rate may be a little off", 3, ({ target }) => ({ target: 1.002 * target }), /^$/],
    ["but not far", 3, ({ target }) => ({ target: 1.02 * target }), /line 5, target/],
    [
      "the same design has the same outage",
      2,
      ({ outage }) => ({ outage: outage + 0.005 }),
      /line 4, outage/,
    ],
  ])("%s", (_, index, change, finding) => {
    const stored = rows.map((row, i) => (i === index ? { ...row, ...change(row) } : row));
    const { differences, notRecomputed } = compareTable(
      "rows",
      tableToCsv(stored),
      { rows },
      "0.4.0",
    );
    expect([...differences, ...notRecomputed].join("\n")).toMatch(finding);
  });

  test("it goes into a table with no further options", async () => {
    const folder = scratch();
    await saveTable(join(folder, "a.md"), rows);
    expect(read(folder, "a.md")).toContain(`(${Number(rows[0].harvestShares[0].toPrecision(4))})`);
  });
});

test("a mean that the quadrature can only bound is named, and a larger one must be met", () => {
  const row = (mean) => ({ scheme: "exact", mean, analytic: true });
  const stored = tableToCsv([row(1e-87), row(1e-9), row(0)]);
  expect(compareTable("rows", stored, { rows: [row(0), row(0), row(0)] }, "0.3.0")).toEqual({
    differences: ["rows, line 3, mean: stored 1e-9, recomputed 0"],
    rows: { stored: 3, recomputed: 2 },
    notRecomputed: [expect.stringMatching(/^rows, line 2: a chain that is so rarely alive/)],
  });
});

test("a dead chain is saved with its note, which a table shows in place of advice about draws", async () => {
  const { folder, rows } = await saved(sweep, {
    over: { circuitPowerDbm: [-200, -30] },
    draws: 400,
  });
  expect(check(folder)).toMatchObject({ differences: [], rows: { recomputed: 2 } });
  await saveTable(join(folder, "a.md"), rows, { index: "circuitPowerDbm" });
  expect(read(folder, "a.md")).toMatch(/ 0 \(a\) .*\(a\) The chain carries nothing/s);
  expect(read(folder, "a.md")).not.toMatch(/†|draws/);
});

test("a relay and a law of the reader's own are named, and the other rows are recomputed", async () => {
  const relay = { name: "my relay", send: ({ receivedW, harvest }) => 0.5 * harvest(receivedW) };
  const law = { name: "Weibull", density: (w) => Math.sqrt(w) * Math.exp(-((w / 1.1077) ** 1.5)) };
  const options = { over: { fading: ["rayleigh", law] }, schemes: [relay, "exact"], draws: 20 };
  const swept = scratch();
  await saveSweep(swept, { sweep: sweep(options) });
  for (const folder of [swept, (await saved(sweep, options)).folder]) {
    expect(check(folder)).toMatchObject({
      differences: [],
      rows: { stored: 4, recomputed: 1 },
      notRecomputed: [
        expect.stringContaining('lines 2, 4: your scheme "my relay"'),
        expect.stringContaining('line 5: your fading law "Weibull"'),
      ],
    });
  }
});

test("the command counts rows, and names those that it did not recompute", async () => {
  const folder = scratch();
  const result = sweep({ over: { relays: [1, 2] }, draws: 5 });
  result.rows.push({ scheme: "hybrid", mean: 999 });
  await saveSweep(folder, { sweep: result });
  writeFileSync(join(folder, ".DS_Store"), "");
  const { stdout, status } = swipt(["verify", folder]);
  expect(stdout.split("\n").slice(1)).toEqual([
    "Verified: every hash matches, and recomputing confirms 2 of 3 rows.",
    "Checked by hash only:",
    '  sweep.csv, line 4: the scheme "hybrid", which the manifest does not list',
    "",
  ]);
  expect(status).toBe(0);
});

test("the command does not say Verified of a folder in which it recomputed nothing", async () => {
  const options = { throughput: 1, probability: 0.5, scheme: () => 0.5, draws: 9 };
  const { stdout } = swipt(["verify", (await saved(powerForOutage, options)).folder]);
  expect(stdout).toMatch(
    /nothing could be recomputed: 0 of 1 row\.\n.*\n.*line 2: your scheme "scheme"/,
  );
  expect(stdout).not.toContain("Verified");
});

test.each([
  [[2, 3], "lines 2, 3"],
  [[2, 3, 4, 5, 9], "lines 2 to 5, 9 (5 rows)"],
  [[2, 5, 7, 9, 11, 13, 14], "lines 2, 5, 7, …, 13, 14 (7 rows)"],
])("the lines %j are named", (lines, words) => expect(describeLines(lines)).toBe(words));

test("a row beyond the last run is named, and a note is not compared", async () => {
  const { folder } = await saved(outageProbability, { ...outage, draws: 9 });
  forge(folder, "rows.csv", (rows) => {
    rows[0].note = "Two\nlines.";
    rows.push({ ...rows[1], probability: 0 });
  });
  expect(check(folder)).toMatchObject({
    differences: [],
    rows: { stored: 3, recomputed: 2 },
    notRecomputed: ["rows.csv, line 5: a row which the manifest does not list"],
  });
});

test.each([
  [(text) => text.replaceAll(",", ";"), /^rows.csv, line 1: .* commas .* spreadsheet/],
  [(text) => `${text.trimEnd()},1\n`, /^rows.csv, line 3: \d+ values, but the header has/],
  [(text) => text.replace("ci95_low", "probability"), /line 1: .* "probability" twice/],
])("a table that was rewritten gets one reason, case %#", async (change, reason) => {
  const { folder } = await saved(outageProbability, { ...outage, draws: 9 });
  writeFileSync(join(folder, "rows.csv"), change(read(folder, "rows.csv")));
  expect(check(folder).differences).toEqual([
    expect.stringMatching(reason),
    expect.stringContaining("changed since it was written"),
  ]);
});

test("the figure is saved, and a function that reorders the rows does no harm", async () => {
  const folder = scratch();
  await saveExperiment(folder, {
    experiment: outageProbability,
    options: analysisAndSimulation,
    figure: (rows) => plotLines(rows.reverse(), { x: "sourceSnrDb", logY: true }),
  });
  expect(read(folder, "figure.svg")).toContain("Outage probability");
  expect(check(folder)).toMatchObject({
    differences: [],
    notRecomputed: ["figure.svg, figure.png"],
  });

  const warn = vi.spyOn(console, "warn").mockReturnValue();
  await saveExperiment(folder, { experiment: outageProbability, options: { ...outage, draws: 9 } });
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining("still has figure.svg and figure.png")],
  ]);
  warn.mockRestore();
});

test.each([
  [{ experiment: "sweep" }, /experiment must be one of the library's functions sweep, /],
  [{ experiment: (options) => sweep(options) }, /use saveTable/],
  [{ experiment: sweep, options: [] }, /options must be a list with at least one/],
  [{ experiment: sweep, options: [{ draws: 2 }, { drows: 2 }] }, /unknown field "drows"/],
  [{ experiment: sweep, options: null }, /options of sweep must be an object/],
  [
    { experiment: sweep, figure: { data: [], layout: {} } },
    /figure must be a function of the rows/,
  ],
  [{ experiment: sweep, options: { draws: 2 }, figure: () => undefined }, /figure/],
])("a mistake is named, and nothing is written: %#", async (toSave, message) => {
  const folder = scratch();
  await expect(saveExperiment(folder, toSave)).rejects.toThrow(message);
  expect(existsSync(join(folder, "manifest.json"))).toBe(false);
});

test("saveSweep sends rows to saveExperiment", async () => {
  const rows = outageProbability({ ...outage, draws: 9 });
  for (const results of [rows, { sweep: rows }, { sweep: { rows } }]) {
    await expect(saveSweep(scratch(), results)).rejects.toThrow(/use saveExperiment/);
  }
});

test("an edited folder is refused before the run, and replaced by force", async () => {
  const { folder } = await saved(sweep, { draws: 2 });
  const path = join(folder, "manifest.json");
  writeFileSync(path, readFileSync(path, "utf8").replace("{", '{ "remark": "mine",'));
  const toSave = { experiment: sweep, options: { draws: 2, onProgress: vi.fn() } };
  await expect(saveExperiment(folder, toSave)).rejects.toThrow(/manifest.json: edited .* force/);
  expect(toSave.options.onProgress).not.toHaveBeenCalled();
  await saveExperiment(folder, toSave, { force: true });
  expect(toSave.options.onProgress).toHaveBeenCalled();
  expect(check(folder).differences).toEqual([]);
});

test("with a size, the folder has the figure as a PDF, which its manifest covers", async () => {
  const folder = scratch();
  const toSave = { experiment: outageProbability, options: analysisAndSimulation };
  await expect(saveExperiment(folder, toSave, { size: "column" })).rejects.toThrow("no figure");

  const figure = (rows) => plotLines(rows, { x: "sourceSnrDb" });
  await saveExperiment(folder, { ...toSave, figure }, { size: "column" });
  const [, widthPt] = /MediaBox \[0 0 ([\d.]+)/.exec(read(folder, "figure.pdf"));
  expect((widthPt / 72) * 25.4).toBeCloseTo(88, 2);
  expect(Object.keys(JSON.parse(read(folder, "manifest.json")).files)).toContain("figure.pdf");
});
