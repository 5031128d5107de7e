/** A series is the rows that agree in the columns of `by`: a line of a plot, or a column of a table. */
import { checkChoice, checkNonEmpty, InputError } from "../model/checks";
import { columnNames, groupBy } from "./columns";
import { isAnalytic, resultColumns } from "./intervals";
import { isRatioSwept, valueLabel } from "./labels";
import type { Columns, Row } from "./row";
import { schemeLabels } from "./schemes";

const schemeColumns = ["scheme", "method", "protocol"];

/** The option `by` as a list. Analytic rows are always kept apart, so that column is not needed. */
export function checkBy(by: Columns, columns: readonly string[]): string[] {
  const names = Array.isArray(by) ? checkNonEmpty("by", by) : [by];
  return names
    .map((name) => checkChoice("by", name, columns))
    .filter((name) => name !== "analytic");
}

export function mixesAnalysisAndSimulation(rows: readonly Row[]): boolean {
  return rows.some(isAnalytic) && !rows.every(isAnalytic);
}

/** Words for the schemes in a column of these rows. Any other value comes back as it is. */
export function schemesInWords(rows: readonly Row[], column: string): (value: unknown) => unknown {
  if (!schemeColumns.includes(column)) return (value) => value;
  const names = [...groupBy(rows, column).keys()];
  const labels = schemeLabels(names, isRatioSwept(rows));
  const byName = new Map<unknown, string>(names.map((name, i) => [name, labels[i]]));
  return (value) => byName.get(value) ?? value;
}

/**
 * Names the series that a row belongs to, such as "Log barrier, K = 2". Series that would read
 * alike get their values as well.
 */
export function seriesLabeller(
  rows: readonly Row[],
  by: readonly string[],
  units: readonly string[],
): (row: Row) => string {
  const inWords = by.map((column) => schemesInWords(rows, column));
  const labelOf = (row: Row): string => {
    const parts = by.flatMap((column, i) =>
      row[column] == null ? [] : valueLabel(column, inWords[i](row[column]), units),
    );
    return parts.length > 0 || by.length === 0 ? parts.join(", ") : `No ${by.join(" or ")}`;
  };
  const labels = [...groupBy(rows, by).values()].map(([first]) => labelOf(first));
  const shared = new Set(labels.filter((label, i) => labels.indexOf(label) !== i));
  return (row) => {
    const label = labelOf(row);
    const values = by.map((column) => `${column} ${JSON.stringify(row[column]) ?? "not given"}`);
    return shared.has(label) ? `${label} (${values.join(", ")})` : label;
  };
}

/**
 * The fewest further columns, taken in order, that give each row a place of its own.
 * `place` are the columns that set a row's place now, and `shown` those whose values are shown.
 */
export function separatingColumns(
  rows: readonly Row[],
  place: readonly string[],
  shown: readonly string[],
): string[] {
  const found: string[] = [];
  const places = (...more: string[]): number => groupBy(rows, [...place, ...found, ...more]).size;
  for (const column of columnNames(rows)) {
    const isSetting = !resultColumns.includes(column) && !shown.includes(column);
    if (isSetting && places(column) > places()) found.push(column);
  }
  return found;
}

interface Placement {
  /** The column on the horizontal axis, or that of a table's rows. */
  at: string;
  by: string[];
  /** The columns whose values are shown. */
  shown: string[];
  /** Further columns that keep rows apart already, such as a slider's. */
  also: string[];
}

/** For rows that fall on one point or cell: says what to give as `by`, so that they do not. */
export function collision(rows: readonly Row[], { at, by, shown, also }: Placement): InputError {
  const varying = by.filter((column) => groupBy(rows, column).size > 1);
  const found = separatingColumns(rows, [at, ...by, ...also, "analytic"], shown);
  const wanted = [...varying, ...found].map((column) => JSON.stringify(column));
  const advice =
    found.length === 0
      ? "no column tells them apart, so add one to the rows and name it in the option by"
      : `they differ in ${found.join(" and ")}, so give by: ` +
        (wanted.length > 1 ? `[${wanted.join(", ")}]` : wanted[0]);
  return new InputError(`several rows share a value of ${at}; ${advice}`, "by");
}
