// Lets a checkout or a study folder import "ts-swipt", and run swipt, as if it were installed.
// A link would do, but on Windows some tools that delete node_modules follow it and take the
// project too. So node_modules/ts-swipt holds one-line files, each standing for the real one.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { remove } from "./remove.mjs";
import { manifest } from "./shell.mjs";

const DESCRIPTION = "Stands for this project's own ts-swipt. Written by its set-up.";
/** Not exported, but looked up from a notebook's folder by kernel.cjs. */
const KERNEL = "dist/kernel/main.js";

/**
 * @param {string} packageRoot
 * @param {string} project
 */
export function offerByName(packageRoot, project) {
  mkdirSync(join(project, "node_modules"), { recursive: true });
  const modules = realpathSync(join(project, "node_modules"));
  const owner = dirname(modules);
  if (owner !== project && existsSync(join(owner, "package.json"))) return; // another project's
  const folder = join(modules, manifest.name);
  // An install of "file:." leaves a link here. This removes the link alone.
  if (lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(folder);
  const described = textOf(join(folder, "package.json"));
  if (described && !described.includes(DESCRIPTION)) return; // a copy that the user installed

  const { name, version, main, types, exports, typesVersions, bin } = manifest;
  const fields = { name, version, description: DESCRIPTION, main, types, exports, typesVersions };
  update(join(folder, "package.json"), `${JSON.stringify(fields, null, 2)}\n`);
  for (const path of new Set([...targets(exports), KERNEL])) {
    if (path.endsWith("package.json")) continue;
    const real = specifier(join(folder, path), join(packageRoot, path.replace(/\.d\.ts$/, ".js")));
    const isModule = path.endsWith(".d.ts") || path.includes("/browser/");
    const line = isModule ? `export * from ${real};` : `module.exports = require(${real});`;
    update(join(folder, path), `${line}\n`);
  }

  offerCommand(modules, "swipt", join(packageRoot, bin.swipt));
  // tslab's older TypeScript has a tsc too, and npm links that one.
  const tsc = join(modules, "typescript", "bin", "tsc");
  if (existsSync(tsc)) offerCommand(modules, "tsc", tsc);
}

/**
 * Makes `npx NAME` run a script.
 * @param {string} modules
 * @param {string} name
 * @param {string} script
 */
function offerCommand(modules, name, script) {
  const command = join(modules, ".bin", name);
  update(command, `#!/usr/bin/env node\nrequire(${specifier(command, script)});\n`, 0o755);
  if (process.platform !== "win32") return;
  update(`${command}.cmd`, `@node "%~dp0${name}" %*\r\n`);
  // PowerShell would prefer npm's.
  remove(`${command}.ps1`);
}

/**
 * @param {unknown} exports A package's exports, or a part of them.
 * @returns {string[]}
 */
function targets(exports) {
  return typeof exports === "string" ? [exports] : Object.values(exports ?? {}).flatMap(targets);
}

/**
 * Relative, so that the project can be moved.
 * @param {string} from
 * @param {string} to
 */
function specifier(from, to) {
  return JSON.stringify(relative(dirname(from), to).split(sep).join("/"));
}

/** @param {string} path */
function textOf(path) {
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

/**
 * Replaces the file, and never writes through a link that may be there.
 * @param {string} path
 * @param {string} text
 * @param {number} [mode]
 */
function update(path, text, mode) {
  if (textOf(path) === text) return;
  mkdirSync(dirname(path), { recursive: true });
  remove(path);
  writeFileSync(path, text, { mode });
}
