import { checkChoice, checkNonEmpty, InputError, reject } from "../model/checks";
import { DEFAULT_UNIT } from "./labels";
import type { Row } from "./row";

export function columnNames(rows: readonly Row[]): string[] {
  const names = new Set<string>();
  for (const row of checkNonEmpty("rows", rows)) for (const name in row) names.add(name);
  return [...names];
}

/** What an experiment means by leaving a field out of a row. */
export const impliedValues: Row = {
  analytic: false,
  tooFewDraws: false,
  cutDraws: 0,
  unit: DEFAULT_UNIT,
};

/**
 * Where only some rows have such a field, gives it to the others. Programs take a blank for a
 * missing value, and pandas drops its row from a group.
 */
export function withImpliedValues(rows: readonly Row[]): readonly Row[] {
  const hasEstimate = (row: Row): boolean => "ci95Low" in row || "throughput" in row;
  const inUse = Object.keys(impliedValues).filter((name) =>
    rows.some((row) => typeof row[name] === typeof impliedValues[name]),
  );
  return rows.map((row) => {
    // The reader's own rows may have a unit for something other than a throughput.
    const lacking = inUse.filter(
      (name) => row[name] === undefined && (name !== "unit" || hasEstimate(row)),
    );
    if (lacking.length === 0) return row;
    return { ...row, ...Object.fromEntries(lacking.map((name) => [name, impliedValues[name]])) };
  });
}

/** The column that `option` names, which must exist and hold numbers or gaps. */
export function numericColumn(rows: readonly Row[], option: string, name: string): string {
  const names = columnNames(rows);
  if (!names.includes(name) && rows.some(Array.isArray)) {
    throw new InputError(
      "rows must be one list of objects, but it holds lists. Join them with three dots, as in [...a, ...b]",
      "rows",
    );
  }
  checkChoice(option, name, names);
  const odd = rows.find((row) => row[name] != null && typeof row[name] !== "number");
  return odd ? reject(option, "a column of numbers", odd[name]) : name;
}

/** A column for plotly, which draws null as a gap. On a logarithmic scale 0 is a gap too. */
export function valuesOf(rows: readonly Row[], name: string, log = false): (number | null)[] {
  return rows.map(({ [name]: value }) =>
    typeof value === "number" && Number.isFinite(value) && (!log || value > 0) ? value : null,
  );
}

/** Rows by their values in some columns, or by a key, in order of first appearance. */
export function groupBy(
  rows: readonly Row[],
  by: string | readonly string[] | ((row: Row) => string) = [],
): Map<string, Row[]> {
  const text = (value: unknown): string =>
    typeof value === "object" ? JSON.stringify(value) : String(value);
  const names = typeof by === "function" ? [] : [by].flat();
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key =
      typeof by === "function" ? by(row) : names.map((name) => text(row[name])).join("\0");
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(row);
  }
  return groups;
}

/** The smallest and the largest value, or undefined if there are only gaps. */
export function extent(values: (number | null)[]): [number, number] | undefined {
  const present = values.filter((value) => value !== null);
  if (present.length === 0) return undefined;
  return [present.reduce((a, b) => Math.min(a, b)), present.reduce((a, b) => Math.max(a, b))];
}
