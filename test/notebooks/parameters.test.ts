import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { sweep } from "../../lib";
import { notebookPaths } from "../../scripts/notebooks/run.mjs";
import { root } from "../support";
import {
  cellsOf,
  changedCells,
  faultsIn,
  freshKernel,
  isImports,
  isParameters,
  notebookNumbers,
  runAll,
} from "./reader";

const untimed = (cells) => cells.filter(({ tags }) => !tags.includes("timing"));

/** These compute nothing from the parameters in their imports, so those need not run again. */
const importsRunOnce = ["00", "04", "05", "09", "10", "11", "12", "13", "14"];

/** A search for one ratio is much quicker than one for two or three. */
const cheaper = {
  14: { "scenario.relays": 1, "scenario.fading": '"rayleigh"', "matched.relays": 1, count: 1 },
};

describe.each(notebookNumbers)("notebook %s", (number) => {
  test("has a parameters cell that runs first on a fresh kernel", async () => {
    const parameters = cellsOf(number).filter(isParameters);
    expect(parameters).toHaveLength(1);
    const [{ text }] = parameters;
    expect((await freshKernel()(text)).faults).toEqual([]);
    // No types are checked here, so we look for the import of each one that it names.
    const imported = /^import type \{(.*)\}/.exec(text)[1].match(/\w+/g);
    const named = [...text.matchAll(/(?:const \w+:|satisfies) (\w+)/g)].map(([, type]) => type);
    expect(imported).toEqual(expect.arrayContaining(named));
  });

  test("draws each figure from the parameters, the imports and the open cells alone", async () => {
    const cells = untimed(
      changedCells(number, { "scenario.sourcePowerDbm": 37, ...cheaper[number] }),
    );
    const inOrder = await runAll(cells);
    expect(faultsIn(inOrder)).toEqual([]);

    const run = freshKernel();
    const first = importsRunOnce.includes(number) ? changedCells(number) : cells;
    for (const { text } of [...first.filter(isParameters), ...first.filter(isImports)]) {
      expect((await run(text)).faults).toEqual([]);
    }
    await run(cells.find(isParameters).text);
    for (const { cell, figures } of inOrder) {
      if (isParameters(cell) || isImports(cell)) continue;
      if (figures.length > 0) {
        // In a block, so that no later figure can use what this one has computed.
        const alone = await run(`{ ${cell.text}\n}`);
        expect(alone.faults, cell.text).toEqual([]);
        expect(JSON.stringify(alone.figures), cell.text).toBe(JSON.stringify(figures));
      } else if (!cell.isFolded) {
        await run(cell.text); // it fails if it is about a figure's rows, and no figure may need it then
      }
    }
  });
});

/** What the first cell that holds `marker` shows, after the parameters, imports and `lessons`. */
async function shownBy(number, marker, change, lessons = []) {
  const cells = changedCells(number, change);
  const holding = (part) => cells.find((cell) => !isImports(cell) && cell.text.includes(part));
  const results = await runAll([
    ...cells.filter(isParameters),
    ...cells.filter(isImports),
    ...[...lessons, marker].map(holding),
  ]);
  expect(faultsIn(results)).toEqual([]);
  return results.at(-1);
}

test.each([
  [
    "03",
    "sliders for t",
    { mu: 200 },
    { mu: 200 },
    ["function psi", "function slopes", "function derivatives", "function algorithm1"],
  ],
  ["04", "interact(", { relays: 3, totalDistanceM: 25 }, { relays: 3, totalDistanceM: 25 }],
  ["10", "interact(", { relays: 3, efficiency: 0.33 }, { relays: 3, efficiency: 0.33 }],
  ["11", "outageProbability(", { shadowingDb: 12 }, { shadowingDb: 12 }],
  ["12", "reachM(", { antennaGainDbi: 12, "real.relays": 1 }, { antennaGainDbi: 12, relays: 1 }],
  ["12", "against a floor", { sourcePowerDbm: 10 }, { sourcePowerDbm: 10 }, ["function compare"]],
  ["13", "solveFreeSlots(", { relays: 3, efficiency: "[0.9, 0.5, 0.7]" }, { relays: 3 }],
  [
    "14",
    "interact(",
    { ...cheaper[14], totalDistanceM: 15 },
    { totalDistanceM: 15 },
    ["function fourLevels"],
  ],
])(
  "notebook %s starts the sliders of %s from %j",
  async (number, marker, change, starts, lessons) => {
    const { controls } = await shownBy(number, marker, change, lessons);
    expect(Object.fromEntries(controls.map(({ name, value }) => [name, value]))).toMatchObject(
      starts,
    );
  },
);

