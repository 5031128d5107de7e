/** Names from MATLAB, Python and NumPy, with what is written here instead. */
import {
  CLEAR_HINT,
  END_HINT,
  HELP_HINT,
  hint,
  INDEX_NAMES,
  LOGIC_HINT,
  importLine,
  rangeHint,
  TEXT_HINT,
  unusedName,
} from "./hints";
import { PLOT_HINT, plotListsHint } from "./plot-hints";
import { callOnMask } from "./masks";

/** A key lists the names that share its entry. */
type Table<Entry> = Record<string, Entry>;

const constants: Table<string> = {
  "pi Pi PI": "Math.PI",
  e: "Math.E",
  "inf Inf": "Infinity",
  nan: "NaN",
  eps: "Number.EPSILON",
  True: "true",
  False: "false",
  None: "null",
  "tic toc": "(performance.now() / 1000)",
};

/**
 * Each takes the text of the reader's arguments, and gives code that can stand in the call's place.
 * It serves only calls with as many arguments as it has parameters, or any call if it has `...`.
 */
const functions: Table<(...args: string[]) => string> = {
  "print disp display": (...values) => `console.log(${values.join(", ")})`,
  "len length numel shape": (list) => `${list}.length`,
  size: (...[matrix, dimension]) =>
    dimension === "2" ? `${matrix}[0].length` : `${matrix}.length`,
  "fliplr flipud flip reversed": (list) => `[...${list}].reverse()`,
  isempty: (list) => `(${list}.length === 0)`,
  sum: (list) => sumOf(list),
  "mean average": (list) => `(${sumOf(list)} / ${list}.length)`,
  prod: (list) => `${list}.reduce((a, b) => a * b, 1)`,
  "sort sorted": (list) => `[...${list}].sort((a, b) => a - b)`,
  append: (list, value) => `${list}.push(${value})`,
  "array asarray list": (list) => list,
  zeros: (...size) => filled(size, "0"),
  ones: (...size) => filled(size, "1"),
  linspace: (...args) => spaced(args, "100"),
  logspace: (...args) => `${spaced(args, "50")}.map((x) => 10 ** x)`,
  cumsum: (list) => {
    const i = unusedName(INDEX_NAMES, list);
    return `${list}.map((_, ${i}) => ${sumOf(`${list}.slice(0, ${i} + 1)`)})`;
  },
  diff: (list) => {
    const next = unusedName(["next"], list);
    const i = unusedName(INDEX_NAMES, list);
    return `${list}.slice(1).map((${next}, ${i}) => ${next} - ${list}[${i}])`;
  },
  factorial: (n) => `Array.from({ length: ${n} }, (_, i) => i + 1).reduce((a, b) => a * b, 1)`,
  max: (...values) => `Math.max(${values.length === 1 ? "..." : ""}${values.join(", ")})`,
  min: (...values) => `Math.min(${values.length === 1 ? "..." : ""}${values.join(", ")})`,
  ln: (x) => `Math.log(${x})`,
  power: (base, exponent) => `Math.pow(${base}, ${exponent})`,
  "fix int": (x) => `Math.trunc(${x})`,
  mod: (a, b) => `(${a} - ${b} * Math.floor(${a} / ${b}))`,
  rem: (a, b) => `(${a} % ${b})`,
  db2pow: (decibels) => `(10 ** (${decibels} / 10))`,
  pow2db: (ratio) => `(10 * Math.log10(${ratio}))`,
  "rand random": (...size) => (size.length === 0 ? "Math.random()" : filled(size, "Math.random()")),
  exprnd: (mean) => `(-${mean} * Math.log(1 - Math.random()))`,
  isnan: (x) => `Number.isNaN(${x})`,
  "str num2str": (value) => `String(${value})`,
  "float double str2num str2double": (value) => `Number(${value})`,
};

const PLOTS = ["plot", "semilogx", "semilogy", "loglog", "scatter"];

const commands: Table<string> = {
  [`${PLOTS.join(" ")} figure subplot xlabel ylabel title legend plt bar stem histogram`]:
    PLOT_HINT,
  "fprintf sprintf printf": TEXT_HINT,
  "help doc": HELP_HINT,
  std: hint(
    "for a sample, MATLAB's standard deviation is this. A sweep's rows have it as sdPerDraw.",
    "function std(xs: number[]) {",
    `  const mean = ${sumOf("xs")} / xs.length;`,
    "  return Math.sqrt(xs.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (xs.length - 1));",
    "}",
  ),
  "erf erfc qfunc normcdf": hint(
    "these are not built in. This integral gives them to about 14 digits.",
    "function erfc(x: number): number {",
    "  if (x < 0) return 2 - erfc(-x);",
    "  let sum = 0;",
    "  for (let k = -400; k <= 25; k++) sum += Math.exp(k / 10 - (x + Math.exp(k / 10)) ** 2);",
    "  return sum / (5 * Math.sqrt(Math.PI));",
    "}",
    "const erf = (x: number) => 1 - erfc(x);",
    "const qfunc = (x: number) => erfc(x / Math.SQRT2) / 2;",
    "const normcdf = (x: number) => qfunc(-x);",
  ),
  randn: hint(
    "this draws one normal number. drawNetworks draws whole channels, from a seed.",
    "Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random())",
  ),
  "find where": hint(
    "findIndex gives the index of the first entry that passes a test, counted from 0. filter gives all such entries.",
    "[1, 2, 3].findIndex((x) => x > 1)",
  ),
  "rng seed": hint(
    "leave this out. Our experiments take the option seed, and Math.random takes none.",
  ),
  ans: hint("no result is kept by itself. Give it a name with const."),
  "clc clear clearvars": CLEAR_HINT,
  "end endif endfor": END_HINT,
  "and or not": LOGIC_HINT,
  "struct dict": hint(
    "an object lists its fields between braces.",
    "{ relays: 2, efficiency: 0.9 }",
  ),
};

