// Everything in this folder runs before any package is installed, so it uses Node alone.
import { spawnSync } from "node:child_process";
import { readFileSync, realpathSync } from "node:fs";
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

/** @param {() => void | Promise<void>} script */
export async function main(script) {
  try {
    await script();
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}
