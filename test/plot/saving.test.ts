import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { plotLines, saveFigure, tex } from "../../lib";
import { setFrontEnd } from "../../lib/host/front-end";
import { inOurFaces } from "../../lib/host/lettering";
import { readFace } from "../../lib/host/node/rendering/face-files";
import { showFigure } from "../../lib/notebook";
import { scratch } from "../support";
import { isWithin, savedSvg } from "./saved";

const linesOf = (count, options = {}) =>
  plotLines(
    Array.from({ length: count }, (_, k) =>
      [0, 1, 2].map((x) => ({ x, scheme: `Scheme number ${k}`, mean: (k + 1) * 100 ** x })),
    ).flat(),
    { x: "x", logY: true, ...options },
  );
const column = { size: "column" };
const sizesOf = (saved, selector) =>
  new Set(saved.all(selector).map(({ style }) => style.fontSize));

test("in a column, four lines have their legend inside, and all tick labels one size", async () => {
  const saved = await savedSvg(linesOf(4), column);
  expect(isWithin(saved.legend, saved.frame)).toBe(true);
  expect(saved.page.bottom / saved.page.right).toBeCloseTo(2.5 / 3.3, 1);
  expect(sizesOf(saved, ".xtick text, .ytick text")).toEqual(new Set(["12px"]));
  expect(saved.notes).toEqual([]);
});

test("the reader's axis, trace, legend, height and font stay in a column", async () => {
  const figure = linesOf(2);
  const y = new Float64Array([3000, 2000, 1000]);
  figure.data.push({
    type: "scattergl",
    name: "Own",
    x: new Int32Array([0, 1, 2]),
    y,
    yaxis: "y2",
  });
  figure.layout.yaxis2 = { overlaying: "y", side: "right", title: tex`Delay $\tau$` };
  figure.layout.legend = { x: 0, y: 0, font: { size: 9 } };
  figure.layout.height = 333;
  figure.layout.font = { family: "Times", size: 14 };
  const saved = await savedSvg(figure, column);

  expect(saved.page.bottom).toBe(333);
  expect(saved.markers.map(({ length }) => length)).toEqual([3, 3, 3]);
  expect(saved.legend.left).toBeCloseTo(saved.frame.left, -0.5);
  expect(saved.legend.bottom).toBeCloseTo(saved.frame.bottom, -0.5);
  expect(sizesOf(saved, ".legendtext")).toEqual(new Set(["9px"]));
  expect(sizesOf(saved, ".xtitle, .y2title, .xtick text")).toEqual(new Set(["14px"]));
  expect(saved.textsOf(".y2title")).toEqual(["Delay τ"]);
  expect(saved.all(".y2tick text").length).toBeGreaterThan(2);
  expect(saved.svg).not.toContain("display: none");
  expect(isWithin(saved.inkOf(), saved.page)).toBe(true);
});

test("a PDF embeds the faces that it uses, and notes what it cannot honour", async () => {
  const figure = linesOf(1, { font: "serif", xLabel: tex`$\theta \in A$` });
  figure.layout.title = { text: "Title", font: { family: "Garamond" } };
  figure.layout.width = 600;
  const path = join(scratch(), "a.pdf");
  const onNote = vi.fn();
  await saveFigure(path, figure, { size: "column", onNote });
  const fonts = readFileSync(path, "latin1").match(/(?<=\/BaseFont \/\w{6}\+)\S+/g);
  expect(new Set(fonts)).toEqual(new Set(["Tinos-Regular", "Tinos-Italic", "DejaVuSans"]));
  expect(onNote.mock.calls.flat()).toEqual([
    expect.stringMatching(/size takes the place of layout.width/),
    expect.stringMatching(/no font Garamond, so Tinos/),
  ]);
});

test("a figure made by hand has its tick labels, and a valid font", async () => {
  const saved = await savedSvg({ data: [{ x: [1, 2], y: [3, 4] }], layout: {} });
  expect(saved.all(".ytick text")[0].style.fontFamily).toMatch(/^["']Open Sans["'],/);
  expect(saved.svg).not.toContain("display: none");
});

test("an accent becomes a sign of its own, which a PDF does not drop", () => {
  const { svg } = inOurFaces('<text style="font-family: Times;">γ\u0304 &amp;</text>', readFace);
  expect(svg).toMatch(/>γ<tspan dx="-0\.\d+em" dy=".*?">ˉ<\/tspan>.* &amp;<\/text>$/);
});

test("a long legend that the reader placed shows whole, or the save is refused", async () => {
  const figure = linesOf(1);
  const line = figure.data[0];
  figure.data = Array.from({ length: 22 }, (_, k) => ({ ...line, name: `Line ${k}` }));
  figure.layout.showlegend = true;
  figure.layout.legend = { x: 0.1, y: 1 };
  const saved = await savedSvg(figure);
  expect(isWithin(saved.inkOf(/legendtext/), saved.legend)).toBe(true);
  figure.layout.height = 200;
  await expect(savedSvg(figure)).rejects.toThrow(/legend does not fit/);
});

test.each([
  [{ data: [{ type: "surface", z: [[1]] }], layout: {} }, /data\[0\] is a surface trace/],
  [{ data: [{}, { type: "scatter3d" }], layout: {} }, /data\[1\] is a scatter3d trace/],
  [{ data: [{ type: "heatmap", z: [[1]], zsmooth: "best" }], layout: {} }, /zsmooth/],
  [{ data: [{}], layout: { images: [{ source: "logo.png" }] } }, /images\[0\] is a link/],
])("a figure that needs a browser is shown, and its save refused: case %#", async (figure, why) => {
  const path = join(scratch(), "a.png");
  await expect(saveFigure(path, figure)).rejects.toThrow(why);
  expect(existsSync(path)).toBe(false);

  const display = vi.fn();
  setFrontEnd({ display, wantsPictures: true });
  await showFigure(figure);
  expect(display).toHaveBeenCalledOnce();
  expect(display.mock.lastCall[0].data["application/vnd.plotly.v1+json"].data).toEqual(figure.data);
});
