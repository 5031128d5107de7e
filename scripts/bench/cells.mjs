// A loop in a cell of our kernel, beside the same loop in a file that Node runs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { notebookOf } from "../notebooks/lab.mjs";
import { runNotebook } from "../notebooks/run.mjs";
import { setUpJupyter } from "../setup/jupyter.mjs";
import { packageRoot, say, ScriptError } from "../setup/shell.mjs";
import { remove } from "../setup/remove.mjs";

const PASSES = 3;

/** Each leaves its answer in `result`. */
const loops = {
  "A sum of 100 million square roots": `
    const terms = 1e8;
    let result = 0;
    for (let i = 0; i < terms; i++) result += Math.sqrt(i);`,
  "The same, within a function": `
    const count = 1e8;
    function sumOfRoots() {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += Math.sqrt(i);
      return sum;
    }
    const result = sumOfRoots();`,
  "Outage of three Rayleigh hops, 3 million draws": `
    const [draws, hops, snr] = [3e6, 3, 100];
    let state = 1;
    const uniform = () => (state = (state * 16807) % 2147483647) / 2147483647;
    let result = 0;
    for (let draw = 0; draw < draws; draw++) {
      let rate = Infinity;
      for (let hop = 0; hop < hops; hop++) {
        rate = Math.min(rate, Math.log1p(-snr * Math.log(uniform())));
      }
      if (rate < 1) result += 1 / draws;
    }`,
  "200,000 calls of solve": `
    let result = 0;
    for (let i = 0; i < 2e5; i++) {
      result += solve({ gains: [1e-3, 1e-3, 1e-3], sourcePowerDbm: i / 5e3 }).throughput;
    }`,
};

/**
 * A program that prints the loop's CPU time and its answer.
 * @param {string} loop
 */
function timed(loop) {
  return `import { solve } from "ts-swipt";
    const began = process.cpuUsage();
    ${loop}
    const spent = process.cpuUsage(began);
    console.log(JSON.stringify([(spent.user + spent.system) / 1e6, result]));`;
}

/** @returns {Promise<{ heading: string[], rows: (string | number)[][] }>} */
export async function compareCells() {
  say("timing loops in cells and in files …");
  const folder = mkdtempSync(join(tmpdir(), "swipt-bench-"));
  try {
    symlinkSync(join(packageRoot, "node_modules"), join(folder, "node_modules"), "junction");
    const notebook = join(folder, "loops.ipynb");
    const script = join(folder, "loop.mjs");
    const programs = Object.values(loops).map(timed);
    writeFileSync(notebook, notebookOf(programs.flatMap((text) => Array(PASSES).fill(text))));
    /** @type {{ outputs: { text: string[] }[] }[]} */
    const cells = JSON.parse(await runNotebook(notebook, setUpJupyter())).cells;

    const rows = Object.keys(loops).map((name, i) => {
      writeFileSync(script, programs[i]);
      const own = cells.slice(i * PASSES, (i + 1) * PASSES);
      const inCell = fastest(own.map(({ outputs }) => outputs[0].text.join("")));
      const inFile = fastest(own.map(() => execFileSync(process.execPath, [script]).toString()));
      if (inCell.result !== inFile.result) throw new ScriptError(`${name}: the answers differ`);
      return [name, inCell.seconds, inFile.seconds, inCell.seconds / inFile.seconds];
    });
    return { heading: ["Loop", "In a cell (CPU s)", "In a file (CPU s)", "Ratio"], rows };
  } finally {
    remove(folder);
  }
}

/** @param {string[]} printed What each pass printed. */
function fastest(printed) {
  const [seconds, result] = printed.map((text) => JSON.parse(text)).sort((a, b) => a[0] - b[0])[0];
  return { seconds, result };
}
