/** Slices, ranges and matrices, as MATLAB and Python write them. The first match wins. */
import { hint, INDEX_NAMES, indexFromZero, rangeHint, unusedName } from "./hints";
import { maskedAssignmentHint } from "./masks";
import type { Habit } from "./syntax-habit";

export const listSyntaxHabits: Habit[] = [
  {
    example: "xs(xs > 3) = 0",
    pattern: /(?<list>[\w$.]+)\((?<mask>[^()]*[<>=][^()]*)\)\s*=(?![=>])\s*(?<value>[^;]+)/,
    cure: ({ list, mask, value }) => maskedAssignmentHint(list, mask, value),
  },
  {
    example: "xs(2) = []",
    pattern: /(?<list>[\w$.]+)\((?<index>\w+)\)\s*=\s*\[\]/,
    cure: ({ list, index }) =>
      hint(
        "splice takes an entry out of a list. Its index counts from 0.",
        `${list}.splice(${indexFromZero(list, index)}, 1)`,
      ),
  },
  {
    example: "m(:, 2) = xs",
    pattern: /(?<matrix>[\w$.]+)\(:,\s*(?<column>\w+)\)\s*=(?![=>])\s*(?<values>[^;]+)/,
    cure: ({ matrix, column, values }) => {
      const i = unusedName(INDEX_NAMES, `${column} ${values}`);
      return hint(
        `a matrix is a list of rows, so a column is set row by row. If ${values} is one number, leave out its [${i}].`,
        `${matrix}.forEach((row, ${i}) => (row[${indexFromZero("row", column)}] = (${values})[${i}]))`,
      );
    },
  },
  {
    example: "xs[1:3]",
    pattern: /(?<list>[\w$.]+)\[(?<from>[^[\]:,]*):(?<to>[^[\]:,]*)\]/,
    cure: ({ list, from, to }) => sliceHint(list, from || "0", to),
  },
  {
    example: "xs(2:end - 1)",
    pattern: /(?<list>[\w$.]+)\((?<from>\w+):\s*end\s*(?<fromEnd>-\s*\w+)?\)/,
    cure: ({ list, from, fromEnd }) => sliceHint(list, indexFromZero(list, from), fromEnd),
  },
  {
    example: "xs(2:3)",
    // The names that are left out are functions, whose argument is a range and no index.
    pattern:
      /(?<![\w$.])(?!(?:plot|sum|mean|prod|disp)\()(?<list>[\w$]+)\((?<from>\w+):(?<to>\w+)\)/,
    cure: ({ list, from, to }) => sliceHint(list, indexFromZero(list, from), to),
  },
  {
    example: "m(2, :)",
    pattern: /(?<matrix>[\w$.]+)\((?<row>\w+),\s*:\)/,
    cure: ({ matrix, row }) => rowHint(matrix, indexFromZero(matrix, row)),
  },
  {
    example: "m[1, :]",
    pattern: /(?<matrix>[\w$.]+)\[(?<row>\w+),\s*:\]/,
    cure: ({ matrix, row }) => rowHint(matrix, row),
  },
  {
    example: "m(:, 2)",
    pattern: /(?<matrix>[\w$.]+)\(:,\s*(?<column>\w+)\)/,
    cure: ({ matrix, column }) => columnHint(matrix, indexFromZero("row", column)),
  },
  {
    example: "m[:, 1]",
    pattern: /(?<matrix>[\w$.]+)\[:,\s*(?<column>\w+)\]/,
    cure: ({ matrix, column }) => columnHint(matrix, column),
  },
  {
    example: "xs(1:2:end)",
    pattern: /(?<list>[\w$.]+)(?:\[[^[\]]*:[^[\]]*\]|\((?:[^()]*:\s*end|:)\))/,
    cure: ({ list }) =>
      hint(
        "filter picks entries by their index, which counts from 0. This is only an example, for every second entry.",
        `${list}.filter((_, i) => i % 2 === 0)`,
      ),
  },
  {
    example: "xs = 0:5:30",
    pattern:
      /(?:=\s*|(?<![\w.])(?=-?\.?\d))(?<from>-?[\w.]+):(?:(?<step>-?[\w.]+):)?(?<to>-?[\w.]+)/,
    cure: ({ from, step, to }) => rangeHint(from, to, step),
  },
  {
    example: "xs = [1 2 3]",
    pattern: /\[\s*(?<entries>(?:-?[\w.]+[\s,;]+)+-?[\w.]+)\s*\]/,
    cure: ({ entries }) => matrixHint(entries),
  },
  {
    example: "xs(2) = 7",
    pattern: /(?:^|[{;)])\s*(?<list>[\w$.]+)\((?<indices>[^()]*)\)\s*[-+*/]?=[^=>]/,
    cure: ({ list, indices }) => {
      let entry = list;
      for (const index of indices.split(",")) entry += `[${indexFromZero(entry, index.trim())}]`;
      return hint(
        "an index goes in square brackets, and counts from 0. A new list starts as [].",
        entry,
      );
    },
  },
  {
    example: "ys = xs'",
    pattern: /[\w)\]]'\s*(?:[;*)]|$)/,
    cure: () => hint("leave the ' out. A list is neither a row nor a column."),
  },
];

/** One row or one column is a plain list. So `[a; b]` becomes `[a, b]`, whether they are numbers or rows. */
function matrixHint(entries: string): string {
  const rows = entries.split(";").map((row) => row.trim().split(/[\s,]+/));
  const listOf = (items: string[]): string => `[${items.join(", ")}]`;
  const isPlainList = rows.length === 1 || rows.every((row) => row.length === 1);
  return hint(
    "a list has commas between its entries, and a matrix is a list of rows. To join lists into one, put three dots before each, as in [...a, ...b].",
    listOf(isPlainList ? rows.flat() : rows.map(listOf)),
  );
}

function rowHint(matrix: string, row: string): string {
  return hint("a matrix is a list of rows, which count from 0.", `${matrix}[${row}]`);
}

function columnHint(matrix: string, column: string): string {
  return hint(
    "a matrix is a list of rows, so map reads a column. Columns count from 0.",
    `${matrix}.map((row) => row[${column}])`,
  );
}

/** Without `to`, the slice goes to the list's end. */
function sliceHint(list: string, from: string, to?: string): string {
  return hint(
    "slice takes part of a list. It counts from 0 and leaves out its end, so MATLAB's v(1:3) is v.slice(0, 3).",
    to ? `${list}.slice(${from}, ${to})` : `${list}.slice(${from})`,
  );
}
