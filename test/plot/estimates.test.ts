import { expect, test } from "vitest";
import { plotHeatMap, plotLines, sweep } from "../../lib";
import { figure2, figure3, paperClaims, plotPaperFigure } from "../../lib/paper";

const row = (relays, mean, more = {}) => ({
  relays,
  scheme: "exact",
  mean,
  ci95Low: 0.9 * mean,
  ci95High: 1.1 * mean,
  ...more,
});
const lines = (rows, options = {}) => plotLines(rows, { x: "relays", ...options });
const noteOf = ({ layout }) => layout.annotations?.find(({ name }) => name === "note")?.text ?? "";
const starsOf = ({ data }) => data.filter(({ name }) => name.startsWith("Paper"));

test.each([
  [undefined, "Mean throughput (nat/s)"],
  ["bit/s/Hz", "Mean throughput (bit/s/Hz)"],
  ["s", "Mean (s)"],
])("rows in %s label the axis", (unit, label) => {
  const figure = lines([row(1, 10, { unit })]);
  expect([figure.layout.yaxis.title.text, noteOf(figure)]).toEqual([label, ""]);
});

test("an outage curve has its unit on the horizontal axis", () => {
  const rows = [{ throughput: 5, probability: 0.1, unit: "bit/s" }];
  const { layout } = plotLines(rows, { x: "throughput", y: "probability" });
  expect(layout.xaxis.title.text).toBe("Throughput (bit/s)");
});

test("mixed units get a line each and a note, and no map", () => {
  const rows = [row(1, 10), row(1, 14, { unit: "bit/s" }), row(2, 1)];
  const figure = lines(rows);
  expect(figure.data).toMatchObject([
    { name: "Exact (ours) (nat/s)", y: [10, 1] },
    { name: "Exact (ours) (bit/s)", y: [14] },
  ]);
  expect(figure.data[0].line.color).not.toBe(figure.data[1].line.color);
  expect(noteOf(figure)).toMatch(/different units/);
  expect(() => plotHeatMap(rows, { x: "relays", y: "ci95Low" })).toThrow(/mix nat\/s and bit\/s/);
});

test("a mean converted by hand loses its error bar and the claim to be in nat/s", () => {
  const figure = lines([{ ...row(1, 10), mean: 10 / Math.LN2 }, row(2, 10)]);
  expect(figure.data[0].error_y).toMatchObject({ array: [null, 1], arrayminus: [null, 1] });
  expect(noteOf(figure)).toMatch(/left out where the value lies outside/);
  expect(figure.layout.yaxis.title.text).not.toContain("nat/s");
});

test("a bar ends at 0, unless the quantity can be negative", () => {
  const wide = row(1, 2, { ci95Low: -1, ci95High: 5 });
  expect(lines([wide]).data[0].error_y.arrayminus).toEqual([2]);
  expect(noteOf(lines([wide]))).toMatch(/cut/);
  const negative = row(2, -1, { ci95Low: -2, ci95High: 0 });
  expect(lines([wide, negative]).data[0].error_y.arrayminus).toEqual([3, 1]);
});

test("points with too few draws are marked, on lines, slider steps and maps", () => {
  const rows = [row(1, 10, { tooFewDraws: false }), row(2, 5, { tooFewDraws: true })];
  const mark = { name: expect.stringMatching(/Too few draws/), x: [2] };
  expect(lines(rows).data[1]).toMatchObject({ ...mark, y: [5] });
  expect(lines(rows).layout.showlegend).toBe(true);
  expect(lines(rows.slice(0, 1)).data).toHaveLength(1);
  const { steps } = lines(rows, { slider: "relays" }).layout.sliders[0];
  expect(steps.map(({ args }) => args[0].y[1])).toEqual([[], [5]]);
  expect(plotHeatMap(rows, { x: "relays", y: "ci95Low" }).data[1]).toMatchObject(mark);
});

