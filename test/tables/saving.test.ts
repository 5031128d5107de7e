import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { tex } from "../../lib";
import { saveTable } from "../../lib/results/save-table";
import { estimateText } from "../../lib/tables/estimate-text";
import { csvToTable } from "../../lib/tables/csv";
import { holds, scratch, uniform } from "../support";

async function saved(name, ...rest) {
  const path = join(scratch(), name);
  await saveTable(path, ...rest);
  return readFileSync(path, "utf8");
}

const shared = { scheme: "fixed-0.5", unit: "bit/s", tooFewDraws: false, unconverged: 0 };
const rows = [
  { relays: 2, ...shared, mean: 722.26, ci95Low: 681.34, ci95High: 763.18 },
  { relays: 5, ...shared, mean: 2.07e-9, ci95Low: 1.87e-9, ci95High: 2.27e-9 },
  { relays: 20, ...shared, mean: 2e-40, ci95Low: 0, ci95High: 4.5e-40, tooFewDraws: true },
];

test("LaTeX has booktabs rules, the unit, and intervals with their exponents", async () => {
  expect(await saved("reach.tex", rows, { caption: "50 % more" }))
    .toBe(String.raw`% Needs \usepackage{booktabs}.
\begin{table}
\centering
\caption{50 \% more}
\label{tab:reach}
\smallskip
\begin{tabular}{rlr}
  \toprule
  Number of & Scheme & Mean throughput \\
  relays K &  & (bit/s) \\
  \midrule
  $2$ & Fixed $\theta$ = 0.5 & $722 \pm 41$ \\
  $5$ & Fixed $\theta$ = 0.5 & $(2.07 \pm 0.20) \times 10^{-9}$ \\
  $20$ & Fixed $\theta$ = 0.5 & $(2.0\;[0, 4.5]) \times 10^{-40}\;\dagger$ \\
  \bottomrule
  \addlinespace[2pt]
  \multicolumn{3}{l}{\parbox[t]{21em}{\footnotesize\raggedright Each value is given with its 95 \% interval.\strut}} \\
  \multicolumn{3}{l}{\parbox[t]{21em}{\footnotesize\raggedright $\dagger$ Too few draws: the interval is not to be trusted.\strut}} \\
\end{tabular}
\end{table}
`);
});

test("Markdown can have a column for each scheme", async () => {
  const lines = (await saved("a.md", rows.slice(0, 2), { index: "relays" })).split("\n");
  expect(lines.slice(0, 4)).toEqual([
    "| Number of relays K |        Fixed θ = 0.5 |",
    "| -----------------: | -------------------: |",
    "|                  2 |             722 ± 41 |",
    "|                  5 | (2.07 ± 0.20) × 10⁻⁹ |",
  ]);
  expect(lines[5]).toMatch(/^Mean throughput \(bit\/s\)/);
});

test("CSV keeps every digit and column, and says where an interval is left out", async () => {
  const text = await saved("a.csv", [rows[2], { ...rows[0], mean: 1000 / 3, "My Note": "x" }]);
  expect(csvToTable(text)).toMatchObject([
    { ci95High: "4.5e-40", tooFewDraws: "true", unit: "bit/s", intervalNote: "" },
    {
      mean: String(1000 / 3),
      ci95Low: "",
      "My Note": "x",
      intervalNote: expect.stringMatching(/outside/),
    },
  ]);
});

const simulated = { mean: 5, ci95Low: 4, ci95High: 6, tooFewDraws: false };
const analytic = { mean: 5.5, ci95Low: 5.5, ci95High: 5.5, analytic: true };

test("CSV has no blank where false or the default unit is meant", async () => {
  const text = await saved("a.csv", [analytic, { ...simulated, unit: "bit/s" }]);
  expect(csvToTable(text)).toMatchObject([
    { analytic: "true", tooFewDraws: "false", unit: "nat/s" },
    { analytic: "false", tooFewDraws: "false", unit: "bit/s" },
  ]);
});

test("a wide CSV has a column for each line, rising rows, and NaN for a gap", async () => {
  const both = [
    ...[20, -10, 5].map((x) => ({ x, scheme: "fixed-0.5", ...analytic, mean: 5.5 })),
    { x: 5, scheme: "fixed-0.5", ...simulated, mean: 16 / 3 },
  ];
  expect((await saved("a.csv", both, { index: "x" })).split("\n")).toEqual([
    "x,fixed_0_5_analysis,fixed_0_5_simulation,fixed_0_5_simulation_ci95Low,fixed_0_5_simulation_ci95High",
    "-10,5.5,NaN,NaN,NaN",
    `5,5.5,${16 / 3},4,6`,
    "20,5.5,NaN,NaN,NaN",
    "",
  ]);
  const options = { index: "x", intervals: false, names: { "fixed-0.5": "half" } };
  expect(await saved("a.csv", both, options)).toMatch(/^x,half_analysis,half_simulation\n/);
});

test.each([
  [[-30, 30, 1e-7, [1, -2]], "k_minus30,k_30,k_1eminus7,k_1_minus2"],
  [["a b", "a-b", "x"], "a_b,a_b_no2,x_no2"],
])("the columns of a wide CSV for %j differ", async (values, header) => {
  const text = await saved(
    "a.csv",
    values.map((k) => ({ x: 1, k, mean: 2 })),
    { index: "x", by: "k" },
  );
  expect(text.split("\n")[0]).toBe(`x,${header}`);
});

