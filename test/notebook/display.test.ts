import { JSDOM } from "jsdom";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { plotLines } from "../../lib";
import {
  progressBar,
  showChecks,
  showFigure,
  showPivot,
  showTable,
  toDataFrame,
} from "../../lib/notebook";
import { setFrontEnd } from "../../lib/host/front-end";

// test/notebooks runs the real kernel.
const display = vi.fn();
beforeEach(() => setFrontEnd({ display, wantsPictures: true }));
afterEach(() => {
  display.mockReset();
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const shown = () => display.mock.lastCall[0].data;
const table = () => new JSDOM(shown()["text/html"]).window.document.querySelector("table");
const cells = () => [...table().rows].map((row) => [...row.cells].map((cell) => cell.textContent));

test("numbers keep their exponents through danfo", () => {
  showTable(
    toDataFrame([{ x: 1234.567 }, { x: 2e-50 }, { x: 1e-9 }, { x: 0.999999 }]).sortValues("x"),
  );
  expect(cells().flat()).toEqual(["x", "2 × 10⁻⁵⁰", "1 × 10⁻⁹", "1.000", "1235"]);
});

test("a label stays text", () => {
  const label = "<img src=x> $a$ & 007";
  showTable([{ [label]: label }]);
  expect(cells()).toEqual([[label], [label]]);
  expect(table().querySelector("img")).toBeNull();
});

test("a pivot has a column for each scheme, and gaps where a row is missing", () => {
  const rows = [
    { k: 1, scheme: "a", mean: 10, ci95High: 11.234 },
    { k: 1, scheme: "b", mean: 20, ci95High: 22 },
    { k: 2, scheme: "b", mean: 3e-9, ci95High: NaN },
  ];
  showPivot(rows, { index: "k" });
  expect(cells()).toEqual([
    ["k", "a", "b"],
    ["1", "10.0 ± 1.2", "20.0 ± 2.0"],
    ["2", "", "3 × 10⁻⁹"],
  ]);
  expect(() => showPivot([...rows, rows[0]], { index: "k" })).toThrow(/several rows/);
});

test("a check that fails says so, also on stderr", () => {
  const stderr = vi.spyOn(console, "error").mockReturnValue();
  showChecks([
    { check: "near", value: 1.001, expected: 1, tolerance: 0.01 },
    { check: "tiny", value: 2e-30, expected: 1e-30 },
    { check: "nan", value: NaN, expected: 0 },
    { check: "flag", value: false, expected: true },
  ]);
  expect(cells().map((row) => row.at(-1))).toEqual(["Holds", "yes", "NO", "NO", "NO"]);
  expect(stderr).toHaveBeenCalledTimes(3);
});

test("a figure is sent as plotly data and as a PNG", async () => {
  await showFigure(plotLines([{ x: 1, mean: 2 }], { x: "x" }));
  expect(shown()["application/vnd.plotly.v1+json"].data[0].y).toEqual([2]);
  expect(Buffer.from(shown()["image/png"], "base64").toString("latin1", 1, 4)).toBe("PNG");
});

test("progress shows only once a run proves long, and clears at the end", () => {
  vi.useFakeTimers();
  const onProgress = progressBar();
  onProgress(1, 4);
  expect(display).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1500);
  onProgress(2, 4);
  expect(shown()["text/plain"]).toMatch(/50 %$/);
  onProgress(4, 4);
  expect(shown()["text/plain"]).toBe("");
});

test("progress reads the same for work that is not counted in draws", () => {
  vi.useFakeTimers();
  const onProgress = progressBar();
  onProgress(0, 0.3);
  vi.advanceTimersByTime(1500);
  onProgress(0.1, 0.3);
  expect(shown()["text/plain"]).toMatch(/^█{10}░{20} 33 %$/);
  onProgress(0.1 + 0.2, 0.3);
  expect(shown()["text/plain"]).toBe("");
});

const estimate = { scheme: "a", unit: "bit/s", tooFewDraws: false };
const estimates = [
  { k: 1, ...estimate, mean: 10, ci95Low: 9, ci95High: 11 },
  { k: 2, ...estimate, mean: 2, ci95Low: -1, ci95High: 5, tooFewDraws: true },
  { k: 3, ...estimate, mean: 14, ci95Low: 9, ci95High: 11 },
];

test("a table has the unit in its header, a sign for too few draws, and only sound intervals", () => {
  for (const given of [estimates, toDataFrame(estimates)]) {
    showTable(given);
    expect(cells()).toEqual([
      ["k", "Scheme", "Mean throughput (bit/s)"],
      ["1", "a", "10.0 ± 1.0"],
      ["2", "a", "2.0 [0, 5.0]†"],
      ["3", "a", "14"],
    ]);
    expect(shown()["text/html"]).toMatch(/† Too few draws.*cut there.*lies outside/);
  }
});

test("a pivot does the same, and names the unit that a caption lacks", () => {
  showPivot(estimates, { index: "k" });
  expect(cells().map((row) => row[1])).toEqual(["a", "10.0 ± 1.0", "2.0 [0, 5.0]†", "14"]);
  expect(shown()["text/html"]).toMatch(/^<p><b>Mean throughput \(bit\/s\)/);
  showPivot(estimates, { index: "k", caption: "In bit/s/Hz" });
  expect(shown()["text/plain"]).toContain("Mean throughput (bit/s)");
});

test("mixed units are named, whichever columns were asked for", () => {
  const rows = [estimates[0], { ...estimates[0], unit: undefined }];
  showTable(rows, { columns: ["mean"] });
  expect(cells().flat()).toEqual(["Mean", "Unit", "10", "bit/s", "10", "nat/s"]);
  showPivot(rows, { index: "k" });
  expect(cells()[0]).toEqual(["k", "a (bit/s)", "a (nat/s)"]);
});

test("a frame keeps its row labels", () => {
  const frame = toDataFrame(estimates).loc({ columns: ["k", "mean", "ci95Low", "ci95High"] });
  showTable(frame.describe());
  expect(cells().slice(0, 2)).toEqual([
    ["", "k", "Mean", "95 % interval, from", "95 % interval, to"],
    ["count", "3", "3", "3", "3"],
  ]);
  expect(cells()[4]).toEqual(["min", "1", "2", "−1", "5"]);
  showTable(frame.setIndex({ column: "k", drop: true }));
  expect(cells().map((row) => row[0])).toEqual(["", "1", "2", "3"]);
  showTable(frame.column("ci95High").valueCounts());
  expect(cells().slice(1).sort()).toEqual([
    ["11", "2"],
    ["5", "1"],
  ]);
});
