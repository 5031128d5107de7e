import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { figure2 } from "../../lib/paper";
import { choose, notebookOf, startLab } from "../../scripts/notebooks/lab.mjs";
import { expectClose, linkPackages, newFolder, remove, root } from "../support";
import { launch, noBrowser, openOffline } from "../support/browser";

const patiently = { timeout: 120_000 };

const prose = `# A heading

| A | B |
|---|---|
| 1 | 2 |

Some *text*<script>document.title = "ran"</script>`;

const cells = [
  `import { interact } from "ts-swipt/notebook";
   import { figure2, plotPaperFigure } from "ts-swipt/paper";
   let share = 0.75; const mine = () => share;`,
  `share = 0.6;
   await interact({ totalDistanceM: { from: 0, to: 20, value: 10 }, fading: ["rician", "none"] },
     (scenario) => plotPaperFigure(2, figure2({ scenario, schemes: [mine] }).rows, []));
   console.log("ready");`,
];

describe.skipIf(noBrowser)("JupyterLab, as npm start opens it", () => {
  let folder, home, lab, browser, page, problems;
  const outputs = () => page.locator(".jp-OutputArea");
  const grip = () => page.locator(".noUi-handle");

  async function runAll() {
    await choose(page, "Run", "Run All Cells");
    await outputs().getByText("Total distance (m) = 10, Fading = rician").waitFor();
    await outputs().getByText("ready").waitFor();
  }

  async function dragBy(pixels) {
    await grip().hover();
    const { x, y, width, height } = await grip().boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + pixels, y + height / 2, { steps: 8 });
    await page.mouse.up();
  }

  async function expectFigureOf(scenario) {
    const { rows } = figure2({ scenario, schemes: ["fixed-0.6"] });
    const plotted = () =>
      page.locator(".jp-OutputArea .js-plotly-plot").evaluate((plot) => plot.data?.[0].y);
    await expect
      .poll(async () => (await plotted())?.[0] / rows[0].mean, patiently)
      .toBeCloseTo(1, 9);
    (await plotted()).forEach((y, i) => expectClose(y, rows[i].mean, 1e-12));
  }

  beforeAll(async () => {
    [folder, home] = [newFolder(), newFolder()];
    linkPackages(folder);
    mkdirSync(join(folder, "notebooks"));
    const start = "notebooks/00-start.ipynb";
    copyFileSync(join(root, start), join(folder, start));
    const notebook = JSON.parse(notebookOf(cells));
    notebook.cells.push({ cell_type: "markdown", id: "prose", metadata: {}, source: prose });
    writeFileSync(join(folder, "live.ipynb"), JSON.stringify(notebook));
    lab = await startLab(folder, { ...process.env, HOME: home });
    browser = await launch();
    ({ page, problems } = await openOffline(browser, lab.address.origin));
    page.on("dialog", (dialog) => dialog.accept());
  });

  afterAll(async () => {
    await browser?.close();
    await lab?.stop();
    for (const path of [folder, home]) remove(path);
  });

  test("links to the start page, and demands its token", async () => {
    expect(lab.address.pathname).toBe("/lab/tree/notebooks/00-start.ipynb");
    expect((await fetch(`${lab.address.origin}/api/contents`)).status).toBe(403);
  });

  test("shows a saved live figure as a picture, before any run", async () => {
    await page.goto(lab.urlOf("notebooks/00-start.ipynb"));
    const cell = page
      .locator(".jp-CodeCell", { hasText: "run this cell to move the controls." })
      .first();
    await cell.locator("img[src^='data:image/png']").waitFor({ state: "attached" });
    expect(await cell.textContent()).not.toMatch(/widget/i);
  });

  test("redraws a figure offline as a slider is dragged, with the numbers of a direct call", async () => {
    await page.goto(lab.urlOf("live.ipynb"));
    await runAll();
    await expectFigureOf({});
    await dragBy(500);
    await expectFigureOf({ totalDistanceM: 20 });
    await outputs().locator("select").selectOption("none");
    await expectFigureOf({ totalDistanceM: 20, fading: "none" });
    expect(problems).toEqual([]);
  });

  test("shows an error under the controls, until the next move", async () => {
    await dragBy(-350);
    await outputs()
      .getByRole("alert")
      .getByText(/^InputError: totalDistanceM must be/)
      .waitFor();
    await dragBy(500);
    await expectFigureOf({ totalDistanceM: 20, fading: "none" });
    expect(await outputs().getByRole("alert").count()).toBe(0);
  });

  test("keeps the last result through a reload, and is live again after a rerun", async () => {
    await choose(page, "File", "Save Notebook");
    const saved = () => readFileSync(join(folder, "live.ipynb"), "utf8");
    await expect.poll(saved, patiently).toMatch("Total distance (m) = 20, Fading = none");
    expect(saved()).not.toMatch("widget-view");
    await page.reload();
    await outputs().getByText("run this cell to move the controls.").waitFor();
    await runAll();
    await dragBy(500);
    await expectFigureOf({ totalDistanceM: 20 });
  });

  test("exports a page that reads properly, with a slider's figure and no script of a cell's", async () => {
    const saved = () => readFileSync(join(folder, "live.ipynb"), "utf8");
    await runAll();
    const save = () => choose(page, "File", "Save Notebook").then(saved);
    await expect.poll(save, patiently).toMatch(/= 10, Fading = rician[^]*image\/png/);
    const { origin, search } = lab.address;
    const html = await (
      await fetch(`${origin}/nbconvert/html/live.ipynb${search}&sanitize_html=true`)
    ).text();
    expect(html).toMatch(/<img [^>]*src="data:image\/png[^]*<h1[^]*<thead>[^]*<p>Some <em>/);
    expect(html).toMatch("&lt;script&gt;document.title");

    const exported = await browser.newPage({
      viewport: { width: 600, height: 800 },
      offline: true,
    });
    await exported.setContent(html, { waitUntil: "domcontentloaded" });
    const isCutOff = await exported
      .locator(".jp-InputArea-editor pre")
      .evaluateAll((cells) => cells.map((code) => code.scrollWidth > code.clientWidth));
    expect(isCutOff).toEqual([false, false]);
    await exported.close();

    await dragBy(500);
    await expectFigureOf({ totalDistanceM: 20 });
  });

  test("shows figures dark in a dark theme", async () => {
    const filter = () =>
      page.locator(".jp-RenderedPlotly").evaluate((plot) => getComputedStyle(plot).filter);
    expect(await filter()).toBe("none");
    // As a theme does. To choose one would outlast the test, in the settings of npm start.
    await page.evaluate(() => (document.body.dataset.jpThemeLight = "false"));
    expect(await filter()).toMatch("invert");
  });

  test("puts the controls away when the kernel restarts", async () => {
    await choose(page, "Kernel", "Restart Kernel…");
    await page.getByRole("button", { name: "Confirm Kernel Restart" }).click();
    await grip().waitFor({ state: "hidden" });
    expect(await outputs().last().textContent()).toMatch(
      "Total distance (m) = 20, Fading = rician",
    );
  });

  test("writes nothing to the user's home", () => {
    expect(readdirSync(home)).toEqual([]);
  });
});
