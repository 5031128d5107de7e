// Whole processes, timed from start to exit.
import { spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isolatedEnv } from "../setup/python.mjs";
import { remove } from "../setup/remove.mjs";
import { packageRoot, ScriptError } from "../setup/shell.mjs";

/** @typedef {{ seconds: number, cpuSeconds?: number, megabytes?: number, stdout: string }} Run */

export const swipt = [process.execPath, join(packageRoot, "bin", "swipt.js")];

/** @param {string} name */
export function benchScript(name) {
  return join(packageRoot, "scripts", "bench", name);
}

/** One thread, like ours, and the routines that OpenBLAS itself picks for this processor. */
export function peerEnv() {
  const kept = Object.entries(isolatedEnv()).filter(([name]) => !name.startsWith("OPENBLAS_"));
  return { ...Object.fromEntries(kept), OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
}

/**
 * The fastest run of each command. They take turns, so that a busy spell slows them all.
 * @param {string[][]} commands
 * @param {{ python: string, passes: number }} options
 * @returns {Run[]}
 */
export function fastestRuns(commands, { python, passes }) {
  const runs = Array.from({ length: passes }, () => commands.map((args) => measure(args, python)));
  return commands.map(
    (_, i) => runs.map((pass) => pass[i]).sort((a, b) => a.seconds - b.seconds)[0],
  );
}

/**
 * @param {string[]} command
 * @param {string} python
 * @returns {Run}
 */
function measure(command, python) {
  const { status, stdout, stderr } = spawnSync(python, [benchScript("measure.py"), ...command], {
    cwd: packageRoot,
    env: peerEnv(),
    encoding: "utf8",
  });
  if (status !== 0) throw new ScriptError(`${command.join(" ")} failed:\n${stderr}`);
  return JSON.parse(stdout);
}

export const comparisonHeading = [
  "Time (s)",
  "Peer (s)",
  "Ratio",
  "CPU ratio",
  "Memory (MB)",
  "Peer (MB)",
];

/**
 * @param {Run} ours
 * @param {Run} peer
 */
export function comparison(ours, peer) {
  const cpuRatio = (ours.cpuSeconds ?? NaN) / (peer.cpuSeconds ?? NaN);
  const times = [ours.seconds, peer.seconds, ours.seconds / peer.seconds, cpuRatio];
  return [...times, ours.megabytes ?? NaN, peer.megabytes ?? NaN];
}

/**
 * @template Result
 * @param {(folder: string) => Result} work
 */
export function inTemporaryFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "swipt-bench-"));
  try {
    return work(folder);
  } finally {
    remove(folder);
  }
}
