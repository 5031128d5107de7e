/**
 * What readers from MATLAB and Python type. `wrong` is the part of `cell` that the hint's code
 * replaces, all of it by default, and `value` is what the cell gives afterwards. A hint in words
 * alone has `advice` that it must contain, and the `cure` that this asks for.
 */
const xs = "const xs = [4, 1, 9];\n";

export const habits = [
  // Legal, but another number
  { cell: "10^(30/10)", value: 1000 },
  { cell: "const bits = 4;\n2^bits - 1 // bit/s, |h|^2", wrong: "2^bits - 1", value: 15 },
  { cell: "const f = (d) => 3^2 + d^-2;\nf(2)", wrong: "3^2 + d^-2", value: 9.25 },
  { cell: "10.^(20/10)", value: 100 },
  { cell: "const on = 1;\n~on", wrong: "~on", value: false },
  { cell: "7 // 2", value: 3 },
  { cell: "const eta = 2;\nconst a = 5 % eta\na", wrong: "% eta", value: 5 },
  { cell: "[-30 -20 -10]", value: [-30, -20, -10] },
  { cell: "const x = 9;\n3 < x < 5", wrong: "3 < x < 5", value: false },
  { cell: "let k = Math.abs(1);\nif (k = 2) k++;\nk", wrong: "k = 2", value: 1 },
  { cell: "Math.log(8, 2)", value: 3 },
  { cell: "Math.round(3.14159, 2)", value: 3.14 },
  { cell: "Math.pi", value: Math.PI },
  { cell: "const pair = (1, 2);\npair", wrong: "(1, 2)", value: [1, 2] },
  { cell: "const m = [[1, 2], [3, 4]];\nm[1, 0]", wrong: "m[1, 0]", value: 3 },
  { cell: `${xs}xs[-1]`, wrong: "xs[-1]", value: 9 },
  { cell: `${xs}xs[3] * 2`, wrong: "xs[3]", value: 18 },
  {
    cell: `${xs}let s = 0;\nfor (let i = 1; i <= xs.length; i++) s += xs[i];\ns`,
    wrong: "for (let i = 1; i <= xs.length; i++)",
    value: 14,
  },
  {
    cell: `${xs}let s = "";\nfor (const x in xs) s += x;\ns`,
    wrong: "for (const x in xs)",
    value: "419",
  },
  { cell: "[10, 9].map((x) => x).sort()", wrong: "sort()", value: [9, 10] },
  {
    cell: "const orig = { k: 1 };\nconst b = orig;\nb.k = 2;\norig.k",
    wrong: /orig(?=;)/,
    value: 1,
  },
  { cell: "Math.sqrt(-4)", advice: "negative number", wrong: "-4", cure: "4", value: 2 },

  // Lists
  { cell: `${xs}2 * xs`, wrong: "2 * xs", value: [8, 2, 18] },
  { cell: `${xs}xs + xs`, wrong: "xs + xs", value: [8, 2, 18] },
  { cell: `${xs}xs .* 2`, wrong: "xs .* 2", value: [8, 2, 18] },
  { cell: `${xs}Math.sqrt(xs)`, wrong: "Math.sqrt(xs)", value: [2, 1, 3] },
  { cell: `${xs}Math.max(xs)`, wrong: "Math.max(xs)", value: 9 },
  { cell: `${xs}xs(1)`, wrong: "xs(1)", value: 4 },
  { cell: `${xs}const k = 2;\nxs(k)`, wrong: "xs(k)", value: 1 },
  { cell: `${xs}xs(end)`, wrong: "xs(end)", value: 9 },
  { cell: `${xs}xs(2) = 7;\nxs`, wrong: "xs(2)", value: [4, 7, 9] },
  { cell: `${xs}xs[1:3]`, wrong: "xs[1:3]", value: [1, 9] },
  { cell: `${xs}xs(2:end)`, wrong: "xs(2:end)", value: [1, 9] },
  { cell: `${xs}xs.append(5);\nxs`, wrong: "xs.append(5)", value: [4, 1, 9, 5] },
  { cell: `${xs}xs.sum()`, wrong: "xs.sum()", value: 14 },
  { cell: `${xs}xs.length()`, wrong: "xs.length()", value: 3 },
  { cell: `${xs}[x * x for x in xs]`, wrong: "[x * x for x in xs]", value: [16, 1, 81] },
  { cell: `${xs}xs'`, advice: "leave the ' out", wrong: "'", cure: "", value: [4, 1, 9] },
  { cell: "[1 -2 3]", value: [1, -2, 3] },
  {
    cell: "[1 2; 3 4]",
    value: [
      [1, 2],
      [3, 4],
    ],
  },
  { cell: "Array.from(1:3)", wrong: "1:3", value: [1, 2, 3] },
  { cell: "10:15:40", value: [10, 25, 40] },
  { cell: "const o = { p: 1:3 };\no.p", wrong: "1:3", value: [1, 2, 3] },
  { cell: "range(10, 40, 15)", value: [10, 25, 40] },
  { cell: 'import { range } from "ts-swipt";\nrange(3)', value: [0, 1, 2] },

  // Syntax
  { cell: "const a = 3; % metres\na", wrong: "% metres", value: 3 },
  { cell: "% The paper's value\n3", wrong: "% The paper's value", value: 3 },
  { cell: "const a = 3 # in metres\na", wrong: "# in metres", value: 3 },
  { cell: "-2 ** 2", value: -4 },
  { cell: "2(3 + 1)", value: 8 },
  { cell: "Math.PI ~= 2", wrong: "~=", value: true },
  { cell: "1 < 2 and 2 < 3", value: true },
  { cell: "let s = 0;\nfor i = 1:2:5\ns", wrong: "for i = 1:2:5", body: "s += i", value: 9 },
  {
    cell: "let s = 0;\nfor i in range(4):\ns",
    wrong: "for i in range(4):",
    body: "s += i",
    value: 6,
  },
  { cell: `${xs}let s = 0;\nfor x in xs:\ns`, wrong: "for x in xs:", body: "s += x", value: 14 },
  { cell: "let s = 0;\nif s < 1:\ns", wrong: "if s < 1:", body: "s = 2", value: 2 },
  { cell: "let s = 0;\nwhile s < 3\ns", wrong: "while s < 3", body: "s++", value: 3 },
  { cell: "else:", value: undefined },
  { cell: "def one(a, b):\none(2, 3)", wrong: "def one(a, b):", value: 1 },
  { cell: "function y = one(a)\none(2)", wrong: "function y = one(a)", value: 1 },
  { cell: "const f = lambda x: x + 1\nf(2)", wrong: "lambda x: x + 1", value: 3 },
  { cell: "const f = @(x) x + 1;\nf(2)", wrong: "@(x) x + 1;", value: 3 },
  { cell: 'print(f"{1}")', printed: "pi is 3.14" },
  { cell: "import numpy as np", value: undefined },
  { cell: "clear all\n1", advice: "leave this out", wrong: "clear all", cure: "", value: 1 },
  { cell: "const o = { relays = 2 };\no.relays", wrong: "{ relays = 2 }", value: 2 },
  { cell: "const o = { relays: 2; a: 1 };\no.relays", wrong: "{ relays: 2; a: 1 }", value: 2 },
  {
    cell: "const o = {\n  a: 1\n  b: 2,\n};\no.b",
    advice: "line 2: a comma",
    wrong: "1",
    cure: "1,",
    value: 2,
  },
  {
    cell: "Math.abs(1 + (2 * 3);\n4",
    advice: "missing ) on this line",
    wrong: ");",
    cure: "));",
    value: 4,
  },
  { cell: "Math.abs(1))", advice: "one too many", wrong: "))", cure: ")", value: 1 },
  { cell: 'const a = "b;\na', advice: "close it", wrong: "b", cure: 'b"', value: "b" },
  { cell: "3 4", advice: "missing operator", wrong: " ", cure: "*", value: 12 },
  {
    cell: "let a = 1;\nlet a = 2;\na",
    advice: "just assign",
    wrong: "let a = 2",
    cure: "a = 2",
    value: 2,
  },

  // Names
  { cell: "fresh = 3;\nfresh", wrong: "fresh =", value: 3 },
  { cell: "let s = 0;\nfor (j = 0; j < 3; j++) s += j;\ns", wrong: "j", value: 3 },
  { cell: "const c = 1;\nc = 2;\nc", advice: "with let", wrong: "const", cure: "let", value: 2 },
  { cell: "log(2)", value: Math.LN2 },
  { cell: "np.log10(100)", value: 2 },
  { cell: "np.arange(1, 3)", value: [1, 2, 3] },
  { cell: "2 * pi", wrong: "pi", value: 2 * Math.PI },
  { cell: "[inf]", wrong: "inf", value: [Infinity] },
  { cell: "True", value: true },
  { cell: "None", value: null },
  { cell: "[nan]", wrong: "nan", value: [NaN] },
  { cell: "eps", value: 2 ** -52 },
  { cell: "toc > 0", wrong: "toc", value: true },
  { cell: 'print("hi")', printed: "hi" },
  { cell: "disp(1 + 1)", printed: "2" },
  { cell: 'fprintf("%d", 3)', printed: "pi is 3.14" },
  { cell: "1\nend", advice: "leave end out", wrong: "end", cure: "", value: 1 },
  { cell: 'struct("a", 1).relays', wrong: 'struct("a", 1)', bracketed: true, value: 2 },
  ...[
    ["len(xs)", 3],
    ["length(xs)", 3],
    ["isempty(xs)", false],
    ["mean(xs)", 14 / 3],
    ["prod(xs)", 36],
    ["max(xs)", 9],
    ["min(5, 2)", 2],
    ["sorted(xs)", [1, 4, 9]],
    ["np.array(xs)", [4, 1, 9]],
    ["zeros(1, 2)", [0, 0]],
    [
      "ones(2, 2)",
      [
        [1, 1],
        [1, 1],
      ],
    ],
    ["linspace(-1, 1 + 2, 3)", [-1, 1, 3]],
    ["logspace(0, 2, 3)", [1, 10, 100]],
    ["mod(-7, 3)", 2],
    ["rem(-7, 3)", -1],
    ["fix(-1.5)", -1],
    ["ln(1)", 0],
    ["power(2, 3)", 8],
    ["db2pow(10 + 20)", 1000],
    ["pow2db(100)", 20],
    ["isnan(1)", false],
    ["num2str(12)", "12"],
    ['float("1.5")', 1.5],
  ].map(([call, value]) => ({ cell: xs + call, wrong: call, value })),
  { cell: "rand(1, 3).length", wrong: "rand(1, 3)", value: 3 },
  { cell: "plot([1, 2], [3, 4]).data[0].y", wrong: "plot([1, 2], [3, 4])", value: [1, 4, 9, 16] },
  { cell: "hold on.data[0].y", wrong: "hold on", value: [1, 4, 9, 16] },

  // Imports
  { cell: "drawNetworks({ draws: 2 }).length", wrong: "", value: 2 },
  { cell: "typeof figure2.call", wrong: "", value: "function" },
  {
    cell: 'import { showTable } from "ts-swipt";\nshowTable.length > 0',
    wrong: 'import { showTable } from "ts-swipt";',
    value: true,
  },
  {
    cell: 'import { sweep } from "ts-swipt";\nsweep(draws=2, seed=3).settings.draws',
    wrong: "draws=2, seed=3",
    value: 2,
  },
];

