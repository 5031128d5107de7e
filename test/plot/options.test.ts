import { expect, test } from "vitest";
import { fixedRateThroughput, plotHeatMap, plotLines, sweep, tex } from "../../lib";
import { fitFigure } from "../../lib/plot/fit";
import { stillCopy } from "../../lib/plot/still";
import { unwrapped } from "../../lib/plot/text";

const rows = [20, 40, 30].flatMap((sourcePowerDbm) =>
  ["exact", "fixed-0.5"].map((scheme, i) => {
    const mean = sourcePowerDbm / (i + 1);
    return { sourcePowerDbm, scheme, mean, ci95Low: mean - 1, ci95High: 2 * mean };
  }),
);
const lines = (options = {}, given = rows) => plotLines(given, { x: "sourcePowerDbm", ...options });
const namesOf = ({ data }) =>
  data.filter((each) => each.showlegend !== false).map(({ name }) => name);
const noteOf = ({ layout }) => unwrapped(layout.annotations?.[0].text ?? "");

test("a line runs in the order of x, with its error bars", () => {
  expect(lines().data[0]).toMatchObject({ x: [20, 30, 40], error_y: { array: [20, 30, 40] } });
  const own = [3, 1, 4, 2].map((a) => ({ a, b: a * a }));
  expect(plotLines(own, { x: "a", y: "b" }).data[0].y).toEqual([1, 4, 9, 16]);
});

test.each([
  ["a circle", Array.from({ length: 20 }, (_, i) => ({ a: Math.cos(i / 3), b: Math.sin(i / 3) }))],
  ["a square", [0, 1, 1, 0].map((a, i) => ({ a, b: i >> 1 }))],
  ["pieces", [5, 6, null, 1, 2].map((a) => ({ a, b: a }))],
])("%s of the reader's own keeps its order", (_, path) => {
  expect(plotLines(path, { x: "a", y: "b" }).data[0].x).toEqual(path.map(({ a }) => a));
});

