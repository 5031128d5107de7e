import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { plotHeatMap, plotLines } from "../../lib";
import { plotChain } from "../../lib/paper";
import { fitFigure } from "../../lib/plot/fit";
import { withoutNotes } from "../../lib/plot/heading";
import { schemeLabels } from "../../lib/rows/schemes";

const outage = (snrs, analytic) =>
  snrs.flatMap((sourceSnrDb) =>
    [1, 2].map((relays) => {
      const probability = relays / sourceSnrDb;
      const half = analytic ? 0 : 0.01;
      const interval = { ci95Low: probability - half, ci95High: probability + half };
      const row = { sourceSnrDb, relays, scheme: "exact", probability, ...interval };
      return analytic ? { ...row, analytic } : row;
    }),
  );
const [analysis, simulation] = [outage([10, 20, 40], true), outage([10, 40], false)];
const legendOf = ({ data }) =>
  data.filter(({ showlegend }) => showlegend !== false).map(({ name, mode }) => [name, mode]);

test("analysis is a line and simulation its markers, in one colour for each series", () => {
  const figure = plotLines([...analysis, ...simulation], { x: "sourceSnrDb", by: "relays" });
  const [line1, markers1, line2, markers2] = figure.data;
  expect(line2).toMatchObject({ mode: "lines", x: [10, 20, 40], y: [0.2, 0.1, 0.05] });
  expect(markers2).toMatchObject({ mode: "markers", x: [10, 40], y: [0.2, 0.05] });
  expect([line2.error_y, markers2.error_y.array.length]).toEqual([undefined, 2]);
  expect([markers1.marker.color, markers2.marker.color]).toEqual([
    line1.line.color,
    line2.line.color,
  ]);
  expect(line1.line.color).not.toBe(line2.line.color);
  expect(legendOf(figure)).toEqual([
    ["K = 1", "lines+markers"],
    ["K = 2", "lines+markers"],
    ["Analysis", "lines"],
    ["Simulation", "markers"],
  ]);
  expect(figure.layout.yaxis.title.text).toBe("Outage probability");
});

test("one series needs no key, and analysis alone no markers", () => {
  const one = [...analysis, ...simulation].filter(({ relays }) => relays === 1);
  expect(legendOf(plotLines(one, { x: "sourceSnrDb" }))).toEqual([
    ["Exact (ours), analysis", "lines"],
    ["Exact (ours), simulation", "markers"],
  ]);
  expect(plotLines(analysis, { x: "sourceSnrDb", by: "relays" }).data[0].mode).toBe("lines");
});

test("rows that share a point get the option that parts them, and it works", () => {
  const x = "sourceSnrDb";
  expect(() => plotLines([...analysis, ...simulation], { x })).toThrow(/give by: "relays"$/);
  const other = simulation.map((row) => ({ ...row, scheme: "fixed-0.6", probability: 0.9 }));
  const rows = [...simulation, ...other];
  expect(() => plotLines(rows, { x })).toThrow('give by: ["scheme", "relays"]');
  expect(plotLines(rows, { x, by: ["scheme", "relays"] }).data[3].name).toBe(
    "Fixed θ = 0.6, K = 2",
  );
  expect(() => plotHeatMap(rows, { x, y: "relays" })).toThrow('row.scheme === "exact"');
  const twice = [1, 2].map((mean) => ({ x: 1, mean }));
  expect(() => plotLines(twice, { x: "x" })).toThrow(/no column tells them apart/);
});

test("over a swept ratio each scheme is one line, and the optimum a level one", () => {
  const rows = [0.2, 0.5, 0.8].flatMap((ratio) =>
    Object.entries({ fixed: ratio, splitting: 2 * ratio, exact: 3 }).map(([scheme, mean]) => ({
      ratio,
      scheme,
      mean,
      ci95Low: mean - 0.125,
      ci95High: mean + 0.125,
    })),
  );
  const figure = plotLines(rows, { x: "ratio" });
  expect(legendOf(figure)).toEqual([
    ["Time switching, fixed ratio", "lines+markers"],
    ["Power splitting, fixed ratio", "lines+markers"],
    ["Time switching, optimal", "lines"],
  ]);
  expect(figure.data[2]).toMatchObject({ y: [3, 3, 3], error_y: { array: [0.125] } });
  expect(figure.layout.xaxis.title.text).toBe("Harvesting ratio");
});

test.each([
  ["exact fixed-0.6", "Exact (ours); Fixed θ = 0.6"],
  ["exact power-splitting free-slots", "Time switching; Power splitting; Free slot lengths"],
  ["time-switching fixed-0.5", "Time switching, optimal; Fixed θ = 0.5"],
  ["fixed-0.6 splitting-0.6", "Time switching, ratio 0.6; Power splitting, ratio 0.6"],
  [
    "barrier exact free-slots",
    "Time switching, log barrier; Time switching, exact; Free slot lengths",
  ],
  ["exact splitting", "Exact (ours); splitting"], // a reader's function, since no ratio is swept
])("side by side, %s are called %s", (names, labels) => {
  expect(schemeLabels(names.split(" ")).join("; ")).toBe(labels);
});

test("no two schemes of a figure share a colour", () => {
  const schemes = [
    "exact",
    "time-switching",
    "power-splitting",
    "penalty",
    "fixed-0.6",
    "splitting-0.6",
  ];
  const { data } = plotLines(
    schemes.map((scheme) => ({ x: 1, scheme, mean: 1 })),
    { x: "x" },
  );
  expect(new Set(data.map(({ line }) => line.color)).size).toBe(schemes.length);
});

test("without its notes, a figure is as if it never had any", () => {
  const rows = [1, 0, -1].map((mean, x) => ({ x, mean, ci95Low: 5, ci95High: 6 }));
  const noted = plotLines(rows, { x: "x", logY: true });
  const plain = plotLines([{ x: 1, mean: 1 }], { x: "x" }).layout;
  expect(noted.layout.height).toBeGreaterThan(plain.height);
  expect(withoutNotes(noted).layout).toMatchObject({
    annotations: [],
    height: plain.height,
    margin: plain.margin,
  });
});

test("a narrow figure has the short labels, also one that version 0.2.0 saved", () => {
  const saved = JSON.parse(readFileSync(new URL("chain-0.2.0.json", import.meta.url), "utf8"));
  for (const figure of [plotChain([0.7, 0.7, 0.7]), saved]) {
    const texts = (widthPx) =>
      fitFigure(figure, widthPx).layout.annotations.map(({ text }) => text);
    expect(texts(340)).toContain("R<sub>2</sub>");
    expect(texts(800)).not.toContain("R<sub>2</sub>");
  }
});
