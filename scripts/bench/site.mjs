// The live edition: its size, the wait for a first result, and how soon a slider is followed.
import { mkdtempSync, readdirSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { executablePath, launch } from "../notebooks/chromium.mjs";
import { remove } from "../setup/remove.mjs";
import { run, say, ScriptError } from "../setup/shell.mjs";
import { figure2Cell, MOVES, sliderNames, timeMoves } from "./moves.mjs";
import { OPENINGS, timeOpenings } from "./opening.mjs";

/**
 * Times the start page's own slider, and then Figure 2's in the same cell.
 * @param {import("playwright-core").Page} page
 */
async function timeSliders(page) {
  const cell = page.locator(".cell").first();
  const start = await timeMoves(cell);
  await page.getByRole("radio", { name: "All" }).check();
  await cell.locator(".code").click();
  await cell.locator(".cm-content").fill(figure2Cell);
  await page.keyboard.press("Control+Enter");
  await cell.locator(".gtitle", { hasText: "Figure 2" }).waitFor();
  return { start, figure2: await timeMoves(cell) };
}

/** @returns {Promise<import("./report.mjs").Table>} */
export async function measureSite() {
  if (!executablePath) throw new ScriptError("Chromium was not found; SWIPT_CHROMIUM names one");
  say("opening the live edition …");
  const folder = mkdtempSync(join(tmpdir(), "swipt-bench-"));
  let browser;
  try {
    run(process.execPath, ["scripts/site.mjs", folder], { failure: "the site was not built" });
    browser = await launch();
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
    await page.goto(pathToFileURL(join(folder, "index.html")).href);
    const { start, figure2 } = await timeSliders(page);
    await page.close();
    const opening = await timeOpenings(executablePath, folder);
    const [zip] = readdirSync(folder).filter((name) => name.endsWith(".zip"));
    return {
      heading: ["Live edition, in Chromium from disk", "Median", "Slowest"],
      rows: [
        [`Opening the start page to its first new figure, ${OPENINGS} times (s)`, ...opening],
        [`${sliderNames.start}, ${MOVES} moves (s)`, ...start],
        [`${sliderNames.figure2}, ${MOVES} moves (s)`, ...figure2],
        ["The zip (MB)", statSync(join(folder, zip)).size / 1e6, NaN],
      ],
    };
  } finally {
    await browser?.close();
    remove(folder);
  }
}