test("a control character is refused by its label's name, but for a tab or a new line", () => {
  expect(() => lines({ xLabel: "\beta" })).toThrow(/^xLabel has a control .*"\\beta".*tex`/);
  expect(() => lines({ title: "\varphi" })).toThrow(/^title has a control .*"\\varphi"/);
  const named = lines();
  named.data[1].name = "\frac";
  expect(() => stillCopy(named)).toThrow(/^figure.data\[1\].name has a control/);
  expect(stillCopy(lines({ xLabel: "a\tb\r\nc" })).layout.xaxis.title.text).toBe("a\tb\r\nc");
});

test("a point between two gaps gets a marker", () => {
  const analytic = [0, 0.1, 0].map((probability, x) => ({ x, probability, analytic: true }));
  expect(plotLines(analytic, { x: "x", logY: true }).data[0].mode).toBe("lines+markers");
});

test("lines take the reader's names, and keep their looks", () => {
  const named = lines({ names: { exact: tex`$\theta^*$`, "Fixed θ = 0.5": "<half>" } });
  expect(namesOf(named)).toEqual(["<i>θ</i><sup>∗</sup>", "&#60;half&#62;"]);
  expect(named.data[1].line).toEqual(lines().data[1].line);
  expect(namesOf(lines({ names: (row) => row.scheme.toUpperCase() }))).toEqual([
    "EXACT",
    "FIXED-0.5",
  ]);
  const both = [...rows, ...rows.map((row) => ({ ...row, analytic: true }))];
  expect(namesOf(lines({ names: { Analysis: "Theory" } }, both)).slice(2)).toEqual([
    "Theory",
    "Simulation",
  ]);
});

test("the best fixed ratios differ from a fixed one in grey too", () => {
  const given = ["best-fixed", "fixed-0.5"].map((scheme) => ({ x: 1, scheme, mean: 1 }));
  const [best, half] = plotLines(given, { x: "x" }).data;
  expect(best.line.dash).not.toBe(half.line.dash);
  expect(best.marker.symbol).not.toBe(half.marker.symbol);
});

test("error bars can be left out, and their notes go with them", () => {
  const wide = rows.map((row) => ({ ...row, ci95Low: -1 }));
  expect(noteOf(lines({}, wide))).toMatch(/cut/);
  const bare = lines({ intervals: false }, wide);
  expect(JSON.stringify(bare)).not.toMatch(/error_y|cut/);
});

test.each([
  [{ names: { exakt: "A" } }, /names has "exakt".*"exact", "fixed-0.5"/],
  [{ names: () => 3 }, /what names returns must be a string/],
  [{ font: "Times" }, /font must be one of sans, serif/],
  [{ legend: "in" }, /legend must be one of inside, top right/],
  [{ intervals: "no" }, /intervals must be true or false/],
  [{ yRange: [1] }, /yRange must be the two ends/],
  [{ title: {} }, /title must be a string/],
])("refuses %j", (options, message) => expect(() => lines(options)).toThrow(message));

test("a range in exponents gets the range that was meant, and that works", () => {
  expect(noteOf(lines({ logY: true, yRange: [-4, 0] }))).toContain("yRange: [1e-4, 1e0]");
  const meant = lines({ logY: true, yRange: [1e-4, 1] });
  expect([meant.layout.yaxis.range, noteOf(meant)]).toEqual([[-4, 0], ""]);
});

test("any value that a logarithmic axis cannot hold gets a note", () => {
  const own = [0, 1, 2].map((a) => ({ a, b: a - 0.5 }));
  const figure = plotLines(own, { x: "a", y: "b", logX: true, logY: true });
  expect(noteOf(figure)).toMatch(/of a at or below 0 are left blank.*of b at or below 0/);
});

test("a map's short logarithmic axis is labelled in full", () => {
  const grid = [10, 20, 50].map((a) => ({ a, b: 1, mean: a }));
  const { xaxis } = plotHeatMap(grid, { x: "a", y: "b", logX: true }).layout;
  expect(xaxis).toMatchObject({ minorloglabels: "complete", tickformat: "~g" });
});

test.each([
  ["carrierHz", [868.15e6, 868.2e6], ["8.6815 × 10⁸", "8.682 × 10⁸"]],
  ["ratio", [0.99999, 0.999999, -30], ["0.99999", "0.999999", "−30"]],
  ["fading", [{ name: "Weibull", density: () => 1 }, "none"], ["Weibull", "none"]],
  [
    "scheme",
    ["barrier", "Log barrier"],
    ['Log barrier (scheme "barrier")', 'Log barrier (scheme "Log barrier")'],
  ],
])("different values of %s have different names", (by, values, names) => {
  const each = values.map((value) => ({ x: 1, mean: 1, [by]: value }));
  expect(namesOf(plotLines(each, { x: "x", by }))).toEqual(names);
});

test("a dead chain's note stands on an empty figure and on a map, as text", () => {
  const over = { sourcePowerDbm: [10, 20], totalDistanceM: [20] };
  const dead = sweep({ scenario: { circuitPowerDbm: -10 }, over, draws: 20, onNote() {} }).rows;
  const map = plotHeatMap(dead, { x: "sourcePowerDbm", y: "totalDistanceM" });
  for (const figure of [lines({ logY: true }, dead), map]) {
    expect(noteOf(figure)).toMatch(/^The chain carries nothing/);
    expect(JSON.stringify(figure)).not.toMatch(/draws/);
  }
  expect(noteOf(lines({}, [{ ...rows[0], note: "<b>" }]))).toBe("&#60;b&#62;");
});

test("rows of a fixed rate and of the best fixed ratios need no further options", () => {
  const given = fixedRateThroughput({
    scenario: { meanGains: [1, 1] },
    over: { sourceSnrDb: [10, 20] },
    schemes: ["exact", "best-fixed"],
    draws: 50,
  });
  for (const [y, label] of Object.entries({
    mean: "Mean throughput (nat/s)",
    target: "Best fixed rate (nat/s)",
    outage: "Outage probability",
  })) {
    const { data, layout } = plotLines(given, { x: "sourceSnrDb", y });
    expect(layout.yaxis.title.text).toBe(label);
    expect(data[1].y).toEqual(given.filter((row) => row.scheme !== "exact").map((row) => row[y]));
  }
  expect(() => plotLines(given, { x: "sourceSnrDb", y: "outage", by: "sourceSnrDb" })).toThrow(
    /differ in scheme,/,
  );
});

test.each([
  {},
  { legend: "inside" },
  { legend: "below" },
  { slider: "scheme", xLabel: "A ".repeat(99) },
])("fitting a figure again changes nothing, with %j", (options) => {
  for (const widthPx of [860, 340]) {
    const once = fitFigure(lines({ title: "Title", ...options }), widthPx);
    expect(fitFigure(once)).toEqual(once);
  }
});

test("a line that is level but for rounding is drawn level, and a line with no point is noted", () => {
  const level = [0, 1, 0].map((bit, x) => ({ x, y: 14.7 + 1e-13 * bit, scheme: "one" }));
  const missing = level.map((row) => ({ ...row, y: null, scheme: "two" }));
  const figure = plotLines([...level, ...missing], { x: "x", y: "y" });
  const [low, high] = figure.layout.yaxis.autorangeoptions.include;
  expect(high - low).toBeGreaterThan(1);
  expect(noteOf(figure)).toMatch('No line is drawn for "two"');
  expect(lines().layout.yaxis).not.toHaveProperty("autorangeoptions");
});
