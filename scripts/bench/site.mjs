// The live edition: its size, and the wait for a first result.
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { executablePath, launch } from "../notebooks/chromium.mjs";
import { run, say, ScriptError } from "../setup/shell.mjs";

const OPENINGS = 7;

/**
 * Runs in the page: presses Run on the first cell with an output, and gives the time since opening.
 * @returns {Promise<number>}
 */
function firstResultMs() {
  const cell = /** @type {Element} */ (document.querySelector(".cell:has(.outputs > *)"));
  return new Promise((resolve) => {
    new MutationObserver(() => {
      if (!cell.querySelector(".state")?.textContent?.startsWith("Ran")) return;
      requestAnimationFrame(() => resolve(performance.now()));
    }).observe(cell, { subtree: true, childList: true });
    /** @type {HTMLElement} */ (cell.querySelector(".run")).click();
  });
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
    const seconds = [];
    for (let i = 0; i < OPENINGS; i++) {
      // Each page has a profile of its own, so nothing is cached.
      const page = await browser.newPage();
      await page.goto(pathToFileURL(join(folder, "index.html")).href);
      seconds.push((await page.evaluate(firstResultMs)) / 1000);
      await page.close();
    }
    seconds.sort((a, b) => a - b);
    const [zip] = readdirSync(folder).filter((name) => name.endsWith(".zip"));
    return {
      heading: ["Live edition, in Chromium from disk", "Value"],
      rows: [
        ["Opening the start page to its first new result, median (s)", seconds[(OPENINGS - 1) / 2]],
        [`The slowest of ${OPENINGS} (s)`, seconds[OPENINGS - 1]],
        ["The zip (MB)", statSync(join(folder, zip)).size / 1e6],
      ],
    };
  } finally {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