test("a map's hover names its quantities, and gives the value and not its logarithm", () => {
  const rows = [row(1, 100, { shadowingDb: 6, unit: "bit/s" })];
  const [trace] = plotHeatMap(rows, { x: "relays", y: "shadowingDb", logZ: true }).data;
  expect(trace.hovertemplate).toMatch(
    /^Number of relays K: %{x}<br>Shadowing.*\(dB\): %{y}<br>Mean throughput \(bit\/s\): %{customdata/,
  );
  expect(trace.customdata).toEqual([[100]]);
});

test("a mean that is 0 or underflows is not left out in silence", () => {
  const { rows } = sweep({
    over: { relays: [2, 100] },
    scenario: { totalDistanceM: 300 },
    draws: 2,
  });
  expect(rows[1].mean).toBe(0);
  expect(noteOf(lines(rows, { logY: true }))).toMatch(/<br>Means .* too small to draw/);
  expect(noteOf(lines([row(1, 0), row(2, 1)], { logY: true }))).toMatch(/mean of 0 is left blank/);
});

const quick = { draws: 2, schemes: ["exact"] };

test.each([
  [{}, true],
  [{ sourcePowerDbm: 10, efficiency: [0.9, 0.9], harvester: { model: "linear" } }, true],
  [{ hopDistancesM: [10 / 3, 10 / 3, 10 / 3] }, true],
  [{ totalDistanceM: 2 }, false],
  [{ relays: 3 }, false],
  [{ fading: "none" }, false],
  [{ bandwidthHz: 2e6 }, false],
  [{ efficiency: 0.8 }, false],
])("Figure 2 in the scenario %j has stars: %s", (scenario, expected) => {
  const { rows } = figure2({ ...quick, scenario, values: [20, 40] });
  const copied = rows.map((each) => ({ ...each }));
  for (const figure of [
    plotPaperFigure(2, rows, paperClaims()),
    plotPaperFigure(2, copied, paperClaims(), { scenario }),
  ]) {
    expect(starsOf(figure).length > 0).toBe(expected);
    expect(noteOf(figure).includes("not its scenario")).toBe(!expected);
  }
});

test.each([
  ["nat/s", 1420.45],
  ["bit/s", 2049.276],
  ["bit/s/Hz", 2.049276e-3],
])("the stars follow the unit %s", (unit, expected) => {
  const rows = [{ sourcePowerDbm: 40, scheme: "barrier", mean: 1, unit }];
  const [{ y }] = starsOf(plotPaperFigure(2, rows, paperClaims()));
  expect(y.at(-1) / expected).toBeCloseTo(1, 6);
});

test("Figure 3 has every marker at its true K, and a panel of each value over the optimum", () => {
  const { rows } = figure3({ draws: 2, schemes: ["fixed-0.5", "exact"] });
  const { data } = plotPaperFigure(3, rows, paperClaims());
  const [half, optimum] = data.filter(({ yaxis }) => yaxis === "y2");
  expect(data.flatMap(({ x }) => x).filter((x) => !Number.isInteger(x ?? 0))).toEqual([]);
  expect(optimum.y).toEqual([1, 1, 1, 1, 1]);
  // On a weak chain a common ratio θ reaches θ^K of the optimum.
  for (const K of [3, 4, 5]) expect(half.y[K - 1] / 0.5 ** K).toBeCloseTo(1, 4);
  const stars = data.filter(({ meta, yaxis }) => meta === "printed" && yaxis === "y2");
  const atTwo = rows.find(({ relays, scheme }) => relays === 2 && scheme === "exact").mean;
  expect(stars.map(({ x, y }) => y[x.indexOf(2)])).toEqual([1437.3 / atTwo, 379.68 / atTwo]);
});

test.each([
  ["hold no optimum", [row(1, 2, { scheme: "fixed-0.5" })]],
  ["carry nothing", [row(1, 0)]],
  ["are in two units", [row(1, 2), row(1, 3, { unit: "bit/s" })]],
])("Figure 3 has one panel if its rows %s", (_, rows) => {
  expect(plotPaperFigure(3, rows, []).layout.yaxis2).toBeUndefined();
});
