import fc from "fast-check";
import { expect, test } from "vitest";
import { headerOf } from "../../lib/rows/labels";
import { estimateText } from "../../lib/tables/estimate-text";
import { recordsOf } from "../../lib/tables/frame";
import { toPlainText } from "../../lib/tables/html";
import { longData, longTable } from "../../lib/tables/long";
import { pivotTable } from "../../lib/tables/pivot";
import { holds, uniform } from "../support";

const linesOf = (table) =>
  toPlainText(table)
    .split("\n")
    .map((line) => line.replaceAll("\t", " | "));
const pivot = (rows, options) => linesOf(pivotTable(recordsOf(rows), options, "document"));
const long = (rows, options = {}) => linesOf(longTable(recordsOf(rows), options));

const outage = (sourceSnrDb, relays, probability, ci95Low, ci95High, more = {}) => ({
  sourceSnrDb,
  relays,
  scheme: "exact",
  probability,
  ci95Low,
  ci95High,
  ...more,
});
// Clopper–Pearson intervals for 312, 1000, 0 and 3 outages in 1000 draws.
const simulated = [
  outage(10, 1, 0.312, 0.28337, 0.34174),
  outage(10, 2, 1, 0.996318, 1),
  outage(30, 1, 0, 0, 0.003682),
  outage(30, 2, 0.003, 0.000619, 0.008742),
];
const analytic = outage(30, 1, 1.23456789e-6, 1.23456789e-6, 1.23456789e-6, { analytic: true });

test.each([undefined, "probability"])("an outage table, with value %s", (value) => {
  expect(pivot(simulated, { index: "sourceSnrDb", by: "relays", value })).toEqual([
    "Source SNR (dB) | K = 1 | K = 2",
    "10 | 0.312 [0.283, 0.342] | > 0.9963",
    "30 | < 0.0037 | 0.0030 [0.0006, 0.0087]",
    "Outage probability. Columns: Number of relays K.",
    "Each value is given with its 95 % interval.",
    expect.stringMatching(/^With <, no draw was in outage/),
    expect.stringMatching(/^With >, every draw/),
  ]);
});

test("no events stay a bound without the intervals, and are 0 only in CSV", () => {
  const columns = ["sourceSnrDb", "probability"];
  expect(long(simulated, { columns })[1]).toBe("10 | 0.312 [0.283, 0.342]");
  expect(long(simulated, { columns, intervals: false }).slice(0, 4)).toEqual([
    "Source SNR (dB) | Outage probability",
    "10 | 0.312",
    "10 | > 0.9963",
    "30 | < 0.0037",
  ]);
  expect(longData(recordsOf(simulated), { columns })[3]).toEqual([30, 0]);
});

test("analytic values have no interval, at most six digits, and a place of their own", () => {
  const rows = [simulated[2], analytic];
  expect(pivot(rows, { index: "sourceSnrDb", by: "relays", digits: 9 }).slice(0, 2)).toEqual([
    "Source SNR (dB) | K = 1 (simulation) | K = 1 (analysis)",
    "30 | < 0.0037 | 1.23457e-6",
  ]);
  expect(long(rows, { columns: ["probability"] }).slice(0, 3)).toEqual([
    "Outage probability | Found by",
    "< 0.0037 | simulation",
    "1.235e-6 | analysis",
  ]);
  expect(long([outage(30, 1, 0, 0, 0, { analytic: true })]).slice(1)).toEqual([
    "30 | 1 | Exact (ours) | 0",
  ]);
});

test.each([
  [7.238, 4.7, "7.2 ± 4.7"],
  [7221.4, 412, "7220 ± 410"],
  [722.26, 0.001, "722.3 ± 0.1"],
  [7.238e-9, 4.7e-10, "(7.24 ± 0.47)e-9"],
])("%d ± %d has the digits that its error allows", (value, half, text) => {
  expect(estimateText({ value, low: value - half, high: value + half }, 4)).toBe(text);
});

test.each([
  [0.704967, "0.7050"],
  [3.2501e-7, "3.250e-7"],
  [12345.6, "12346"],
  [1, "1"],
])("the analytic value %d is written %s", (value, text) => {
  expect(estimateText({ value, isAnalytic: true }, 4)).toBe(text);
});

test.each([
  ["receivedPowerDbm", "Received power (dBm)"],
  ["snrDb", "SNR (dB)"],
  ["longestDistanceM", "Longest distance (m)"],
  ["orderM", "Order M"],
  ["harvestShare2", "Harvest share 2"],
  ["ratio", "Ratio"],
  ["rate", "Rate (nat/s)"],
  ["my own words", "my own words"],
  ["pH", "pH"],
  ["constructor", "Constructor"],
])("the column %s is headed %s", (column, header) => {
  expect(headerOf(column, [], [{ ratio: 1.78, scheme: "exact", logRate: 0 }])).toBe(header);
});

