// Builds the live edition, into site/ or a given new folder.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import { notebookPaths } from "./notebooks/run.mjs";
import { bundledTexts } from "./setup/browser-build.mjs";
import { setUpPackages } from "./setup/packages.mjs";
import { main, packageRoot, say, ScriptError } from "./setup/shell.mjs";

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

await main(async () => {
  const [, , folder = "site"] = process.argv;
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new ScriptError(`${folder} is a file; choose a new folder`);
  }
  if (folder !== "site" && existsSync(folder) && readdirSync(folder).length > 0) {
    throw new ScriptError(`${folder} is not empty; choose a new folder`);
  }
  setUpPackages();

  const { buildSite } = await loadBuilder();
  const { files, zipName } = await buildSite(packageRoot, notebookPaths(), bundledTexts());
  for (const [name, content] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const megabytes = (files.get(zipName).length / 1e6).toFixed(1);
  say(`open ${join(folder, "index.html")} in a browser`);
  say(`${join(folder, zipName)} (${megabytes} MB) holds the same, to attach to a paper`);
});
