import { readFileSync } from "node:fs";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { describe, expect, test } from "vitest";
import { plotHeatMap, plotLines } from "../../lib";
import { paperClaims, plotChain, plotPaperFigure } from "../../lib/paper";
import { renderFigure } from "../../lib/host/node/render";
import { fitFigure } from "../../lib/plot/fit";
import { saveFigure } from "../../lib/results/save-figure";
import { scratch } from "../support";

const rows = [1, 2].flatMap((relays) =>
  ["barrier", "fixed-0.5"].map((scheme, i) => ({
    relays,
    scheme,
    mean: 10 * relays + i,
    ci95Low: 9 * relays + i,
    ci95High: 12 * relays + i,
  })),
);

async function drawn(figure) {
  const { svg, png } = await renderFigure(figure, 1);
  const { document } = new JSDOM(svg, { contentType: "image/svg+xml" }).window;
  return {
    svg,
    png,
    document,
    texts: [...document.querySelectorAll("text")].map((text) => text.textContent),
  };
}

test("lines carry the rows' values and intervals", () => {
  const { data } = plotLines(rows, { x: "relays" });
  expect(data[1]).toMatchObject({
    name: "Fixed θ = 0.5",
    x: [1, 2],
    y: [11, 21],
    error_y: { array: [2, 4], arrayminus: [1, 2] },
  });
});

test("a scheme looks the same whatever it is drawn with", () => {
  const alone = plotLines(
    rows.filter(({ scheme }) => scheme === "fixed-0.5"),
    { x: "relays" },
  );
  expect(alone.data[0]).toEqual(plotLines(rows, { x: "relays" }).data[1]);
});

test("each slider step holds its own rows", () => {
  const { sliders } = plotLines(rows, { x: "mean", y: "ci95Low", slider: "relays" }).layout;
  expect(sliders[0].steps.map(({ label, args }) => [label, args[0].y])).toEqual([
    ["1", [[9], [10]]],
    ["2", [[18], [19]]],
  ]);
});

test("a heat map puts each value in its cell, and exports", async () => {
  const figure = plotHeatMap(
    [
      { a: 2, b: 5, mean: 100 },
      { a: 1, b: 5, mean: 10 },
      { a: 1, b: 7, mean: 1 },
    ],
    { x: "a", y: "b", logZ: true },
  );
  expect(figure.data[0]).toMatchObject({
    x: [1, 2],
    y: [5, 7],
    z: [
      [1, 2],
      [0, null],
    ],
  });
  const { document } = await drawn(figure);
  // Viridis at its two ends and its middle, as vectors.
  const fills = [...document.querySelectorAll(".hm path")].map((cell) => cell.getAttribute("fill"));
  expect(fills).toHaveLength(3);
  expect(fills).toEqual(expect.arrayContaining(["rgb(68,1,84)", "rgb(253,231,37)"]));
  expect(document.querySelector("image")).toBeNull();
});

test("an export has tick labels, axis titles and the paper's values", async () => {
  const { svg, png, texts, document } = await drawn(plotPaperFigure(3, rows, paperClaims()));
  expect(texts).toEqual(
    expect.arrayContaining([
      "Number of relays K",
      "Mean throughput (nat/s)",
      "Paper: log barrier",
      "1437.3",
    ]),
  );
  expect(document.querySelectorAll(".xtick text").length).toBe(5);
  expect(svg).not.toMatch(/NaN|Infinity/);
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([860, 480]);
});

test("a label stays text", async () => {
  const label = '<a href="x">$5</a> & <b>more</b>';
  const { texts, document } = await drawn(
    plotLines([...rows, { relays: 1, scheme: label, mean: 1 }], { x: "relays", title: label }),
  );
  expect(texts.filter((text) => text === label)).toHaveLength(2);
  expect(document.querySelector("a")).toBeNull();
});

test.each([
  [{ x: "relay" }, /x must be one of relays/],
  [{ x: "scheme" }, /x must be a column of numbers/],
  [{ x: "relays", logy: true }, /unknown field "logy"/],
  [{ x: "relays", by: "relays" }, /several rows share/],
])("refuses %j", (options, message) => {
  expect(() => plotLines(rows, options)).toThrow(message);
});

