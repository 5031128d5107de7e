// Prints the tables of docs/performance.md.
import { availableParallelism, cpus } from "node:os";
import { ScriptError } from "../setup/shell.mjs";
import { compareCells } from "./cells.mjs";
import { timeCommands } from "./commands.mjs";
import { compareFiles } from "./files.mjs";
import { measureInteract } from "./interact.mjs";
import { compareOwnModels } from "./own-model.mjs";
import { compareBestRatios } from "./ratios.mjs";
import { raceToMean, timeQuadrature } from "./quadrature.mjs";
import { measureIntervals } from "./intervals.mjs";
import { measureSite } from "./site.mjs";
import { compareSolvers, timeLongChains } from "./solvers.mjs";
import { compareSweeps, timeSchemes } from "./sweeps.mjs";

/** @typedef {{ heading: string[], rows: (string | number)[][] }} Table */

/** @type {Record<string, (python: string) => Table | Promise<Table>>} */
const parts = {
  solvers: compareSolvers,
  chains: timeLongChains,
  sweeps: compareSweeps,
  race: raceToMean,
  quadrature: timeQuadrature,
  ratios: compareBestRatios,
  own: compareOwnModels,
  intervals: measureIntervals,
  schemes: timeSchemes,
  commands: timeCommands,
  files: compareFiles,
  cells: compareCells,
  interact: measureInteract,
  site: measureSite,
};

/**
 * @param {string[]} wanted Names of parts; none means all.
 * @param {string} python
 */
export async function printReport(wanted, python) {
  const names = Object.keys(parts);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new ScriptError(`"${unknown}" is no part of the benchmark: ${names.join(", ")}`);
  }
  const cores = `${availableParallelism()} cores`;
  console.log(`${cpus()[0].model}, ${cores}, ${process.platform}, Node ${process.versions.node}`);
  for (const name of wanted.length > 0 ? wanted : names) printTable(await parts[name](python));
}

/** @param {Table} table */
function printTable({ heading, rows }) {
  const cells = rows.map((row) => row.map(rounded));
  const lines = [heading, heading.map(() => "---"), ...cells].map(
    (row) => `| ${row.join(" | ")} |`,
  );
  console.log(`\n${lines.join("\n")}\n`);
}

/** @param {string | number} value NaN stands for a figure that this system does not report. */
function rounded(value) {
  if (typeof value === "string") return value;
  return Number.isNaN(value) ? "" : Number(value.toPrecision(3));
}
