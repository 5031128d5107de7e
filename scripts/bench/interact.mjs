// From a move of a slider to the new figure, in real JupyterLab.
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { executablePath, launch } from "../notebooks/chromium.mjs";
import { choose, notebookOf, startLab } from "../notebooks/lab.mjs";
import { packageRoot, say, ScriptError } from "../setup/shell.mjs";

const MOVES = 15;

const cell = `import { interact } from "ts-swipt/notebook";
import { figure2, paperClaims, plotPaperFigure } from "ts-swipt/paper";
const schemes = ["exact", "fixed-0.25", "fixed-0.5", "fixed-0.75"];
await interact({ totalDistanceM: { from: 4, to: 40 } }, (scenario) => {
  const began = performance.now();
  const figure = plotPaperFigure(2, figure2({ scenario, schemes, draws: 1000 }).rows, paperClaims());
  figure.layout.meta = { ...scenario, kernelMs: performance.now() - began };
  return figure;
});
console.log("ready");`;

/**
 * Runs in the page. Times the next key press, until the frame after plotly has drawn its result.
 * @param {any} plot
 * @param {number} distanceM
 */
function timeNextMove(plot, distanceM) {
  const page = plot.ownerDocument.defaultView;
  plot.timing = new Promise((resolve) => {
    let pressedAt = NaN;
    const once = { once: true, capture: true };
    page.addEventListener("keydown", (/** @type {Event} */ e) => (pressedAt = e.timeStamp), once);
    plot.on("plotly_afterplot", function drawn() {
      const { totalDistanceM, kernelMs } = plot.layout.meta;
      if (totalDistanceM !== distanceM) return;
      plot.removeListener("plotly_afterplot", drawn);
      page.requestAnimationFrame(() => resolve([performance.now() - pressedAt, kernelMs]));
    });
  });
}

/** @param {import("playwright-core").Page} page */
async function timeMoves(page) {
  await choose(page, "Run", "Run All Cells");
  await page.locator(".jp-OutputArea").getByText("ready").waitFor();
  const plot = page.locator(".jp-OutputArea .js-plotly-plot");
  await page.locator(".noUi-handle").focus();
  /** @type {number[][]} */
  const times = [];
  for (let move = 1; move <= MOVES; move++) {
    await page.waitForTimeout(500);
    await plot.evaluate(timeNextMove, 4 + move);
    await page.keyboard.press("ArrowRight");
    times.push(await plot.evaluate((/** @type {any} */ { timing }) => timing));
  }
  return times;
}

/** @returns {Promise<{ heading: string[], rows: (string | number)[][] }>} */
export async function measureInteract() {
  if (!executablePath) throw new ScriptError("Chromium was not found; SWIPT_CHROMIUM names one");
  say("moving a slider in JupyterLab …");
  const folder = mkdtempSync(join(tmpdir(), "swipt-bench-"));
  let lab, browser;
  try {
    symlinkSync(join(packageRoot, "node_modules"), join(folder, "node_modules"), "junction");
    writeFileSync(join(folder, "live.ipynb"), notebookOf([cell]));
    lab = await startLab(folder);
    browser = await launch();
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
    page.setDefaultTimeout(120_000);
    await page.goto(lab.urlOf("live.ipynb"));
    const times = await timeMoves(page);
    const rows = ["From key press to new figure", "Of that, computing it"].map((label, i) => {
      const seconds = times.map((pair) => Math.round(pair[i]) / 1000).sort((a, b) => a - b);
      return [label, seconds[(MOVES - 1) / 2], seconds[MOVES - 1]];
    });
    const what = `Figure 2, exact and fixed schemes, 1000 draws, ${MOVES} moves`;
    return { heading: [what, "Median (s)", "Slowest (s)"], rows };
  } finally {
    await browser?.close();
    await lab?.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
