/** How to draw with plotLines what MATLAB's plot would. */
import { hint, importLine, INDEX_NAMES, unusedName } from "./hints";

export const PLOT_HINT = hint(
  "plotLines draws rows, each an object with a field for either axis. Its options include logX, logY, title, xLabel and yLabel. With by, it draws a line for each value of a field, and a legend.",
  importLine(["plotLines"]),
  "const points = [1, 2, 3, 4].map((x) => ({ x, y: x ** 2 }));",
  'plotLines(points, { x: "x", y: "y" })',
);

/** As `"r--"` or `label = "mine"`. */
const STYLE_ARGUMENT = /^["'`]|^\w+\s*=/;

/** As `result.mean` or `result.rows.mean`, meant as a column of an experiment's result. */
const COLUMN_OF_RESULT = /^(?<result>[\w$]+)\.(?:mean$|rows\.)/;

/** For MATLAB's `plot(xs, ys)`, `plot(ys)` and their logarithmic kin. */
export function plotListsHint(
  command: string,
  args: string[],
  { isImported = false } = {},
): string {
  const lists = args.filter((argument) => !STYLE_ARGUMENT.test(argument));
  if (lists.length === 0) return PLOT_HINT;
  const imports = isImported ? [] : [importLine(["plotLines"])];

  // A sweep over two fields has more rows than either has values, so the lists would not pair up.
  const result = COLUMN_OF_RESULT.exec(lists[1] ?? lists[0])?.groups?.result;
  if (result) {
    return hint(
      "plotLines draws a sweep's rows as they are. For x, name a field that you swept, such as sourcePowerDbm. logY: true makes the axis logarithmic.",
      ...imports,
      `plotLines(${result}.rows, { x: "sourcePowerDbm" })`,
    );
  }

  const hasSeveralCurves = lists.length >= 4;
  const options = ['x: "x"', 'y: "y"'];
  if (hasSeveralCurves) options.push('by: "curve"');
  if (["semilogx", "loglog"].includes(command)) options.push("logX: true");
  if (["semilogy", "loglog"].includes(command)) options.push("logY: true");
  const rows = hasSeveralCurves ? rowsOfCurves(lists) : rowsOfCurve(lists[0], lists[1]);
  return hint(
    "plotLines draws rows, which map makes from your lists. Check that they are equally long. Its options include title, xLabel and yLabel.",
    ...imports,
    `plotLines(${rows}, { ${options.join(", ")} })`,
  );
}

/** A single list holds the values of y. `moreFields` go into every row. */
function rowsOfCurve(first: string, second: string | undefined, moreFields = ""): string {
  if (second === undefined) return `${first}.map((y, i) => ({ x: i + 1, y }))`;
  const x = unusedName(["x", "value"], second);
  const i = unusedName(INDEX_NAMES, second);
  const xField = x === "x" ? "x" : `x: ${x}`;
  return `${first}.map((${x}, ${i}) => ({ ${xField}, y: ${second}[${i}]${moreFields} }))`;
}

/** The lists come in pairs of x and y, and each curve is named after its y. */
function rowsOfCurves(lists: string[]): string {
  const curves: string[] = [];
  for (let i = 0; i + 1 < lists.length; i += 2) {
    const ys = lists[i + 1];
    curves.push(`...${rowsOfCurve(lists[i], ys, `, curve: ${JSON.stringify(ys)}`)}`);
  }
  return `[${curves.join(", ")}]`;
}
