/** Long rows, such as a sweep's, with one column for each scheme or other series. */
import { estimateColumns } from "../rows/intervals";
import { capitalised, hasUnit, headerOf } from "../rows/labels";
import type { Columns, Row } from "../rows/row";
import { schemesInWords } from "../rows/series";
import type { Label } from "../rows/tex";
import { cellOf, estimateCell, sweptCells } from "./cells";
import type { Records } from "./frame";
import { checkNames } from "./names";
import { legendOf, rowNotes } from "./notes";
import { checkStyle, type Cell, type Heading, type Table, type TableOptions } from "./table";
import { widen, type Series } from "./widen";

/** The options of `showPivot`. To keep a list in `by`, write `PivotOptions<string[]>`. */
export interface PivotOptions<
  By extends Columns = string,
  Caption extends Label = string,
> extends Omit<TableOptions<Caption>, "columns"> {
  /** The column whose values become the rows. */
  index: string;
  /** The column whose values become the columns, or a list of columns. Default "scheme". */
  by?: By;
  /** The column that fills the cells. Default "mean", or "probability" for outage rows. */
  value?: string;
}

/** What the cells hold is the default caption on a screen, and a note in a document. */
export function pivotTable(
  records: Records,
  options: PivotOptions<Columns, Label>,
  medium: "screen" | "document",
): Table {
  const { caption, digits } = checkStyle(options);
  const wide = widen(records, options);
  const { rows, index, by, value, unit, series, withInterval } = wide;
  const indexHeader = headerOf(index, unit, rows);
  const indexValues = wide.lines.map((line) => line.value);
  const indexCells = indexValues
    .map(schemesInWords(rows, index))
    .map(sweptCells(indexValues, digits));
  const nameOf = checkNames(options.names, [
    index,
    indexHeader,
    value,
    ...series.flatMap(({ keys }) => keys),
    ...[...indexValues, ...indexCells].filter((word) => typeof word === "string"),
  ]);

  const footnotes = rowNotes(rows);
  const valueCell = (row: Row | undefined): Cell => {
    if (!row) return "";
    const cell = estimateColumns.includes(value)
      ? estimateCell(row, value, { digits, withInterval })
      : cellOf(row[value], digits);
    return value === "note" ? cell : footnotes.lettered(cell, row);
  };
  const cells = wide.lines.map((line, i) => [
    nameOf(line.value, indexCells[i]) ?? indexCells[i],
    ...line.rows.map(valueCell),
  ]);
  const headingOf = ({ keys, label, parts }: Series): Heading => {
    const name = nameOf(...keys) ?? label;
    const aside = parts.join(", ");
    return name ? { name, aside } : { name: capitalised(aside) };
  };

  const across = by.filter((name) => name !== "scheme").map((name) => headerOf(name, unit, rows));
  const columnsAre = across.length > 0 ? `. Columns: ${across.join(", ")}` : "";
  const ownQuantity = nameOf(value);
  const quantity = ownQuantity ?? headerOf(value, unit, rows) + columnsAre;
  // On a screen a caption says what the cells are, unless it lacks a unit that the rows name.
  const lacksUnit =
    records.columns.includes("unit") &&
    hasUnit(value) &&
    !unit.every((name) => mentions(String(caption ?? quantity), name));
  const notesQuantity = medium === "document" || (caption && (lacksUnit || ownQuantity));
  return {
    caption: medium === "screen" ? (caption ?? quantity) : caption,
    headings: [{ name: nameOf(index, indexHeader) ?? indexHeader }, ...series.map(headingOf)],
    cells,
    notes: [
      ...(notesQuantity ? [ownQuantity ?? `${quantity}.`] : []),
      ...legendOf(cells, caption),
      ...(withInterval ? wide.notes : []),
      ...(value === "note" ? [] : footnotes.notes),
    ],
  };
}

function mentions(caption: string, unit: string): boolean {
  return caption.split(/[\s(),;.]/).includes(unit);
}