test("rows that share a cell get the option that parts them, and it works", () => {
  expect(() => pivot(simulated, { index: "sourceSnrDb" })).toThrow(/give by: "relays"$/);
  const rows = [...simulated, ...simulated.map((row) => ({ ...row, scheme: "power-splitting" }))];
  expect(() => pivot(rows, { index: "relays" })).toThrow('give by: ["scheme", "sourceSnrDb"]');
  expect(pivot(rows, { index: "relays", by: ["scheme", "sourceSnrDb"] })[0]).toMatch(
    "Number of relays K | Time switching, Source SNR = 10 dB | Time switching, Source SNR = 30 dB | Power",
  );
});

const firstColumn = (lines, count) => lines.slice(1, 1 + count).map((line) => line.split(" | ")[0]);

test.each([
  [
    [0.99999, 0.999999],
    ["0.99999", "0.999999"],
  ],
  [
    [868.15e6, 868.2e6],
    ["8.6815e8", "8.682e8"],
  ],
  [
    [1 / 3, 2 / 3, 0.12345],
    ["0.3333", "0.6667", "0.12345"],
  ],
  [
    [1 / 3, 1 / 3 + 1e-6],
    ["0.333333", "0.333334"],
  ],
  [
    [1, [1], [1, 2.00001]],
    ["1", "(1)", "(1, 2.00001)"],
  ],
])("the swept values %j are labelled %j", (values, labels) => {
  const rows = values.map((x) => ({ x, scheme: "exact", mean: 1 }));
  expect(firstColumn(long(rows), values.length)).toEqual(labels);
  expect(firstColumn(pivot(rows, { index: "x" }), values.length)).toEqual(labels);
});

test("however near two swept values are, their labels differ, and each is near its value", () => {
  const cases = fc.tuple(uniform(-20, 20), uniform(-15.5, -1), fc.integer({ min: 1, max: 6 }));
  holds(
    fc.property(cases, ([power, gap, digits]) => {
      const values = [10 ** power, 10 ** power * (1 + 10 ** gap), -(10 ** power)];
      const labels = firstColumn(
        long(
          values.map((x) => ({ x, y: 1 })),
          { digits },
        ),
        3,
      );
      expect(new Set(labels).size).toBe(3);
      for (const [i, label] of labels.entries()) {
        expect(Math.abs(label / values[i] - 1)).toBeLessThan(0.51 * 10 ** (1 - digits));
      }
    }),
  );
});

test("in a reader's own rows, settings differ in any column, and results are still rounded", () => {
  const rows = [868.16, 868.2].map((mhz) => ({ band: "EU", mhz, rate: Math.log(mhz) }));
  expect(long(rows).slice(1)).toEqual(["EU | 868.16 | 6.766", "EU | 868.2 | 6.766"]);
});

test("series on different grids are merged in order, but an order of the reader's stays", () => {
  const at = (scheme, ...xs) => xs.map((x) => ({ x, scheme, mean: 1 }));
  const order = (rows) => firstColumn(pivot(rows, { index: "x" }), 3);
  expect(order([...at("a", 0, 10), ...at("b", 0, 5, 10)])).toEqual(["0", "5", "10"]);
  expect(order(at("a", 10, 0, 5))).toEqual(["10", "0", "5"]);
});

test("a row's note stands under the table, with a letter unless it holds for all", () => {
  const dead = {
    x: 1,
    scheme: "a",
    mean: 0,
    ci95Low: 0,
    ci95High: 0,
    note: "Relay 2 never wakes.",
  };
  const rows = [dead, { x: 2, scheme: "a", mean: 7, ci95Low: 7, ci95High: 7 }, { ...dead, x: 3 }];
  const note = "(a) Relay 2 never wakes.";
  expect(long(rows).slice(1)).toEqual(["1 | a | 0 (a)", "2 | a | 7", "3 | a | 0 (a)", note]);
  expect(pivot(rows, { index: "x", intervals: false }).slice(1)).toEqual([
    "1 | 0 (a)",
    "2 | 7",
    "3 | 0 (a)",
    "Mean.",
    note,
  ]);
  expect(long([dead]).slice(1)).toEqual(["1 | a | 0", dead.note]);
  expect(long([dead], { columns: ["mean", "note"] }).slice(1)).toEqual([`0 | ${dead.note}`]);
  expect(long([{ x: 1, note: "mine" }]).slice(1)).toEqual(["1 | mine"]);
});

test("names replace a column's heading and a scheme, by its name or by our words for it", () => {
  const names = { relays: "K", "Source SNR (dB)": "SNR", exact: "Optimum" };
  const columns = ["sourceSnrDb", "relays", "scheme"];
  expect(long(simulated, { columns, names }).slice(0, 2)).toEqual([
    "SNR | K | Scheme",
    "10 | 1 | Optimum",
  ]);
  const options = { index: "sourceSnrDb", by: "relays", names: { 1: "One", "K = 2": "Two" } };
  expect(pivot(simulated, options)[0]).toBe("Source SNR (dB) | One | Two");
});

test("a list of ratios shows how far each is from 1", () => {
  const rows = [{ relays: 3, harvestShares: [1 - 1.701e-5, 0.99790123, 1 / 3] }];
  expect(long(rows)[1]).toBe("3 | (0.999983, 0.9979, 0.3333)");
});
