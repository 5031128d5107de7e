import { display } from "../host/front-end";
import { checkFields } from "../model/checks";
import type { Columns, Row } from "../rows/row";
import type { Label } from "../rows/tex";
import { recordsOf, type Frame } from "../tables/frame";
import { toHtml, toPlainText } from "../tables/html";
import { longTable } from "../tables/long";
import { pivotTable, type PivotOptions } from "../tables/pivot";
import { styleFields, type Table, type TableOptions } from "../tables/table";

export type { PivotOptions, TableOptions };

const MAX_ROWS = 200;

/**
 * Shows rows or a DataFrame as a table that keeps its exponents.
 *
 * @example showTable(rows, { columns: ["relays", "mean"], caption: "Throughput", digits: 3 })
 */
export function showTable(table: readonly Row[] | Frame, options: TableOptions<Label> = {}): void {
  checkFields("the options of showTable", options, [...styleFields, "columns"]);
  show(longTable(recordsOf(table), options));
}

/**
 * Shows long rows, such as a sweep's, with one column for each scheme.
 *
 * @example showPivot(rows, { index: "sourcePowerDbm", by: "scheme" })
 */
export function showPivot(
  rows: readonly Row[] | Frame,
  options: PivotOptions<Columns, Label>,
): void {
  checkFields("the options of showPivot", options, [...styleFields, "index", "by", "value"]);
  show(pivotTable(recordsOf(rows), options, "screen"));
}

/** For the library's own tables. */
export function show(whole: Table): void {
  const { cells, notes } = whole;
  const cut =
    cells.length > MAX_ROWS ? [`These are the first ${MAX_ROWS} of ${cells.length} rows.`] : [];
  const table = { ...whole, cells: cells.slice(0, MAX_ROWS), notes: [...cut, ...notes] };
  display({ data: { "text/html": toHtml(table), "text/plain": toPlainText(table) } });
}
