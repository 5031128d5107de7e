// Builds the live edition, into site/ or a given new folder.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { compileFunction } from "node:vm";
import { bundledTexts } from "./setup/browser-build.mjs";
import { setUpPackages } from "./setup/packages.mjs";
import { remove } from "./setup/remove.mjs";
import { main, packageRoot, say, ScriptError } from "./setup/shell.mjs";

const USAGE = "npm run site -- [FOLDER] [--with NOTEBOOK]…";

function readArguments() {
  try {
    return parseArgs({
      options: { with: { type: "string", multiple: true } },
      allowPositionals: true,
    });
  } catch (error) {
    const [fault] = /** @type {Error} */ (error).message.split(". ");
    throw new ScriptError(`${fault}. Use: ${USAGE}`);
  }
}

/** @param {string[]} positionals */
function targetFolder(positionals) {
  const [folder = "site"] = positionals;
  // Without the "--", npm keeps --with for itself.
  if (positionals.length > 1 || folder.endsWith(".ipynb") || process.env.npm_config_with) {
    throw new ScriptError(`use: ${USAGE}`);
  }
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new ScriptError(`${folder} is a file; choose a new folder`);
  }
  if (folder !== "site" && existsSync(folder) && readdirSync(folder).length > 0) {
    throw new ScriptError(`${folder} is not empty; choose a new folder`);
  }
  return folder;
}

/**
 * @param {string} given A notebook's name or path.
 * @returns {string} Its path in the repository.
 */
function notebookPath(given) {
  const folder = join(packageRoot, "notebooks");
  const name = `${basename(given, ".ipynb")}.ipynb`;
  const isInFolder = dirname(given) === "." || resolve(dirname(given)) === folder;
  if (isInFolder && readdirSync(folder).includes(name)) return `notebooks/${name}`;
  throw new ScriptError(`--with ${given}: there is no such notebook directly in notebooks/`);
}

/** The builder is TypeScript, because it shares code with the page. */
async function loadBuilder() {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    entryPoints: [join(packageRoot, "web", "build", "index.ts")],
    bundle: true,
    platform: "node",
    packages: "external",
    write: false,
  });
  const module = { exports: /** @type {Record<string, Function>} */ ({}) };
  const require = createRequire(import.meta.url);
  compileFunction(outputFiles[0].text, ["module", "require"])(module, require);
  return module.exports;
}

/**
 * A page of the last build must not be published with this one. Its zip says which files those
 * are, so anything else in the folder stays.
 * @param {string} zip
 */
async function removeLastBuild(zip) {
  if (!existsSync(zip)) return;
  const { unzipSync } = await import("fflate");
  for (const entry of Object.keys(unzipSync(readFileSync(zip)))) {
    const [, ...path] = entry.split("/");
    if (path.at(-1) && !path.includes("..")) remove(join(dirname(zip), ...path));
  }
}

await main(async () => {
  const { values, positionals } = readArguments();
  const folder = targetFolder(positionals);
  const addedPaths = (values.with ?? []).map(notebookPath);
  setUpPackages();

  const { buildSite, BuildError } = await loadBuilder();
  const { files, zipName, leftOut } = await buildSite(packageRoot, {
    addedPaths,
    bundledTexts: bundledTexts(),
  }).catch((/** @type {Error} */ error) => {
    throw error.constructor === BuildError ? new ScriptError(error.message) : error;
  });
  await removeLastBuild(join(folder, zipName));
  for (const [name, content] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }

  for (const path of leftOut) {
    say(
      `left out ${path}, which is not of the course. To add it: npm run site -- --with "${basename(path)}"`,
    );
  }
  const megabytes = (files.get(zipName).length / 1e6).toFixed(1);
  say(`open ${join(folder, "index.html")} in a browser`);
  say(`${join(folder, zipName)} (${megabytes} MB) holds the same, to attach to a paper`);
});
