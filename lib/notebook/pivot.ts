import { formatNumber } from "../tables/number-format";
import { checkChoice, checkFields, InputError } from "../model/checks";
import type { Row } from "../plot/figure";
import { toDataFrame } from "./data-frame";
import { digitsOf, showTable, type TableOptions } from "./tables";

export interface PivotOptions extends Omit<TableOptions, "columns"> {
  /** The column whose values become the rows. */
  index: string;
  /** The column whose values become the columns. Default "scheme". */
  by?: string;
  /** The column that fills the cells. Default: the mean ± half its 95 % interval. */
  value?: string;
}

/** Shows long rows, such as a sweep's, with one column for each scheme. */
export function showPivot(rows: readonly Row[], options: PivotOptions): void {
  checkFields("the options of showPivot", options, ["index", "by", "value", "caption", "digits"]);
  const { index, by = "scheme", value, caption } = options;
  const digits = digitsOf(options);
  const frame = toDataFrame(rows);
  for (const [option, name] of Object.entries({ index, by, value: value ?? "mean" })) {
    checkChoice(option, name, frame.columns);
  }
  const distinct = (name: string): (string | number)[] =>
    frame.column(name).unique().values as (string | number)[];
  const shown =
    value === undefined
      ? ["mean", "ci95High"].filter((name) => frame.columns.includes(name))
      : [value];

  const labels = distinct(by);
  const columns = labels.map((label) => {
    const matches = frame.column(by).values.map((candidate) => candidate === label);
    const group = frame.query(matches).loc({ columns: [index, ...shown] });
    const cells = new Map<unknown, unknown>();
    for (const [key, ...values] of group.values as number[][]) {
      if (cells.has(key)) throw new InputError(`several rows share a pair of ${index} and ${by}`);
      cells.set(key, value === undefined ? withInterval(values, digits) : values[0]);
    }
    return cells;
  });
  const wide = distinct(index).map((key) => ({
    [index]: key,
    ...Object.fromEntries(labels.map((label, i) => [label, columns[i].get(key)])),
  }));
  showTable(wide, { caption, digits, columns: [index, ...labels.map(String)] });
}

function withInterval([mean, ci95High]: number[], digits: number): string {
  const half = ci95High - mean;
  return (
    formatNumber(mean, digits) +
    (half > 0 ? ` ± ${formatNumber(Number(half.toPrecision(2)), 2)}` : "")
  );
}