test("an option that a type of file has no use for gets a note", async () => {
  const onNote = vi.fn();
  const text = await saved("a.csv", rows, {
    caption: "Reach",
    digits: 2,
    intervals: false,
    onNote,
  });
  expect(onNote.mock.calls).toEqual([
    [expect.stringMatching(/a.csv: .* no use for caption or digits/)],
  ]);
  expect(text).toContain("722.26");
  expect(text).not.toContain("ci95");
});

test.each([
  ["a.tex", String.raw`\caption{Rate $R_{0}$}`, String.raw`$K$ & $\theta^{\star}$`],
  ["a.md", "**Rate <i>R</i><sub>0</sub>**", "<i>θ</i><sup>⋆</sup>"],
])("%s sets the mathematics that tex marks", async (name, caption, heading) => {
  const names = { relays: tex`$K$`, "fixed-0.5": tex`$\theta^\star$` };
  const text = await saved(name, rows, { index: "relays", names, caption: tex`Rate $R_0$` });
  expect(text).toContain(caption);
  expect(text).toContain(heading);
});

test("a mean that underflows is printed from its logarithm", async () => {
  const tiny = {
    relays: 99,
    mean: 0,
    ci95Low: 0,
    ci95High: 0,
    logMean: Math.log(2.5) - 400 * Math.LN10,
  };
  expect(await saved("a.tex", [tiny])).toContain(String.raw`$99$ & $2.5 \times 10^{-400}$ \\`);
});

test("a mean that may be no throughput is given no unit", async () => {
  expect(await saved("a.md", [{ relays: 1, mean: 3e-5, timing: "measured" }])).not.toContain(
    "nat/s",
  );
});

test.each([
  [
    "a.tex",
    "[1] \\input{x} $5 & 1e-9_a\n#",
    String.raw`{[}1{]} \textbackslash{}input\{x\} $\$$5 \& 1e-9\_a \#`,
  ],
  ["a.md", "<b>|*a*\n[x](y) $5 1e-9", String.raw`\<b\>\|\*a\* \[x\](y) \$5 1e-9`],
  ["a.csv", "=SUM(A1)", "'=SUM(A1)"],
])("in %s a user's text stays text", async (name, text, expected) => {
  expect((await saved(name, [{ [text]: text }])).split(expected)).toHaveLength(3);
});

test.each([
  ["a.xlsx", rows, {}, /ends in one of .tex, .csv, .md/],
  ["a.tex", [], {}, /rows must be a list/],
  ["a.tex", [1, 2], {}, /rows\[0\] must be an object/],
  ["a.tex", rows, { columns: ["men"] }, /columns must be one of relays/],
  ["a.tex", rows, { by: "scheme" }, /need index/],
  ["a.tex", rows, { size: "wide" }, /size must be one of column, page/],
  ["a.tex", rows, { names: { men: "Rate" } }, /unknown field "men" in names; allowed: relays/],
  ["a.tex", rows, { index: "relays", names: { exact: "" } }, /"exact" in names; .* fixed-0.5/],
  ["a.tex", rows, { names: { mean: 3 } }, /names\["mean"\] must be a string, or tex/],
  ["a.tex", [{ city: "Москва" }], {}, /cannot set "М" \(U\+041C\) in "Москва".* \.md or \.csv/],
  ["a.tex", rows, { caption: "word ".repeat(500) }, /too long to fit on a page/],
  ["a.tex", [{ text: "word ".repeat(500) }], {}, /about \d{4} mm wide/],
  ["a.tex", [{}], {}, /no column to show/],
])("refuses %s, case %#", (name, given, options, message) =>
  expect(saved(name, given, options)).rejects.toThrow(message),
);

test("a printed interval reads back as the true one, and never reaches below 0", () => {
  const cases = fc.tuple(
    uniform(-300, 9),
    uniform(0.01, 1.3),
    fc.integer({ min: 1, max: 6 }),
    fc.boolean(),
  );
  holds(
    fc.property(cases, ([power, share, digits, isProbability]) => {
      const value = 10 ** power;
      const cell = { value, low: Math.max(0, value * (1 - share)), high: value * (1 + share) };
      const text = estimateText({ ...cell, isProbability }, digits);
      const [, inner = text, exponent = 0] = /^\((.*)\)e(.*)$/.exec(text) ?? [];
      const [a, b, c] = inner.match(/-?[\d.]+(e-?\d+)?/g).map((x) => x * 10 ** exponent);
      const [low, high] = text.includes("±") ? [a - b, a + b] : [b, c];
      const slack = cell.high * (0.06 + 1.5 * 10 ** (1 - digits));
      expect(low, text).toBeGreaterThanOrEqual(0);
      expect(Math.abs(low - cell.low), text).toBeLessThan(slack);
      expect(Math.abs(high - cell.high), text).toBeLessThan(slack);
    }),
    1000,
  );
});

test("a long LaTeX table comes in parts, each with its headings, and has every row once", async () => {
  const many = Array.from({ length: 63 }, (_, i) => ({ step: i, square: i * i }));
  const text = await saved("a.tex", many, { caption: "Squares" });
  expect(text.match(/Step & Square/g)).toHaveLength(2);
  expect(text.match(/\\caption|\(continued\)/g)).toEqual(["\\caption", "(continued)"]);
  expect(text.match(/(?<=^ {2}\$)\d+/gm).map(Number)).toEqual(many.map(({ step }) => step));
});
