// swipt solve against pandas with NumPy, on files of three hops.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { drawNetworks } from "ts-swipt";
import { say, ScriptError } from "../setup/shell.mjs";
import { remove } from "../setup/remove.mjs";
import {
  benchScript,
  comparison,
  comparisonHeading,
  fastestRuns,
  inTemporaryFolder,
  swipt,
} from "./processes.mjs";

const MILLION = 1e6;

/** @typedef {{ layout: string, digits: number, millions: number, out?: boolean }} Job */

/**
 * Ten million rows fit the size limit only with fewer digits, as MATLAB's -ascii writes them.
 * @type {Job[]}
 */
const jobs = [
  { layout: "matrix", digits: 17, millions: 1 },
  { layout: "matrix", digits: 17, millions: 1, out: true },
  { layout: "table", digits: 17, millions: 1 },
  { layout: "matrix", digits: 8, millions: 1 },
  { layout: "matrix", digits: 8, millions: 10 },
];

/** @param {string} python */
export function compareFiles(python) {
  const draws = drawNetworks({ draws: MILLION }).map(({ gains }) => gains);
  const rows = inTemporaryFolder((folder) =>
    jobs.map((job) => {
      const { layout, digits, millions, out } = job;
      const name = `${layout}, ${digits} digits${out ? ", written as CSV" : ""}`;
      const size = (millions * MILLION).toLocaleString("en");
      say(`solving ${size} realisations: ${name} …`);
      const input = join(folder, "in.csv");
      const ourOut = join(folder, "ours.csv");
      const peerOut = join(folder, "peer.csv");
      writeChannels(input, draws, job);
      const flags = [
        ...(layout === "matrix" ? ["--values", "gain"] : []),
        ...(out ? ["--csv", "--out", ourOut] : []),
      ];
      const [ours, peer] = fastestRuns(
        [
          [...swipt, "solve", input, ...flags],
          [python, benchScript("file_peer.py"), layout, input, ...(out ? [peerOut] : [])],
        ],
        { python, passes: out || millions > 1 ? 1 : 7 },
      );
      if (out) for (const path of [ourOut, peerOut]) remove(path);
      else checkSameMean(ours.stdout, peer.stdout);
      return [name, size, ...comparison(ours, peer)];
    }),
  );
  return { heading: ["File", "Realisations", ...comparisonHeading], rows };
}

/**
 * @param {string} path
 * @param {(readonly number[])[]} draws
 * @param {Job} job
 */
function writeChannels(path, draws, { layout, digits, millions }) {
  const lines = draws.map((gains, i) => {
    const cells = gains.map((gain) => gain.toExponential(digits - 1));
    if (layout === "matrix") return `${cells.join(",")}\n`;
    return cells.map((cell, hop) => `${i + 1},${hop + 1},${cell}\n`).join("");
  });
  const block = Buffer.from(lines.join(""));
  writeFileSync(path, layout === "table" ? "sample,hop,gain\n" : "");
  for (let i = 0; i < millions; i++) appendFileSync(path, block);
}

/** @param {string[]} summaries */
function checkSameMean(...summaries) {
  const [ours, peer] = summaries.map((text) => Number(/^Mean\s+(\S+)/m.exec(text)?.[1]));
  // swipt prints five digits.
  if (!(Math.abs(ours / peer - 1) < 1e-4)) {
    throw new ScriptError(`our mean is ${ours}, but that of pandas is ${peer}`);
  }
}