test("a narrow figure keeps its words, with the legend under the axis and inside the picture", async () => {
  const title = "A title that is far too long for one line of a telephone's screen";
  const wide = plotPaperFigure(3, rows, paperClaims());
  wide.layout.title.text = title;
  const before = structuredClone(wide);
  const narrow = fitFigure(wide, 340);
  expect(wide).toEqual(before);

  const { document } = await drawn(narrow);
  const number = (selector, name) => Number(document.querySelector(selector).getAttribute(name));
  const lines = [...document.querySelectorAll(".gtitle .line")].map((line) => line.textContent);
  expect([lines.length, lines.join("")]).toEqual([2, title]);
  const [left, top] = document
    .querySelector(".legend")
    .getAttribute("transform")
    .match(/[\d.]+/g)
    .map(Number);
  expect(top).toBeGreaterThan(number(".xtitle", "y"));
  expect(top + number(".legend .bg", "height")).toBeLessThanOrEqual(number("svg", "height"));
  expect(left + number(".legend .bg", "width")).toBeLessThanOrEqual(340);
  expect(number(".plotclip rect", "width")).toBeGreaterThan(240);
});

// Here and not in test/results, since plotly takes a second to load in each test file.
describe("saveFigure", () => {
  const figure = plotLines(rows, { x: "relays", title: "θ & <b>" });
  const saved = async (name, ...rest) => {
    const path = join(scratch(), "new", name);
    await saveFigure(path, ...rest);
    return readFileSync(path);
  };

  test("a PDF has vectors and an embedded font, and is the same each time", async () => {
    for (const each of [plotChain([0.7]), plotHeatMap(rows, { x: "relays", y: "ci95Low" })]) {
      const pdf = (await saved("a.PDF", each, { size: "column" })).toString("latin1");
      expect(pdf).toMatch(/^%PDF/);
      expect(new Set(pdf.match(/(?<=\/BaseFont \/)\S+/g).map((name) => name.slice(7)))).toEqual(
        new Set(["DejaVuSans"]),
      );
      expect(pdf).toContain("/FontFile2");
      expect(pdf).not.toContain("/Subtype /Image");
      expect((/MediaBox \[0 0 ([\d.]+)/.exec(pdf)[1] / 72) * 25.4).toBeCloseTo(88);
    }
    expect((await saved("a.pdf", figure)).equals(await saved("a.pdf", figure))).toBe(true);
  });

  test("in a column, no text is below 7 pt", async () => {
    const svg = String(
      await saved("a.svg", plotPaperFigure(3, rows, paperClaims()), { size: "column" }),
    );
    const [, widthMm, widthPx] = /width="(\d+)mm".*?viewBox="0 0 (\d+)/.exec(svg);
    const smallestPx = Math.min(...svg.match(/(?<=font-size: )[\d.]+(?=px)/g));
    expect((smallestPx / widthPx) * (widthMm / 25.4) * 72).toBeGreaterThanOrEqual(7);
  });

  test("a PNG knows its size on paper", async () => {
    const png = await saved("a.png", figure, { size: "column" });
    expect(png.readUInt32BE(16)).toBe(2079); // 88 mm at 600 dpi
    // The chunk for 600 dpi; its checksum is from Python's zlib.
    expect(png.toString("hex", 33, 54)).toBe("000000097048597300005c4600005c460114944341");
  });

  test("a slider becomes a note of its setting, and a second save replaces the first", async () => {
    const path = join(scratch(), "a.svg");
    await saveFigure(path, figure);
    await saveFigure(path, plotLines(rows, { x: "mean", y: "ci95Low", slider: "relays" }));
    expect(readFileSync(path, "utf8")).toContain("Number of relays K: 1");
    expect(readFileSync(path, "utf8")).not.toContain("slider-rail");
  });

  test.each([
    ["a.jpg", figure, {}, /ends in one of .pdf, .svg, .png/],
    ["a.pdf", rows, {}, /figure must be an object/],
    ["a.pdf", figure, { size: "wide" }, /size must be one of column, page/],
    ["a.pdf", plotLines(rows, { x: "relays", title: "中继" }), {}, /font has no 中 继/],
  ])("refuses %s, case %#", (name, given, options, message) =>
    expect(saved(name, given, options)).rejects.toThrow(message),
  );
});
