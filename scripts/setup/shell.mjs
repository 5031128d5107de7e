// Everything in this folder runs before any package is installed, so it uses Node alone.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import "./node-version.cjs";

/** ts-swipt itself: the checkout, or the copy inside a study folder. */
export const packageRoot = realpathSync(join(fileURLToPath(import.meta.url), "..", "..", ".."));

/** Where packages and Python environments go. npm runs every script from there. */
export const projectRoot = realpathSync(process.cwd());

/** @type {typeof import("../../package.json")} */
export const manifest = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));

/** A failure whose message says all that the user needs. */
export class ScriptError extends Error {}

/** @param {string} message */
export function say(message) {
  console.error(`ts-swipt: ${message}`);
}

/**
 * Runs a program with its output on the terminal.
 * @param {string} command
 * @param {string[]} args
 * @param {{ failure: string } & import("node:child_process").SpawnSyncOptions} options
 */
export function run(command, args, { failure, ...options }) {
  const { status } = spawnSync(command, args, { stdio: "inherit", ...options });
  if (status !== 0) throw new ScriptError(failure);
}

/**
 * Runs a script from an installed package.
 * @param {string} script Its path within node_modules.
 * @param {string[]} args
 * @param {Parameters<typeof run>[2]} options
 */
export function runTool(script, args, options) {
  run(process.execPath, [join(projectRoot, "node_modules", script), ...args], options);
}

const TO_YOUR_OWN = "this folder to a place of your own, such as your home folder";
/** @type {Record<string, string>} */
const REFUSALS = {
  EACCES: `permission is denied. Copy ${TO_YOUR_OWN}`,
  EPERM: `permission is denied. Close any program that uses it, or copy ${TO_YOUR_OWN}`,
  EROFS: `the disk is read-only. Copy ${TO_YOUR_OWN}`,
  EBUSY: "another program is using it. Close that, and run this again",
  ENOSPC: "the disk is full. Free 1 GB, and run this again",
};

/**
 * What the disk refused, in words for the user. Any other error is returned as it is.
 * @param {unknown} error
 * @param {string} [place] The path to name, if not the error's own.
 */
function explained(error, place) {
  const { code = "", path = projectRoot } = /** @type {NodeJS.ErrnoException} */ (error);
  if (!(code in REFUSALS)) return error;
  return new ScriptError(`cannot work in ${place ?? path}: ${REFUSALS[code]}`);
}

/**
 * Asked before another program writes there, whose own error would hide the cause. Only a trial
 * tells on Windows.
 * @param {string} folder
 */
export function checkWritable(folder) {
  try {
    rmdirSync(mkdtempSync(join(folder, ".trial-")));
  } catch (error) {
    throw explained(error, folder);
  }
}

/** @param {() => void | Promise<void>} script */
export async function main(script) {
  try {
    await script();
  } catch (thrown) {
    const error = explained(thrown);
    if (!(error instanceof ScriptError)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}
