// In this process and with few draws: notebooks.test.ts has them on the kernel, as they are saved.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import * as library from "../../lib";
import { setFrontEnd } from "../../lib/host/front-end";
import { createCellRunner } from "../../lib/kernel/cells/run";
import * as notebook from "../../lib/notebook";
import * as paper from "../../lib/paper";
import { notebookPaths } from "../../scripts/notebooks/run.mjs";
import { root } from "../support";

const cellsOf = (name, type) =>
  JSON.parse(readFileSync(join(root, "notebooks", `${name}.ipynb`), "utf8"))
    .cells.filter(({ cell_type }) => cell_type === type)
    .map(({ source }) => source.join(""));

const modules = {
  "ts-swipt": { ...library, saveSweep() {} },
  "ts-swipt/paper": paper,
  "ts-swipt/notebook": notebook,
};

describe.each(["00-start", "04-figures-2-4", "10-playground"])("%s takes", (name) => {
  test.each([
    'fading: "none", hopDistancesM: [2, 3, 5], efficiency: [0.9, 0.5], referenceLossDb: 45',
    'fading: "nakagami", nakagamiM: 2, shadowingDb: 3, estimationErrorDb: 1, minDecodeShare: 0.01',
    'harvester: { model: "table", inputDbm: [-60, -10, 0], efficiency: [0.08, 0.35, 0.55] }',
    "circuitPowerDbm: [30, 20], fading: (random) => 2 * random(), allowGainAboveOne: true",
  ])("%s", async (fields) => {
    const shown = [];
    setFrontEnd({ display: (output) => shown.push(output), wantsPictures: false });
    const run = createCellRunner((module) => modules[module]);
    const [parameters, ...rest] = cellsOf(name, "code");
    await run(parameters.replace("draws: 1000", "draws: 5"), 1);
    await run(`Object.assign(scenario, { ${fields} })`, 1);
    for (const [i, cell] of rest.entries()) await run(cell, i + 2);
    expect(shown.length).toBeGreaterThanOrEqual(rest.length);
    expect(shown.filter(({ metadata }) => metadata?.failed)).toEqual([]);
  });
});

test("the start page links to every notebook, and names modules that exist", () => {
  const text = cellsOf("00-start", "markdown").join("\n");
  const linked = new Set(text.match(/[\w-]+\.ipynb/g).sort());
  expect([...linked]).toEqual(
    notebookPaths()
      .slice(1)
      .map((path) => basename(path)),
  );
  const named = [...text.matchAll(/`(\w+\/[\w/-]*(?:\.ts|\/))`/g)].map(([, path]) => path);
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((path) => !existsSync(join(root, "lib", path)))).toEqual([]);
});