/** `args` is undefined unless the name is called. */
export function cureForName(name: string, args: string[] | undefined): string | undefined {
  if (args?.length && name === "arange") return arangeHint(args);
  if (args && PLOTS.includes(name)) return plotListsHint(name, args);
  if (name === "find" && args?.length === 1) {
    const indices = callOnMask(name, args[0]);
    if (indices) return hint("in place of find, write this. The indices count from 0.", indices);
  }
  const code = args ? callInstead(name, args) : entryOf(constants, name);
  return code ? insteadHint(name, code) : entryOf(commands, name);
}

/** For `[value, index] = max(list)`. */
export function extremeWithIndexHint(name: string, list: string): string {
  const extreme = `Math.${name}(...${list})`;
  return hint(
    `in place of ${name}, write this. The index counts from 0.`,
    `[${extreme}, ${list}.indexOf(${extreme})]`,
  );
}

/** For `[rows, columns] = size(matrix)`. */
export function matrixSizeHint(matrix: string): string {
  return hint(
    "a matrix is a list of rows. A plain list has only its length.",
    `[${matrix}.length, ${matrix}[0].length]`,
  );
}

/** For `list.name(…)` or `list.name`, which NumPy's arrays and Python's lists have. */
export function cureForMember(list: string, name: string, args: string[]): string | undefined {
  const code = callInstead(name, [list, ...args]);
  return code && insteadHint(name, code);
}

/** One argument is Python's count. Two or three are from, to and step, with the end included. */
export function positionalRangeHint([first, second, third]: string[]): string {
  if (second === undefined) return rangeHint("0", `${first} - 1`);
  // If not even one step fits, as in `range(20, 5, 40)`, the order is that of MATLAB's 20:5:40.
  const steps = (Number(second) - Number(first)) / Number(third);
  return steps < 1 ? rangeHint(first, third, second) : rangeHint(first, second, third);
}

function arangeHint(args: string[]): string {
  const [from, end, step = "1"] = args.length === 1 ? ["0", args[0]] : args;
  const comparison = step.startsWith("-") ? ">" : "<";
  const value = unusedName(["value", "entry"], end);
  return hint(
    "range makes such a list. It includes its end, which filter leaves out, as Python does.",
    importLine(["range"]),
    `range({ from: ${from}, to: ${end}, step: ${step} }).filter((${value}) => ${value} ${comparison} ${end})`,
  );
}

function insteadHint(name: string, code: string): string {
  const withoutDoubleBrackets = code.replace(/\(\(([^()]*)\)\)/g, "($1)");
  return hint(`in place of ${name}, write this.`, withoutDoubleBrackets);
}

function callInstead(name: string, args: string[]): string | undefined {
  const onMask = args.length === 1 ? callOnMask(name, args[0]) : undefined;
  if (onMask) return onMask;

  const write = entryOf(functions, name);
  if (!write) return Object.hasOwn(Math, name) ? `Math.${name}(${args.join(", ")})` : undefined;
  const takesAnyNumber = write.length === 0; // as `(...values) =>` does
  // With another argument, as in `sum(a, 2)`, the name means something else.
  return takesAnyNumber || args.length === write.length ? write(...args) : undefined;
}

function entryOf<Entry>(table: Table<Entry>, name: string): Entry | undefined {
  return Object.entries(table).find(([names]) => names.split(" ").includes(name))?.[1];
}

function sumOf(list: string): string {
  return `${list}.reduce((a, b) => a + b, 0)`;
}

/** The size may come as a list, as in `zeros([2, 3])`. One row or one column is a plain list. */
function filled(size: string[], value: string): string {
  const lengths = size.flatMap((text) => (text.startsWith("[") ? entriesOf(text) : [text]));
  const [rows = "1", columns] = lengths.filter((length) => length !== "1");
  return repeated(rows, columns === undefined ? value : repeated(columns, value));
}

/** Only a number may go into fill, which would share any other value among the entries. */
function repeated(length: string, value: string): string {
  return Number.isFinite(Number(value))
    ? `Array(${length}).fill(${value})`
    : `Array.from({ length: ${length} }, () => ${value})`;
}

function entriesOf(listText: string): string[] {
  return listText.slice(1, -1).split(/\s*,\s*/);
}

function spaced(args: string[], defaultCount: string): string {
  const [from = "0", to = "1", count = defaultCount] = args;
  const i = unusedName(INDEX_NAMES, args.join());
  return `Array.from({ length: ${count} }, (_, ${i}) => ${from} + (${i} * (${to} - ${from})) / (${count} - 1))`;
}