test("a slider stretches to reach the reader's value", async () => {
  const { controls } = await shownBy("10", "interact(", { totalDistanceM: 25, efficiency: 0.05 });
  expect(controls[1]).toMatchObject({ from: 1, to: 25, value: 25 });
  expect(controls[2]).toMatchObject({ from: 0.05, to: 1, value: 0.05 });
});

test("notebook 4's Figure 4 needs no other cell, and takes draws: Infinity", async () => {
  const { figures } = await shownBy("04", "figure4(", { totalDistanceM: 5, draws: "Infinity" });
  const [row] = sweep({ scenario: { totalDistanceM: 5 }, draws: Infinity }).rows;
  expect(figures[0].data[0].y.at(-1) / row.mean).toBeCloseTo(1, 9);
});

test("notebook 4 holds its prediction against the mean of the reader's own chain", async () => {
  const change = { relays: 3, hopDistancesM: "[1, 2, 3, 4]", efficiency: "[0.9, 0.5, 0.7]" };
  const { text } = await shownBy("04", "const predicted", change, ["const truth"]);
  const [predicted, truth] = text.split("\n").at(-1).split("\t").map(Number);
  expect(truth).toBeLessThan(10); // the paper's is 714
  expect(predicted / truth).toBeCloseTo(1, 2);
});

test("notebook 8 takes a list of hops for two relays, and equal hops for other chains", async () => {
  const cells = changedCells("08", { hopDistancesM: "[2, 3, 5]", draws: 4 });
  const [, { text, faults }] = await runAll(cells.slice(0, 2));
  expect(faults).toEqual([]);
  const ours = (name) => Number(new RegExp(`^${name}\\t.*\\t(.*)\\t`, "m").exec(text)[1]);
  const meanOf = (scenario) => sweep({ scenario, draws: 4 }).rows[0].mean;
  expect(ours("Optimum, in Figure 3") / meanOf({ hopDistancesM: [2, 3, 5] })).toBeCloseTo(1, 3);
  expect(ours("Optimum with one relay") / meanOf({ relays: 1 })).toBeCloseTo(1, 3);
});

test("notebook 11 plots the outage of the scenario's own law", async () => {
  const { figures } = await shownBy("11", "outageProbability(", { fading: '"none"' });
  const [own] = figures[0].data;
  expect(new Set(own.y.filter(Boolean))).toEqual(new Set([1]));
});

test("notebook 12 does not call a dead chain's ratios optimal, and says why it is dead", async () => {
  const { text, html } = await shownBy("12", "const optimum", { "real.totalDistanceM": 5 });
  expect(html).toMatch("No ratios make this chain work");
  expect(text).toMatch(/relay 2 receives at most/);
  expect(html + text).not.toMatch(/The optimum|no warning/);
});

test("notebook 1's formulas hold for unequal hops and relays", async () => {
  const unequal = {
    hopDistancesM: "[2, 3, 5]",
    efficiency: "[0.9, 0.5]",
    pathLossExponent: "[2, 3, 4]",
    ricianKFactor: "[3, 0, 7]",
    referenceLossDb: 45,
    draws: 500,
  };
  const results = await runAll(changedCells("01", unequal));
  expect(faultsIn(results)).toEqual([]);
  expect(results.at(-1).text.match(/\tyes$/gm).length).toBeGreaterThan(5);
});

test("no formula touches a letter or digit after it, which VS Code would leave raw", () => {
  const texts = notebookNumbers.flatMap((number) => cellsOf(number, "markdown"));
  const formulas = texts.flatMap(({ text }) => text.match(/\$\$[^]*?\$\$|\w?\$[^$]+\$\w?/g) ?? []);
  expect(formulas.length).toBeGreaterThan(100);
  expect(formulas.filter((formula) => /^\w|\w$/.test(formula))).toEqual([]);
});

test("the start page links to every notebook, and names modules that exist", () => {
  const text = cellsOf("00", "markdown")
    .map(({ text }) => text)
    .join("\n");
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
