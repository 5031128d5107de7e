// Runs a notebook's cells in this process, which is far cheaper than a kernel. notebooks.test.ts
// has them on the kernel, with their types checked.
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import * as matrix from "ml-matrix";
import * as library from "../../lib";
import { setFrontEnd } from "../../lib/host/front-end";
import { createCellRunner } from "../../lib/kernel/cells/run";
import * as notebook from "../../lib/notebook";
import * as paper from "../../lib/paper";
import { notebookPaths } from "../../scripts/notebooks/run.mjs";

const PLOTLY = "application/vnd.plotly.v1+json";

/** "00", "01", … */
export const notebookNumbers = notebookPaths().map((path) => basename(path).slice(0, 2));

export function cellsOf(number, type = "code") {
  const path = notebookPaths()[notebookNumbers.indexOf(number)];
  return JSON.parse(readFileSync(path, "utf8"))
    .cells.filter(({ cell_type }) => cell_type === type)
    .map(({ source, metadata }) => ({
      text: source.join(""),
      tags: metadata.tags ?? [],
      isFolded: Boolean(metadata.jupyter?.source_hidden),
    }));
}

export const isParameters = ({ tags }) => tags.includes("parameters");
export const isImports = ({ tags }) => tags.includes("imports");

/**
 * The parameters cell's text as a reader would edit it. "real.relays" means that field of the
 * variable `real`. A bare name means that variable, or else the first field of that name. A field
 * that is not there is added, to `scenario` if no variable is named.
 */
function edited(text, change) {
  return Object.entries(change).reduce((before, [path, value]) => {
    const [name, owner] = path.split(".").reverse();
    const variable = String.raw`const ${name}(?:: \S+)? = `;
    const field = String.raw`(?<!//.*)\b${name}: `;
    const places = owner ? [String.raw`const ${owner}\b[^}]*?${field}`] : [variable, field];
    const old = places
      .map((place) => new RegExp(String.raw`(${place})(\[[^\]]*\]|[^,;}\n]+)`))
      .find((pattern) => pattern.test(before));
    if (old) return before.replace(old, (_, start) => start + value);

    const opening = new RegExp(String.raw`const ${owner ?? "scenario"}\b.*= \{(\s*\.\.\.\w+,)?`);
    if (!opening.test(before)) throw new Error(`The parameters cell has no place for ${path}`);
    return before.replace(opening, `$& ${name}: ${value},`);
  }, text);
}

/** The notebook's cells with few draws or random points, and then with the reader's change. */
export function changedCells(number, change = {}) {
  const fewDraws = (text) => text.replace(/\b(draws:|draws =|count:) (\d[\d_]*|Infinity)/, "$1 6");
  return cellsOf(number).map((cell) =>
    isParameters(cell) ? { ...cell, text: edited(fewDraws(cell.text), change) } : cell,
  );
}

const fromNotebook = (path) => resolve(dirname(notebookPaths()[0]), path);
const saveNothing = async () => {};
const modules = {
  "ts-swipt": {
    ...library,
    readChannels: (path, options) => library.readChannels(fromNotebook(path), options),
    saveSweep: saveNothing,
    saveFigure: saveNothing,
  },
  "ts-swipt/paper": paper,
  "ts-swipt/notebook": notebook,
  "ml-matrix": matrix,
};

/** A fresh kernel. It runs a cell's text, and tells what that showed and what went wrong. */
export function freshKernel() {
  const run = createCellRunner((name) => modules[name]);
  let count = 0;
  return async (text) => {
    const outputs = [];
    const printed = [];
    const faults = [];
    const { log, warn, error } = console;
    setFrontEnd({ display: (output) => outputs.push(output), wantsPictures: false });
    console.log = console.warn = (line) => printed.push(line);
    console.error = (line) => faults.push(line);
    try {
      await run(text, ++count);
    } catch (thrown) {
      faults.push(`${thrown.name}: ${thrown.message}`);
    } finally {
      Object.assign(console, { log, warn, error });
    }
    const shown = outputs.filter(({ metadata }) => !metadata?.progress);
    const textOf = ({ data }) => data["text/plain"];
    return {
      faults: [...faults, ...shown.filter(({ metadata }) => metadata?.failed).map(textOf)],
      text: [...shown.map(textOf), ...printed].join("\n"),
      html: shown.map(({ data }) => data["text/html"] ?? "").join(""),
      figures: shown.flatMap(({ data }) => data[PLOTLY] ?? []),
      controls: shown.flatMap(({ metadata }) => metadata?.controls ?? []),
    };
  };
}

/** Runs cells in order on a fresh kernel, and stops after the first at fault, as Run All does. */
export async function runAll(cells) {
  const run = freshKernel();
  const results = [];
  for (const cell of cells) {
    const result = await run(cell.text);
    results.push({ cell, ...result });
    if (result.faults.length > 0) break;
  }
  return results;
}

/** Each fault, after the first line of its cell. */
export function faultsIn(results) {
  return results.flatMap(({ cell, faults }) =>
    faults.map((fault) => `${cell.text.split("\n")[0]} → ${fault}`),
  );
}
