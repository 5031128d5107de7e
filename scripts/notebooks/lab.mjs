// Real JupyterLab, as `npm start` opens it, for the browser tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { packageRoot, ScriptError } from "../setup/shell.mjs";

/**
 * Serves `folder`. JupyterLab saves as it goes, so that should hold copies.
 * @param {string} folder
 * @param {NodeJS.ProcessEnv} [env]
 */
export async function startLab(folder, env = process.env) {
  const flags = [
    "--no-browser",
    "--port=0",
    `--ServerApp.root_dir=${folder}`,
    `--LabApp.workspaces_dir=${join(folder, "workspaces")}`,
  ];
  const server = spawn(process.execPath, ["scripts/start.mjs", ...flags], {
    cwd: packageRoot,
    env,
  });
  /** @type {URL} */
  const address = await new Promise((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (text) => {
      const found = /http:\/\/127\.0\.0\.1:[1-9]\d*\/\S*token=\w+\s/.exec((log += text));
      if (found) resolve(new URL(found[0].trim()));
    });
    server.on("exit", () => reject(new ScriptError(log)));
  });
  return {
    address,
    /** @param {string} path A notebook's, within the folder. */
    urlOf: (path) => `${address.origin}/doc/tree/${path}${address.search}&reset`,
    stop: async () => server.kill() && (await once(server, "exit")),
  };
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} menu
 * @param {string} item
 */
export async function choose(page, menu, item) {
  await page.getByText("TypeScript | Idle").waitFor({ state: "attached" });
  await page.getByRole("menuitem", { name: menu, exact: true }).click();
  await page.locator(".lm-Menu").getByText(item, { exact: true }).click();
}

/**
 * The text of a notebook with these code cells and no outputs.
 * @param {string[]} sources
 * @param {object} [fields] For every cell.
 */
export function notebookOf(sources, fields = {}) {
  const cell = { cell_type: "code", metadata: {}, outputs: [], execution_count: null, ...fields };
  const cells = sources.map((source, i) => ({ ...cell, id: `c${i}`, source }));
  const kernelspec = { name: "tslab", display_name: "TypeScript", language: "typescript" };
  return JSON.stringify({ cells, metadata: { kernelspec }, nbformat: 4, nbformat_minor: 5 });
}
