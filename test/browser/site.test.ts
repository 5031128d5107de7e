// If outputs are stale after a deliberate change, run `npm run reproduce`.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync, zipSync } from "fflate";
import { afterAll, assert, beforeAll, describe, test as baseTest } from "vitest";
import * as library from "../../lib";
import * as notebook from "../../lib/notebook";
import * as paper from "../../lib/paper";
import { newFolder, remove, root, swipt } from "../support";
import { launch, noBrowser, openOffline } from "../support/browser";
import { runsAll } from "../support/mode";
import { outputsOf } from "../support/outputs";
import {
  accessFaults,
  buildSite,
  cell,
  deadLinks,
  download,
  downloadNotebook,
  idle,
  notebooks,
  readersCopy,
  run,
  scripts,
  unzip,
  write,
} from "./site-support";

const folder = newFolder();
const patient = { timeout: 120_000 };
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const ownNotebook = {
  cells: [{ cell_type: "code", execution_count: null, metadata: {}, outputs: [], source: "6 * 7" }],
  metadata: {},
  nbformat: 4,
  nbformat_minor: 4,
};
const ownNotebooks = {
  "Untitled.ipynb": ownNotebook,
  "04-figures-2-4-Copy1.ipynb": ownNotebook,
  "2025 Übung #1.ipynb": ownNotebook,
};
let checkout, built, buildLog, site, browser;

/** An earlier build that held a notebook of the reader's, and a file that the reader put beside it. */
function leaveEarlierBuild() {
  const name = `ts-swipt-${version}-live`;
  mkdirSync(built);
  writeFileSync(join(built, `${name}.zip`), zipSync({ [`${name}/Untitled.html`]: Buffer.of(1) }));
  for (const file of ["Untitled.html", "CNAME"]) writeFileSync(join(built, file), "");
}

beforeAll(async () => {
  if (noBrowser) return;
  checkout = readersCopy(folder, ownNotebooks);
  built = join(checkout, "site");
  leaveEarlierBuild();
  const { status, stderr } = buildSite(checkout, ["--with", "notebooks/2025 Übung #1.ipynb"]);
  assert.equal(status, 0, stderr);
  buildLog = stderr;
  site = unzip(built, folder);
  browser = await launch();
});
afterAll(async () => {
  await browser?.close();
  remove(folder);
});

/** `open` gives a page of the edition that can reach nothing else, and must not try to. */
const test = baseTest.extend({
  // eslint-disable-next-line no-empty-pattern
  open: async ({}, use) => {
    const opened = [];
    await use(async (file = "index.html", { base = pathToFileURL(site).href, ...device } = {}) => {
      const pages = { newPage: (options) => browser.newPage({ ...options, ...device }) };
      const { page, problems } = await openOffline(pages, base);
      opened.push({ page, problems });
      page.on("requestfailed", (request) => {
        // A reload ends what was still loading.
        if (!request.failure().errorText.includes("ABORTED")) problems.push(request.url());
      });
      page.on("pageerror", (error) => problems.push(error.message));
      page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
      await page.goto(`${base}/${file}`);
      return page;
    });
    for (const { page } of opened) await page.context().close();
    assert.deepEqual(
      opened.flatMap(({ problems }) => problems),
      [],
    );
  },
});

/** Opens a page of a later zip, in a browser that holds what a release has stored. */
async function openWithEditsOf(release, file, open) {
  const stored = JSON.parse(readFileSync(join(root, `test/web/edits-${release}.json`), "utf8"));
  const later = join(folder, `ts-swipt-1${release}-live`);
  symlinkSync(site, later, "junction");
  const page = await open(file, { base: pathToFileURL(later).href });
  await page.evaluate((items) => Object.assign(localStorage, items), stored);
  await page.reload();
  const [{ edited }] = JSON.parse(Object.values(stored)[0]);
  return { page, stored, edited };
}

/** The page draws figures itself, and so makes no pictures of them. */
function numbersOf(notebook) {
  return outputsOf(notebook, ["timing", "round-off"]).map((outputs) =>
    outputs.map((output) => (output.data ? { ...output, hasImage: undefined } : output)),
  );
}

const FIGURE = /"application\/vnd\.plotly\.v1\+json"/g;
const countIn = (text, pattern) => text.match(pattern)?.length ?? 0;

const throughput = (scenario) => library.solve(library.meanNetwork(scenario)).throughput;

