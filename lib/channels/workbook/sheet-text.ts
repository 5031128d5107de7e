/** What a sheet shows, as lines of text with tabs between the cells. */
import type { CellObject, WorkBook, WorkSheet } from "xlsx";
import { sheetJs } from "#host/workbooks";
import { describeValue } from "../../model/checks";
import { pollStop } from "../../model/stopping";
import { damaged } from "../binary/bytes";
import { checkWorkbookBytes, checkWorkbookSpan } from "../limits";
import { isTableName, mainFamily } from "../names";
import { some, type Source } from "../source";
import { isNumber, UNCALCULATED } from "../text/numbers";

/** Both the rows and their cells have holes. */
export type Rows = CellObject[][];

const EXCEL_ROWS = 1 << 20;
const EXCEL_COLUMNS = 1 << 14;
/** The columns in B2:B4 or B2+B3. A range that is subtracted, or on another sheet, is no total. */
const OVER_RANGE = /^[^-!]*?\b([A-Z]+)\$?\d+(?::\$?|\+(?![A-Z]+\$))([A-Z]+)\$?\d/;

export function sheetText(source: Source, book: WorkBook, name: string): string {
  return asText(source, book, visibleRows(source, book.Sheets[name]));
}

export function isFilled({ v = "", f, t }: CellObject): boolean {
  return v !== "" || f !== undefined || t === "e";
}

/** Without empty and hidden cells. A merged cell stands in each row that it spans. */
function visibleRows(source: Source, sheet: WorkSheet): Rows {
  const rows: Rows = sheet["!data"] ?? [];
  if (rows.length > EXCEL_ROWS || rows.some(({ length }) => length > EXCEL_COLUMNS))
    damaged(source);
  const isHidden = (column: number): unknown => sheet["!cols"]?.[column]?.hidden;
  const hiddenRows: number[] = [];
  const used: boolean[] = [];
  rows.forEach((cells) => {
    cells.forEach((cell, column) => {
      if (isFilled(cell)) used[column] = true;
      else delete cells[column];
    });
    cells.length = cells.findLastIndex(Boolean) + 1;
  });
  checkWorkbookSpan(
    source.name,
    rows.reduce((sum, { length }) => sum + length, 0),
  );
  for (const { s: first, e: last } of sheet["!merges"] ?? []) {
    const cell = rows[first.r]?.[first.c];
    if (!cell) continue;
    rows.slice(first.r, last.r + 1).forEach((row) => {
      if (row.length > 0) row[first.c] = cell;
    });
  }
  // A table need not start in column A.
  const start = used.findIndex((isUsed, column) => isUsed && !isHidden(column));
  const visible = rows.map((cells, row) => {
    if (cells.length > 0 && sheet["!rows"]?.[row]?.hidden) hiddenRows.push(row + 1);
    else if (!isTotal(source, cells, row))
      return [...cells].filter((_, i) => i >= start && !isHidden(i));
    return [];
  });
  const letters = used.flatMap((_, i) => (isHidden(i) ? sheetJs().utils.encode_col(i) : []));
  if (hiddenRows.length > 0) source.note(`leaving out the hidden ${some("row", hiddenRows)}`);
  if (letters.length > 0) source.note(`leaving out the hidden ${some("column", letters)}`);
  return visible;
}

/** It has no typed number, and a formula such as SUM(B2:B4) or B2+B3 stands in its column B. */
function isTotal(source: Source, cells: CellObject[], row: number): boolean {
  const total = cells.find((cell, column) => {
    const [, from, to] = OVER_RANGE.exec(cell?.f ?? "") ?? [];
    return from !== undefined && from === to && from === sheetJs().utils.encode_col(column);
  });
  if (!total) return false;
  const isData = cells.some(({ t, f, F }) => t === "n" && !f && !F);
  const formula = `its formula ${describeValue(total.f)} sums up other rows`;
  source.note(
    isData ? `row ${row + 1} is read, though ${formula}` : `leaving out row ${row + 1}: ${formula}`,
  );
  return !isData;
}

function asText(source: Source, book: WorkBook, rows: Rows): string {
  // XlsxWriter stores 0 for every formula, and asks the spreadsheet to calculate them all.
  const { CalcPr } = book.Workbook as { CalcPr?: { fullCalcOnLoad?: unknown } };
  const isStale =
    /^(1|true)$/.test(String(CalcPr?.fullCalcOnLoad)) &&
    !rows.some((cells) => cells.some((cell) => cell?.f && cell.v));
  const date1904 = !!book.Workbook?.WBProps?.date1904;
  const inPercent: boolean[] = [];
  let size = 0;
  const lines = Array.from(rows, (cells = [], row) => {
    pollStop();
    const texts = cells.map((cell, column) => {
      if (cell?.f && (cell.t === "z" || (isStale && cell.t === "n"))) return UNCALCULATED;
      if (cell?.t === "s" && String(cell.v).includes("%")) inPercent[column] = true;
      return cell ? shownText(cell, inPercent[column], date1904) : "";
    });
    if (texts.length === 1 && holdsCsv(texts[0]) && rows.every((other) => other.length <= 1)) {
      source.fail(
        row + 1,
        "a whole line of CSV stands in each cell; give the CSV file itself, or split the cells with Text to Columns",
      );
    }
    // A workbook stores no empty cells, yet one under a header is a missing value.
    const missing = Math.max(0, (rows[row - 1]?.length ?? 0) - texts.length);
    const quoted = texts.map((text) =>
      /"|^#$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text,
    );
    const line = quoted.join("\t") + "\t".repeat(missing);
    size += line.length;
    checkWorkbookBytes(source.name, size);
    return line;
  });
  return lines.join("\n");
}

/** A number keeps all its digits. Under a heading such as "Efficiency (%)", 80 % is not 0.8. */
function shownText(
  { t, v, z = "General" }: CellObject,
  isUnderPercentSign: boolean,
  date1904: boolean,
): string {
  const { SSF } = sheetJs();
  if (t === "e") return "#ERROR!";
  if (t !== "n") return t === "b" ? String(v).toUpperCase() : String(v).replace(/\s/g, " ");
  if (z === "General") return String(v);
  if (SSF.is_date(z)) {
    // A time of day has no date.
    const format =
      Number(v) < 1 && !/[yd]/i.test(String(z)) ? "hh:mm:ss.000" : "yyyy-mm-dd hh:mm:ss.000";
    return SSF.format(format, v, { date1904 }).replace(/( 00:00:00)?\.000$/, "") || "#DATE!";
  }
  const isScaled = String(z)
    .replace(/"[^"]*"|\\./g, "")
    .includes("%");
  return isScaled && isUnderPercentSign
    ? `${Number((100 * Number(v)).toPrecision(15))}%`
    : String(v);
}

/** "hop,path_loss_db" or "52.5;48.1", but not the number "52,5". */
function holdsCsv(text: string): boolean {
  const parts = text.split(/\s*[,;]\s*/);
  if (parts.length < 2 || isNumber(text)) return false;
  return (
    parts.every(isNumber) || parts.filter(isTableName).length > 1 || mainFamily(parts) !== undefined
  );
}
