/** Names from MATLAB, Python and NumPy, with what is written here instead. */
import {
  CLEAR_HINT,
  END_HINT,
  HELP_HINT,
  hint,
  LOGIC_HINT,
  PLOT_HINT,
  rangeHint,
  TEXT_HINT,
} from "./hints";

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

/** Each takes the text of the reader's arguments, and gives code that can stand in the call's place. */
const functions: Table<(...args: string[]) => string> = {
  "print disp display": (...values) => `console.log(${values.join(", ")})`,
  "len length numel size shape": (list) => `${list}.length`,
  isempty: (list) => `(${list}.length === 0)`,
  sum: (list) => sumOf(list),
  "mean average": (list) => `(${sumOf(list)} / ${list}.length)`,
  prod: (list) => `${list}.reduce((a, b) => a * b, 1)`,
  "sort sorted": (list) => `[...${list}].sort((a, b) => a - b)`,
  append: (list, value) => `${list}.push(${value})`,
  "array asarray list": (list) => list,
  zeros: (...size) => filled(size, 0),
  ones: (...size) => filled(size, 1),
  linspace: (from, to, count = "100") => spaced(from, to, count, (x) => x),
  logspace: (from, to, count = "50") => spaced(from, to, count, (x) => `10 ** (${x})`),
  max: (...values) => `Math.max(${values.length === 1 ? "..." : ""}${values.join(", ")})`,
  min: (...values) => `Math.min(${values.length === 1 ? "..." : ""}${values.join(", ")})`,
  ln: (x) => `Math.log(${x})`,
  power: (base, exponent) => `Math.pow(${base}, ${exponent})`,
  "fix int": (x) => `Math.trunc(${x})`,
  mod: (a, b) => `(${a} - ${b} * Math.floor(${a} / ${b}))`,
  rem: (a, b) => `(${a} % ${b})`,
  db2pow: (decibels) => `(10 ** (${decibels} / 10))`,
  pow2db: (ratio) => `(10 * Math.log10(${ratio}))`,
  "rand random": (...size) =>
    size.length === 0 ? "Math.random()" : `${filled(size, 0)}.flat().map(Math.random)`,
  isnan: (x) => `Number.isNaN(${x})`,
  "str num2str": (value) => `String(${value})`,
  "float double str2num str2double": (value) => `Number(${value})`,
};

const commands: Table<string> = {
  "plot semilogx semilogy loglog scatter figure subplot xlabel ylabel title legend plt": PLOT_HINT,
  "fprintf sprintf printf": TEXT_HINT,
  "help doc": HELP_HINT,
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
  if (args?.length && name === "arange") return pythonRangeHint(args);
  const code = args ? callInstead(name, args) : entryOf(constants, name);
  return code ? insteadHint(name, code) : entryOf(commands, name);
}

/** For `list.name(…)` or `list.name`, which NumPy's arrays and Python's lists have. */
export function cureForMember(list: string, name: string, args: string[]): string | undefined {
  const code = callInstead(name, [list, ...args]);
  return code && insteadHint(name, code);
}

export function pythonRangeHint([first, second, step]: string[]): string {
  return second === undefined ? rangeHint("0", `${first} - 1`) : rangeHint(first, second, step);
}

function insteadHint(name: string, code: string): string {
  return hint(`in place of ${name}, write this.`, code);
}

function callInstead(name: string, args: string[]): string | undefined {
  const write = entryOf(functions, name);
  if (write) return args.length < write.length ? undefined : write(...args);
  return Object.hasOwn(Math, name) ? `Math.${name}(${args.join(", ")})` : undefined;
}

function entryOf<Entry>(table: Table<Entry>, name: string): Entry | undefined {
  return Object.entries(table).find(([names]) => names.split(" ").includes(name))?.[1];
}

function sumOf(list: string): string {
  return `${list}.reduce((a, b) => a + b, 0)`;
}

/** One row or one column is a plain list. */
function filled(size: string[], value: number): string {
  const [rows = "1", columns] = size.filter((length) => length !== "1");
  if (columns === undefined) return `Array(${rows}).fill(${value})`;
  return `Array.from({ length: ${rows} }, () => Array(${columns}).fill(${value}))`;
}

function spaced(from: string, to: string, count: string, entry: (x: string) => string): string {
  const x = `${from} + (i * (${to} - ${from})) / (${count} - 1)`;
  return `Array.from({ length: ${count} }, (_, i) => ${entry(x)})`;
}