const desktop = { viewport: { width: 1300, height: 760 } };
const phone = {
  viewport: { width: 390, height: 760 },
  hasTouch: true,
  isMobile: true,
  colorScheme: "dark",
};

describe.skipIf(noBrowser).concurrent("the live edition", () => {
  test("every notebook shows its saved outputs and its formulas, even with no script", async ({
    open,
    expect,
  }) => {
    const page = await open("index.html", { javaScriptEnabled: false });
    for (const { file, saved } of notebooks) {
      await page.goto(pathToFileURL(join(site, file)).href);
      expect(await page.locator(".figure:has(img)").count(), file).toBe(countIn(saved, FIGURE));
      expect(await page.locator(".outputs table").count(), file).toBe(countIn(saved, /<table/g));
      expect(await page.locator(".prose :not(code, pre)", { hasText: "$" }).count(), file).toBe(0);
      expect(await page.innerText("footer")).toMatch(
        new RegExp(`version ${version}.*doi:10.3390/s25185901`, "s"),
      );
    }
  });

  // The playground uses the most of the library. Other tests here run notebooks 0 and 9 to the end.
  test.for(notebooks.filter(({ name }) => runsAll || name.startsWith("10")))(
    "$name recomputes its outputs",
    async ({ file, saved }, { open, expect }) => {
      const page = await open(file);
      expect((await scripts(page)).filter((name) => name !== "plotly.js")).toEqual([
        "theme.js",
        "page.js",
      ]);

      await page.click("#run-all");
      await idle(page);
      expect(await page.locator(".stderr").allInnerTexts()).toEqual([]);
      expect(await page.locator(".state", { hasText: "Ran here" }).count()).toBe(
        countIn(saved, /"cell_type": "code"/g),
      );
      expect(numbersOf(await downloadNotebook(page))).toEqual(numbersOf(saved));
      const drawn = page.locator(".figure:has(.trace, .hm image, .contourfill)");
      await expect.poll(() => drawn.count(), patient).toBe(countIn(saved, FIGURE));
    },
  );

  test("an edit runs after the cells above it, survives a reload, and can be taken away", async ({
    open,
    expect,
  }) => {
    const page = await open();
    const published = JSON.parse(notebooks[0].saved);
    const code = [
      'const sourcePowerDbm: number = 23; // </script><b id="injected">',
      'import { meanNetwork, solve } from "ts-swipt";\nsolve(meanNetwork({ sourcePowerDbm })).throughput',
    ];
    const result = async () => Number(await cell(page, 1).locator(".outputs").innerText());
    await write(page, 0, code[0]);
    await write(page, 1, code[1]);
    await page.keyboard.press("Shift+Enter");
    await idle(page);
    expect((await result()) / throughput({ sourcePowerDbm: 23 })).toBeCloseTo(1, 12);
    await cell(page, 2).locator(".source :focus").waitFor();

    code[0] = code[0].replace("23", "31");
    await write(page, 0, code[0]);
    expect(await cell(page, 1).locator(".state").innerText()).toMatch(/^Out of date/);
    await page.reload();
    expect(await page.locator("#edited").isVisible()).toBe(true);
    expect(await page.locator("#injected").count()).toBe(0);
    expect(await scripts(page)).not.toContain("worker.js");
    await cell(page, 1).locator(".run").click();
    await idle(page);
    expect((await result()) / throughput({ sourcePowerDbm: 31 })).toBeCloseTo(1, 12);

    const edited = JSON.parse(await downloadNotebook(page));
    const cells = edited.cells.filter(({ cell_type }) => cell_type === "code");
    expect(cells.slice(0, 2).map(({ source }) => source.join(""))).toEqual(code);
    expect(cells.map(({ outputs }) => outputs.length).slice(0, 3)).toEqual([0, 1, 0]);
    expect({ ...edited, cells: edited.cells.map(({ id }) => id) }).toEqual({
      ...published,
      cells: published.cells.map(({ id }) => id),
    });

    page.once("dialog", (dialog) => dialog.accept());
    await Promise.all([page.waitForEvent("load"), page.click("#reset")]);
    expect(await page.locator("#edited").isVisible()).toBe(false);
    expect(JSON.parse(await downloadNotebook(page))).toEqual(published);
  });

  test.for(runsAll ? [desktop, phone] : [phone])(
    "a cell is added from the keyboard, kept, downloaded and removed at $viewport.width px",
    async (device, { open, expect }) => {
      const page = await open("index.html", device);
      const published = JSON.parse(notebooks[0].saved);
      const added = page.locator(".added");
      async function type(code) {
        await page.locator(".added .cm-content:focus").waitFor();
        await page.keyboard.insertText(code);
      }
      await page.locator(".prose > .add").first().press("Enter");
      expect(await page.locator(".stale").count()).toBe(0);
      await type("const mine = { relays: 2 };");
      await page.keyboard.press("Alt+Enter");
      await type("mine.relays");
      await added.first().locator(".add").press("Enter");
      await type("mine.relays = 5;");
      await added.last().locator(".run").press("Enter");
      await idle(page);
      expect(await added.last().locator(".outputs").innerText()).toBe("5");
      expect(await page.getByRole("textbox", { name: "Code of cell 3" }).innerText()).toBe(
        "mine.relays",
      );

      const { cells } = JSON.parse(await downloadNotebook(page));
      const sources = ["const mine = { relays: 2 };", "mine.relays = 5;", "mine.relays"];
      expect(cells.slice(1, 4).map(({ source }) => source.join(""))).toEqual(sources);
      expect(cells[3]).toMatchObject({ cell_type: "code", metadata: {}, outputs: [{}] });
      expect(new Set(cells.map(({ id }) => id)).size).toBe(published.cells.length + 3);

      page.once("dialog", (dialog) => dialog.accept());
      await added.nth(1).getByText("Remove cell").press("Enter");
      expect(await added.first().locator(".add:focus").count()).toBe(1);
      await added.last().locator(".run").press("Enter");
      await idle(page);
      expect(await added.last().locator(".outputs").innerText()).toBe("2");

      await page.reload();
      await expect
        .poll(() => added.locator(".cm-content").allInnerTexts(), patient)
        .toEqual([sources[0], sources[2]]);
      page.on("dialog", (dialog) => dialog.accept());
      for (const last of [1, 0]) await added.nth(last).getByText("Remove cell").press("Enter");
      expect(await page.locator("#edited").isVisible()).toBe(false);
      expect(JSON.parse(await downloadNotebook(page))).toEqual(published);
    },
  );

  test("added cells are warned of a value from below, and of a caret", async ({ open, expect }) => {
    const page = await open();
    await page.locator(".add").first().click();
    for (const code of ["const mine = { a: 1 };", "2 * mine.a", "mine.a = 3;", "10 ^ 3"]) {
      await page.locator(".added .cm-content:focus").waitFor();
      await page.keyboard.insertText(code);
      await page.keyboard.press("Alt+Enter");
    }
    await idle(page);
    expect(await page.locator(".stderr").allInnerTexts()).toEqual([expect.stringContaining("**")]);
    await cell(page, 1).locator(".run").click();
    await idle(page);
    expect(await cell(page, 1).innerText()).toMatch(/mine has its value from cell \[3\]/);
    expect(await cell(page, 2).locator(".state").innerText()).toMatch(/^Ran here as \[3\]/);

    await write(page, 2, " ");
    await cell(page, 1).locator(".run").click();
    await idle(page);
    expect(await cell(page, 1).locator(".outputs").innerText()).toBe("2");
  });

  test("an added cell whose neighbour is gone stands at the end", async ({ open, expect }) => {
    const page = await open();
    await page.locator(".add").first().click();
    await page.evaluate(() => {
      const [[key, text]] = Object.entries(localStorage);
      const below = { id: "gone", source: "An earlier edition's words" };
      localStorage.setItem(key, JSON.stringify([{ ...JSON.parse(text)[0], edited: "1", below }]));
    });
    await page.reload();
    expect(await page.innerText(".notice")).toContain("now at the end");
    expect(JSON.parse(await downloadNotebook(page)).cells.at(-1).source).toEqual(["1"]);
  });

  test("the search loads when / opens it, and a hit leads to its section", async ({
    open,
    expect,
  }) => {
    const page = await open("manual/docs/citing.html", phone);
    expect(await scripts(page)).not.toContain("sections.js");
    await page.keyboard.press("/");
    await page.keyboard.type("outage");
    const places = () => page.locator("#search small").allInnerTexts();
    for (const part of [/^Notebook 11/m, /^Manual/m, /^API reference/m])
      await expect.poll(async () => (await places()).join("\n"), patient).toMatch(part);
    expect(await accessFaults(page)).toEqual([]);
    await page.keyboard.press("ArrowDown");
    expect(await page.locator("#search li:first-child a:focus").count()).toBe(1);
    await page.keyboard.press("Escape");
    expect(await page.locator("#search").isVisible()).toBe(false);

    await page.keyboard.press("/");
    await page.keyboard.type("sweep");
    await page.keyboard.press("Enter");
    await page.waitForURL(/reference\/index.html#sweep$/, { waitUntil: "commit" });

    const text = (file) => readFileSync(join(site, file), "utf8");
    const sections = new Function(`${text("assets/sections.js")} return swiptParts.sections`)();
    const links = sections.map(({ url }) => `<a href="${url}">`).join("");
    expect(deadLinks(site, new Map([[join(site, "hits.html"), links]]))).toEqual([]);
  });

  test("the theme starts as the system's, and its switch holds for figures and other pages", async ({
    open,
    expect,
  }) => {
    const page = await open("index.html", { ...desktop, colorScheme: "dark" });
    const paper = (selector) =>
      page
        .locator(selector)
        .first()
        .evaluate((box) => getComputedStyle(box).backgroundColor);
    const dark = "rgb(24, 24, 24)";
    const light = "rgb(255, 255, 255)";
    expect(await paper("body")).toBe(dark);
    await expect.poll(() => paper(".main-svg"), patient).toBe(dark);
    await page.getByRole("button", { name: "Dark theme", pressed: true }).press("Enter");
    expect(await paper("body")).toBe(light);
    await expect.poll(() => paper(".main-svg"), patient).toBe(light);

    // In code, the search's key is a letter.
    await write(page, 0, "4 ");
    await page.keyboard.type("/ 2");
    expect(await cell(page, 0).locator(".cm-content").innerText()).toBe("4 / 2");

    // As in Firefox, where the next file has a storage of its own.
    await page.evaluate(() => localStorage.clear());
    await page.locator("#contents a[href$='README.html']").dispatchEvent("click");
    await page.waitForURL(/README.html$/);
    await page.reload();
    expect(await paper("body")).toBe(light);
    await page.click("#theme");
    expect(await paper("body")).toBe(dark);
    await page.emulateMedia({ colorScheme: "light" });
    await expect.poll(() => paper("body"), patient).toBe(light);
  });

  test("a reader's notebook is in the edition only when asked for, under its own heading", async ({
    open,
    expect,
  }) => {
    const leftOut = [...buildLog.matchAll(/left out notebooks\/(.*?),/g)].map(([, name]) => name);
    expect(leftOut).toEqual(
      expect.arrayContaining(["04-figures-2-4-Copy1.ipynb", "Untitled.ipynb"]),
    );
    expect(readdirSync(built, { recursive: true }).join()).not.toMatch(/Untitled|Copy1/);
    expect(existsSync(join(built, "CNAME"))).toBe(true);

    const page = await open();
    await page.locator("#contents details", { hasText: "Added notebooks" }).locator("a").click();
    await page.waitForURL(/notebooks\/2025/);
    expect(await page.innerText("h1")).toBe("2025 Übung #1");
    await page.click("#run-all");
    await idle(page);
    expect(await page.innerText(".outputs")).toBe("42");
  });

  test.for([
    [["--with", "Untitle"], /--with Untitle: there is no such notebook/],
    [["--with", "../Untitled.ipynb"], /no such notebook directly in notebooks/],
    [["Untitled.ipynb"], /use: npm run site -- /],
    [["--all"], /Unknown option '--all'. Use: /],
  ])("the build refuses %j", ([args, message], { expect }) => {
    expect(buildSite(checkout, args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  test("a saved control comes alive at first touch, and keeps the keyboard's focus", async ({
    open,
    expect,
  }) => {
    const page = await open(notebooks.find(({ saved }) => saved.includes('"kind": "slider"')).file);
    const slider = page.locator(".controls [type=range]").first();
    const outputs = page.locator(".outputs", { has: page.locator("[type=range]") }).first();
    const shown = () =>
      outputs.evaluate((area) => {
        const tables = [...area.querySelectorAll("table")].map((table) => table.textContent);
        const plots = [...area.querySelectorAll(".js-plotly-plot")].map(({ data }) => data);
        const rounded = (_, x) => (typeof x === "number" ? x.toPrecision(5) : x);
        return JSON.parse(JSON.stringify([tables, plots], rounded));
      });
    await outputs.scrollIntoViewIfNeeded();
    await expect.poll(() => outputs.locator("img").count(), patient).toBe(0);
    const before = await shown();
    const atEnd = await slider.evaluate(({ value, max }) => value === max);

    await slider.press(atEnd ? "ArrowLeft" : "ArrowRight");
    await idle(page);
    await expect.poll(shown, patient).not.toEqual(before);
    await page.keyboard.press(atEnd ? "ArrowRight" : "ArrowLeft");
    await expect.poll(shown, patient).toEqual(before);
  });

  test("controls rerun the reader's function, end on the last value, and recover from an error", async ({
    open,
    expect,
  }) => {
    const page = await open();
    await run(
      page,
      `import { meanNetwork, solve } from "ts-swipt";
      import { interact } from "ts-swipt/notebook";
      await interact({ relays: { from: 0, to: 8, value: 1 }, dbm: [40, 20], twice: false }, ({ relays, dbm, twice }) =>
        (twice ? 2 : 1) * solve(meanNetwork({ relays: relays || -1, sourcePowerDbm: dbm })).throughput)`,
    );
    const outputs = cell(page, 0).locator(".outputs");
    await outputs.getByLabel("relays").press("Home");
    expect(await outputs.getByRole("alert").innerText()).toMatch(/^InputError: .*relays[^\n]*$/);
    for (let i = 0; i < 5; i++) await page.keyboard.press("ArrowRight");
    await outputs.getByLabel("dbm").selectOption("20");
    await outputs.getByLabel("twice").check();
    await idle(page);
    const value = Number(await outputs.locator("pre").last().innerText());
    expect(value / throughput({ relays: 5, sourcePowerDbm: 20 })).toBeCloseTo(2, 12);
  });

  test("Stop ends an endless loop, and errors are told in place", async ({ open, expect }) => {
    const page = await open();
    const outputs = cell(page, 0).locator(".outputs");
    for (const [loop, stop] of [
      ['console.log("go"); for (;;);', () => page.click("#stop")],
      ['for (;;) console.log("go");', () => page.keyboard.press("Escape")],
    ]) {
      await write(page, 0, loop);
      await page.keyboard.press("Control+Enter");
      await outputs.locator("> :not(.old) .stdout").waitFor();
      await stop();
      await idle(page);
      expect(await outputs.innerText()).toMatch(/^go\n.*Stopped: the run was interrupted\s*$/s);
    }
    expect(await run(page, "({ a: [1, 2n], b: new Map([[1, -0]]) })")).toBe(
      "{ a: [ 1, 2n ], b: Map(1) { 1 => -0 } }",
    );
    expect(await run(page, "1;\nnull.x")).toMatch(/^TypeError: .*\n +at cell \[1\], line 2\s*$/);
    expect(await run(page, 'import fs from "node:fs"')).toMatch(/cannot run in a browser.*node:fs/);
    expect(
      await run(
        page,
        'import { toDataFrame } from "ts-swipt/notebook"; toDataFrame([{ x: 3 }, { x: 1e-9 }]).sortValues("x")',
      ),
    ).toMatch(/1 × 10⁻⁹.*3/s);
  });

  test("a chosen file is read, and its labels stay text", async ({ open, expect }) => {
    const page = await open(notebooks.find(({ name }) => name.startsWith("09")).file);
    const label = "<img src=x onerror=alert(1)>";
    const name = '<b class="injected">.csv';
    const rows = [-58, -60, -61].map((gainDb, i) => `${label},${i + 1},${gainDb}`);
    const buffer = Buffer.from(["sample,hop,gain_db", ...rows].join("\n"));
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      page.getByText("Choose a file for").first().click(),
    ]);
    await chooser.setFiles({ name, mimeType: "text/csv", buffer });
    await page.locator(".outputs td", { hasText: label }).first().waitFor();
    await idle(page);
    expect(await page.innerText("#status")).toBe("Done");
    expect(await page.locator("img[src=x], .injected").count()).toBe(0);
    expect(await scripts(page)).not.toContain("workbooks.js");

    await page.reload();
    await page.click("#run-all");
    await idle(page);
    expect(await page.innerText(".stderr")).toContain(`${name}: no such file`);
  });

  test("a chosen file that changes on the disk has to be chosen again", async ({
    open,
    expect,
  }) => {
    const page = await open("09-your-own-channels.html");
    const path = join(folder, "changing.csv");
    writeFileSync(path, "hop,gain_db\n1,-58\n2,-60\n");
    await page.locator("input[type=file]").first().setInputFiles(path);
    await page.locator(".outputs", { hasText: "changing.csv" }).first().waitFor();
    await page.keyboard.press("Escape");
    const read =
      'import { readChannels } from "ts-swipt"; readChannels("changing.csv")[0].network.gains.length';
    expect(await run(page, read)).toBe("2");
    writeFileSync(path, "hop,gain_db\n1,-58\n2,-60\n3,-61\n");
    utimesSync(path, 0, 0);
    expect(await run(page, read)).toContain("it has changed or moved since you chose it");
  });

  test("a chosen workbook is read, whatever its name", async ({ open, expect }) => {
    const page = await open(notebooks.find(({ name }) => name.startsWith("09")).file);
    const path = join(root, "test/channels/fixtures/siblings/percent-format.libreoffice.xlsx");
    const file = { name: "survey", mimeType: "application/zip", buffer: readFileSync(path) };
    await page.locator("input[type=file]").first().setInputFiles(file);
    await page.locator(".outputs", { hasText: "gains of -60.3 to -41.5 dB" }).first().waitFor();
    await idle(page);
    expect(await page.innerText("#status")).toBe("Done");
  });

  test("saving is a download", async ({ open, expect }) => {
    const page = await open();
    const start = `import { plotLines, saveFigure, saveSweep, saveTable, sweep } from "ts-swipt";
      const result = sweep({ over: { relays: [1, 2] }, draws: 20 });
      const figure = plotLines(result.rows, { x: "relays" });`;
    const save = (call) => download(page, () => run(page, `${start} await ${call};`));

    const pdf = await save('saveFigure("output/a.pdf", figure)');
    expect(pdf.name).toBe("a.pdf");
    expect(pdf.bytes.toString("latin1")).toMatch(/^%PDF-.*\/FontFile2/s);
    expect((await save('saveTable("a.tex", result.rows)')).bytes.toString()).toContain("\\toprule");

    const zip = await save('saveSweep("output/mine", { sweep: result, figure })');
    const files = unzipSync(zip.bytes);
    expect(Buffer.from(files["mine/figure.png"]).toString("latin1", 1, 4)).toBe("PNG");
    const results = join(folder, "mine");
    mkdirSync(results);
    for (const [path, bytes] of Object.entries(files)) writeFileSync(join(folder, path), bytes);
    expect(swipt(["verify", results])).toMatchObject({ status: 0 });
  });

  test.for([desktop, phone])(
    "the first screen holds the title, the sliders and the chain at $viewport.width px",
    async (device, { open, expect }) => {
      const page = await open("index.html", device);
      for (const part of ["h1", ".controls", ".js-plotly-plot"]) {
        const { x, y, width, height } = await page.locator(part).first().boundingBox();
        expect(x + width).toBeLessThanOrEqual(device.viewport.width);
        expect(y + height).toBeLessThanOrEqual(device.viewport.height);
      }
      expect(await cell(page, 0).locator(".code").isVisible()).toBe(false);
      await page.locator(".add").first().press("Enter");
      await page.locator(".added .cm-content").waitFor();
      expect(await accessFaults(page)).toEqual([]);
    },
  );

  test.for([
    [notebooks[8].file, phone],
    ["manual/README.html", desktop],
    ["reference/notebook.html", phone],
  ])("axe-core finds no fault in %s", async ([file, device], { open, expect }) => {
    expect(await accessFaults(await open(file, device))).toEqual([]);
  });

  test("the keyboard opens folded code and switches all code, and an error unfolds", async ({
    open,
    expect,
  }) => {
    const page = await open();
    const shown = page.locator(".source [open]");
    const total = await page.locator(".cell").count();
    const published = await shown.count();
    await cell(page, 0).locator("summary").press("Enter");
    expect(await shown.count()).toBe(published + 1);
    await page.getByRole("radio", { name: "Some" }).press("ArrowRight");
    expect(await shown.count()).toBe(total);

    await write(page, 0, "null.x");
    await page.getByRole("radio", { name: "Some" }).press("ArrowLeft");
    expect(await shown.count()).toBe(0);
    await cell(page, 0).locator("summary").press("Shift+Enter");
    await idle(page);
    expect(await cell(page, 0).locator(".code").isVisible()).toBe(true);
    expect(await shown.count()).toBe(1);
  });

  test("the contents mark the section being read, and the page leads on", async ({
    open,
    expect,
  }) => {
    const page = await open(notebooks[1].file);
    const section = page.locator(".sections a").nth(1);
    await section.press("Enter");
    await expect.poll(() => section.getAttribute("aria-current"), patient).toBe("location");
    expect(await page.getAttribute("[rel=prev]", "href")).toBe(notebooks[0].file);
    expect(await page.getAttribute("[rel=next]", "href")).toBe(notebooks[2].file);
  });

  test("a wide table is stacked or says that it scrolls, and on paper all is in sight", async ({
    open,
    expect,
  }) => {
    const page = await open("index.html", phone);
    await run(
      page,
      `import { plotLines } from "ts-swipt";
      import { showFigure, showTable } from "ts-swipt/notebook";
      const numbers = Object.fromEntries([..."abcdefghijklmnopqrst"].map((name) => [name, 123.4]));
      showTable([numbers]);
      showTable([{ ...numbers, why: "A sentence that is long enough to need a line." }]);
      await showFigure(plotLines([{ x: 1, y: 1, scheme: "exact" }, { x: 2, y: 3, scheme: "exact" }], { x: "x", y: "y" }));`,
    );
    const line = cell(page, 0).locator(".js-line");
    await line.waitFor({ state: "attached" });
    const tables = () =>
      cell(page, 0)
        .locator(".table")
        .evaluateAll((all) =>
          all.map((box) => ({
            hidesSome: box.scrollWidth > box.clientWidth + 1,
            saysSo: getComputedStyle(box, "::before").content.includes("Scroll"),
          })),
        );
    const red = async () => parseInt((await line.evaluate(({ style }) => style.stroke)).slice(4));
    const inSight = { hidesSome: false, saysSo: false };
    expect(await tables()).toEqual([{ hidesSome: true, saysSo: true }, inSight]);
    // The black line is light on the dark theme's paper.
    expect(await red()).toBeGreaterThan(200);

    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    expect(await tables()).toEqual([inSight, inSight]);
    await expect.poll(red, patient).toBe(0);
  });

  test("in the dark theme a line with no colour of its own is light", async ({ open, expect }) => {
    const page = await open("index.html", phone);
    await run(
      page,
      `import { showFigure } from "ts-swipt/notebook";
      const shapes = [{ type: "line", x0: 0, x1: 1, y0: 1, y1: 1 }];
      await showFigure({ data: [{ y: [0, 2] }], layout: { shapes } });`,
    );
    await cell(page, 0).locator(".scatterlayer .js-line").waitFor({ state: "attached" });
    const stroke = await cell(page, 0)
      .locator(".shapelayer path")
      .first()
      .evaluate(({ style }) => style.stroke);
    expect(parseInt(stroke.slice(4))).toBeGreaterThan(200);
  });

  test("a figure off the x and y axes is drawn too, and gives its place back", async ({
    open,
    expect,
  }) => {
    const page = await open();
    const show = (trace) =>
      run(
        page,
        `import { showFigure } from "ts-swipt/notebook";
        await showFigure({ data: [${JSON.stringify(trace)}], layout: {} });`,
      );
    const points = (layer) => cell(page, 0).locator(`${layer} .point`).count();
    await cell(page, 0).locator(".js-plotly-plot").waitFor();
    await show({ type: "scatterpolar", r: [1, 2, 3], theta: [0, 90, 180] });
    await expect.poll(() => points(".polarlayer"), patient).toBe(3);
    await show({ x: [1, 2], y: [3, 4] });
    await expect.poll(() => points(".cartesianlayer"), patient).toBe(2);
    expect(await points(".polarlayer")).toBe(0);
  });

  test("edits that release 0.2.0 stored are shown in a later zip, until Reset", async ({
    open,
    expect,
  }) => {
    const { page, stored, edited } = await openWithEditsOf("0.2.0", "index.html", open);
    expect(await page.innerText(".notice pre")).toBe(edited);
    expect(await page.innerText(".notice mark")).toBe(edited.split("\n").at(-1));

    await write(page, 0, "1");
    await page.reload();
    expect(await page.innerText(".notice pre")).toBe(edited);
    page.once("dialog", (dialog) => dialog.accept());
    await Promise.all([page.waitForEvent("load"), page.click("#reset")]);
    expect(await page.locator(".notice").count()).toBe(0);
    expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(stored);
  });

  test("edits that release 0.3.0 stored are shown in a later zip", async ({ open, expect }) => {
    const { page, edited } = await openWithEditsOf("0.3.0", "09-your-own-channels.html", open);
    // In its cell for as long as that is published unchanged, and above the title after that.
    const shown = page.locator(".edited .cm-content, .notice pre");
    expect(await shown.innerText()).toContain(edited.split("\n").at(-1));
  });

  test("the zip holds the manual and the reference, has no dead link, and is under 10 MB", ({
    expect,
  }) => {
    expect(deadLinks(site)).toEqual([]);
    const text = (file) => readFileSync(join(site, file), "utf8");
    for (const name of readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md")))
      expect(text("index.html")).toContain(`manual/docs/${name.replace(/md$/, "html")}`);
    for (const [name, exported] of Object.entries({ index: library, paper, notebook })) {
      const reference = text(`reference/${name}.html`);
      const isListed = (key) => new RegExp(`>${key}(\\(\\))?</a></h3>`).test(reference);
      expect(Object.keys(exported).filter((key) => !isListed(key))).toEqual([]);
    }
    expect(statSync(join(built, `${basename(site)}.zip`)).size).toBeLessThan(10e6);
  });

  test("on a telephone nothing is cut off, and a swipe over a figure scrolls", async ({
    open,
    expect,
  }) => {
    const { file } = notebooks.find(({ name }) => name.startsWith("04"));
    const page = await open(file, phone);
    await page
      .locator(".figure")
      .first()
      .evaluate((figure) => figure.scrollIntoView({ block: "center" }));
    const plot = page.locator(".js-plotly-plot:has(.trace)").first();
    const { x, y, width } = await plot.locator(".main-svg").first().boundingBox();
    expect(x + width).toBeLessThanOrEqual(phone.viewport.width);
    const overflowing = await page
      .locator("html, .code > *")
      .evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth).length);
    expect(overflowing).toBe(0);

    const state = () => plot.evaluate(({ layout }) => [scrollY, String(layout.yaxis.range)]);
    const [top, range] = await state();
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x: 200, y: y + 220 });
    for (let up = 20; up <= 140; up += 20) await touch("touchMove", { x: 200, y: y + 220 - up });
    await touch("touchEnd");
    await expect.poll(async () => (await state())[0], patient).toBeGreaterThan(top + 50);
    expect((await state())[1]).toBe(range);
  });

  test("it runs under a sub-path of a host, and takes no code from its address", async ({
    open,
    expect,
    onTestFinished,
  }) => {
    const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
    const server = createServer(({ url }, response) => {
      const name = /^\/papers\/swipt\/([^?]*)/.exec(url)?.[1];
      if (name === undefined) return response.writeHead(404).end();
      const path = join(site, name || "index.html");
      response
        .writeHead(200, { "content-type": types[extname(path)] ?? "" })
        .end(readFileSync(path));
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    const base = `http://127.0.0.1:${server.address().port}/papers/swipt`;

    const code = encodeURIComponent('console.log("from the address")');
    const page = await open(`?code=${code}#code=${code}`, { base });
    await page.click("#run-all");
    await idle(page);
    expect(await page.content()).not.toContain("from the address");
    expect(numbersOf(await downloadNotebook(page))).toEqual(numbersOf(notebooks[0].saved));
  });

  test("the zip has the licences of what it bundles, and of nothing else", ({ expect }) => {
    const licences = readFileSync(join(site, "LICENSES.txt"), "utf8");
    const names = [...licences.matchAll(/^=+\n(\S+) /gm)].map((match) => match[1]);
    expect(names).toEqual(
      expect.arrayContaining([
        "ts-swipt",
        "plotly.js-dist",
        "plotly.js-cartesian-dist-min",
        "@codemirror/view",
        "danfojs",
        "pdfkit",
        "@e965/xlsx",
        "dejavu-fonts-ttf",
        "mathjax",
        "@fontsource-variable/source-serif-4",
      ]),
    );
    expect(names.filter((name) => ["jsdom", "tslab", "marked"].includes(name))).toEqual([]);
    expect(licences).toContain("Copyright (c) 2003 by Bitstream");
  });
});
