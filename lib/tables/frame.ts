/** Rows from a danfo DataFrame or Series, without loading danfo. */
import { checkNonEmpty, checkObject } from "../model/checks";
import { columnNames } from "../rows/columns";
import type { Row } from "../rows/row";

/** What we read of a danfo DataFrame or Series. */
export interface Frame {
  /** The names of the columns. */
  columns: readonly string[];
  /** The labels of the rows. */
  index: readonly (string | number)[];
  /** One list for each row, or in a Series one value. */
  values: readonly unknown[];
}

export interface Records {
  rows: readonly Row[];
  columns: string[];
  /** A frame's row labels, unless they only count its rows. */
  labels?: readonly (string | number)[];
}

export function recordsOf(table: readonly Row[] | Frame): Records {
  if (typeof table !== "object" || table === null || !("$data" in table)) {
    const rows = checkNonEmpty("rows", table as Row[]);
    for (const [i, row] of rows.entries()) checkObject(`rows[${i}]`, row);
    return { rows, columns: columnNames(rows) };
  }
  // A column named "index" or "values" hides the frame's own property, so we read what is behind it.
  const own = <Name extends keyof Frame>(name: Name): Frame[Name] =>
    Reflect.get(Object.getPrototypeOf(table), name, table);
  const isSeries = "$isSeries" in table && table.$isSeries;
  const columns = own("columns").map((name) => (isSeries && name === "0" ? "value" : String(name)));
  const rows = own("values").map((values) =>
    Object.fromEntries(
      columns.map((name, i) => [name, isSeries ? values : (values as unknown[])[i]]),
    ),
  );
  const index = own("index");
  const onlyCounts = index.every(
    (label) =>
      typeof label === "number" && Number.isInteger(label) && label >= 0 && label < rows.length,
  );
  return { rows, columns, ...(!onlyCounts && { labels: index }) };
}
