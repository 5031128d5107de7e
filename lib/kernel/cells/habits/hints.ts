/** The cures that several habits share. The tests follow every hint, and run the result. */

/** `code` is set apart, so that it can be copied as it stands. */
export function hint(advice: string, ...code: string[]): string {
  return [`Hint: ${advice}`, ...code.map((line) => `  ${line}`)].join("\n");
}

export function importLine(names: string[], module = "ts-swipt"): string {
  return `import { ${names.join(", ")} } from "${module}";`;
}

export function rangeHint(from: string, to: string, step = "1"): string {
  return hint(
    "range makes the whole list, so put no square brackets around it. It includes its end, as in MATLAB and unlike in Python.",
    importLine(["range"]),
    `range({ from: ${from}, to: ${to}, step: ${step} })`,
  );
}

export function eachEntryHint(list: string): string {
  return hint(
    "arithmetic takes one number at a time. This is only an example: put your own formula in place of 2 * value. The index i reaches the entries of a second list.",
    `${list}.map((value, i) => 2 * value)`,
  );
}

/** `name` is that of one of Math's functions that take any number of values. */
export function spreadHint(name: string, list: string): string {
  if (list.startsWith("...")) {
    return hint("flat makes one list of a matrix's rows.", `Math.${name}(${list}.flat())`);
  }
  return hint("three dots spread a list into single numbers.", `Math.${name}(...${list})`);
}

export const INDEX_NAMES = ["i", "index"];

/** The first of `names` that hides none of the reader's names in `code`. */
export function unusedName(names: string[], code: string): string {
  const used: string[] = code.match(/[\w$]+/g) ?? [];
  return names.find((name) => !used.includes(name)) ?? `${names[0]}_`;
}

export function fieldOfEachHint(list: string, field: string): string {
  return hint("map takes a field from every entry.", `${list}.map((row) => row.${field})`);
}

export function equalEntriesHint(left: string, right: string): string {
  const value = unusedName(["value", "entry"], right);
  const i = unusedName(INDEX_NAMES, right);
  const entriesAgree = `${left}.every((${value}, ${i}) => ${value} === ${right}[${i}])`;
  return hint("compare their entries.", `(${left}.length === ${right}.length && ${entriesAgree})`);
}

export function forOfHint(variable: string, list: string): string {
  return hint(
    "for the entries of a list, and not their positions, write of in place of in.",
    `for (${variable} of ${list})`,
  );
}

/** `indices` count from 1, as in MATLAB. */
export function indexHint(list: string, indices: string[]): string {
  let entry = list;
  for (const index of indices) {
    entry += index === "end" ? ".at(-1)" : `[${indexFromZero(entry, index)}]`;
  }
  return hint("an index goes in square brackets, and counts from 0.", entry);
}

/** MATLAB's index into a list as ours. */
export function indexFromZero(list: string, index: string): string {
  if (/^\d+$/.test(index)) return String(Number(index) - 1);
  return `${index.replace(/\bend\b/, () => `${list}.length`)} - 1`;
}

/** As `-x ** 2`, which is refused, since languages disagree on its meaning. */
export const NEGATED_POWER =
  /(?<=(?:^|\breturn|[-=(,:[*/+<>?&|{;])\s*)-\s*(?<base>[\w.]+|\([^()]*\))\s*\*\*\s*(?<exponent>-?[\w.]+|\([^()]*\))/;

export function commentHint(comment: string): string {
  return hint("a comment starts with two slashes.", `//${comment}`);
}

export const HELP_HINT = hint(
  "in JupyterLab, Tab completes a name, and a cell with a name and a question mark describes it. docs/notebooks.md has a table for those who come from MATLAB or Python.",
  "sweep?",
);

export const TEXT_HINT = hint(
  "text between backticks takes values in ${ }. toFixed and toExponential format a number.",
  "console.log(`pi is ${Math.PI.toFixed(2)}`)",
);

export const LOGIC_HINT = hint(
  "and, or and not are written like this.",
  "(1 < 2 && 2 < 3) || !true",
);

export const CLEAR_HINT = hint(
  "leave this out. A cell's output is replaced when it runs again, and a restart clears the variables.",
);

export const CONSTANT_HINT = hint(
  "declare it with let in place of const, if it is to change. A later cell may also declare it anew.",
);

export const FILTER_HINT = hint(
  "filter keeps the entries that pass a test.",
  "[1, 2, 3].filter((x) => x > 1)",
);

export const END_HINT = hint("leave end out. A block stands between { and }.");
