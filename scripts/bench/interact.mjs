// From a move of a slider to the new figure, in real JupyterLab.
import { mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { executablePath, launch } from "../notebooks/chromium.mjs";
import { choose, notebookOf, startLab } from "../notebooks/lab.mjs";
import { notebookPaths } from "../notebooks/run.mjs";
import { packageRoot, say, ScriptError } from "../setup/shell.mjs";
import { figure2Cell, MOVES, sliderNames, timeMoves } from "./moves.mjs";
import { remove } from "../setup/remove.mjs";

/** The code of the start page's chain and sliders. */
function startCell() {
  /** @type {{ cells: { cell_type: string, source: string[] }[] }} */
  const { cells } = JSON.parse(readFileSync(notebookPaths()[0], "utf8"));
  return cells.find(({ cell_type }) => cell_type === "code")?.source.join("") ?? "";
}

/** @returns {Promise<{ heading: string[], rows: (string | number)[][] }>} */
export async function measureInteract() {
  if (!executablePath) throw new ScriptError("Chromium was not found; SWIPT_CHROMIUM names one");
  say("moving a slider in JupyterLab …");
  const folder = mkdtempSync(join(tmpdir(), "swipt-bench-"));
  let lab, browser;
  try {
    symlinkSync(join(packageRoot, "node_modules"), join(folder, "node_modules"), "junction");
    writeFileSync(
      join(folder, "live.ipynb"),
      notebookOf([startCell(), figure2Cell, 'console.log("ready")']),
    );
    lab = await startLab(folder);
    browser = await launch();
    const page = await browser.newPage({ viewport: { width: 1400, height: 1800 } });
    page.setDefaultTimeout(120_000);
    await page.goto(lab.urlOf("live.ipynb"));
    await choose(page, "Run", "Run All Cells");
    const areas = page.locator(".jp-OutputArea");
    await areas.getByText("ready").waitFor();
    return {
      heading: [`JupyterLab, key press to new figure, ${MOVES} moves`, "Median (s)", "Slowest (s)"],
      rows: [
        [sliderNames.start, ...(await timeMoves(areas.nth(0)))],
        [sliderNames.figure2, ...(await timeMoves(areas.nth(1)))],
      ],
    };
  } finally {
    await browser?.close();
    await lab?.stop();
    remove(folder);
  }
}