/** Those that only a check of types notices. */
export const typeHabits = [
  { cell: "const s: Scenario = { relays: 3 };\ns.relays", wrong: "", value: 3 },
  { cell: "const k = 2;\nk === 3", wrong: "const k", value: false },
  { cell: "const s = {};\ns.relays = 3", wrong: "const s", value: 3 },
  { cell: "const rs = [{ p: 1 }];\nrs.p", wrong: "rs.p", value: [1] },
  { cell: `${xs}xs.shape`, wrong: "xs.shape", value: 3 },
  { before: "let kept = 1", cell: "kept = [2];\nkept", wrong: "kept =", value: [2] },
];

/** Does as the first hint in `message` says: its imports go on top, and its code in place. */
export function follow({ cell, wrong = cell, advice, cure, body = "", bracketed }, message) {
  if (advice) return message.includes(advice) ? cell.replace(wrong, cure) : cell;
  const shown = /^Hint: .*((\n {2}.*)*)/m.exec(message)?.[1] ?? "";
  const lines = shown.split("\n").map((line) => line.trim());
  const imports = lines.filter((line) => line.startsWith("import "));
  const code = lines.filter((line) => line && !imports.includes(line)).join("\n");
  const filled = code.replace("{\n}", `{ ${body} }`);
  return [...imports, cell.replace(wrong, () => (bracketed ? `(${filled})` : filled))].join("\n");
}
