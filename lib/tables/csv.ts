import { parse, unparse } from "papaparse";
import { columnNames, withImpliedValues } from "../rows/columns";
import type { Row } from "../rows/row";
import { isTex } from "../rows/tex";

/** What a spreadsheet would run as a formula, plus the apostrophe that we escape with. */
const FORMULA_START = /^(?!-\d+(\.\d+)?$)[=+\-@\t\r']/;

/** CSV lines. Numbers keep full precision, NaN and null are empty, and text is never a formula. */
export function csvLines(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map(cellText));
  return `${unparse(cells, { newline: "\n", quotes: (text: string) => /^(#|%|\/\/)/.test(text) })}\n`;
}

function cellText(value: unknown): string {
  if (value === undefined || value === null || Number.isNaN(value)) return "";
  if (typeof value === "number") return String(value);
  const text = typeof value === "object" && !isTex(value) ? JSON.stringify(value) : String(value);
  return FORMULA_START.test(text) ? `'${text}` : text;
}

/** Undoes the apostrophe that `csvLines` puts before a would-be formula. */
export function unescapeFormula(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text.slice(1)) ? text.slice(1) : text;
}

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** A table with its column names in snake case. */
export function tableToCsv(rows: readonly Row[]): string {
  const columns = columnNames(rows);
  const lines = withImpliedValues(rows).map((row) => columns.map((name) => row[name]));
  return csvLines([columns.map(snakeCase), ...lines]);
}

/** A row's cells, by the names in the header. */
export type CsvRow = Record<string, string>;

/** The row as it would be read back from `tableToCsv`. */
export function csvRow(row: Row): CsvRow {
  return Object.fromEntries(
    Object.entries(row).map(([name, value]) => [snakeCase(name), cellText(value)]),
  );
}

export interface CsvTable {
  columns: string[];
  /** The rows, each with the line of the file on which it starts. */
  records: { row: CsvRow; line: number }[];
  /** The first sign that we did not write this text, with its line. */
  fault?: string;
}

/** Reads back a table of our own. Users' files go through `channels/`. */
export function readCsv(text: string): CsvTable {
  const lines: { cells: string[]; line: number }[] = [];
  let line = 1;
  for (const cells of parse<string[]>(text.replace(/\r\n?/g, "\n"), { delimiter: "," }).data) {
    if (cells.length > 1 || cells[0] !== "") lines.push({ cells, line });
    line += cells.join().split("\n").length;
  }
  const [header = { cells: [], line: 1 }, ...body] = lines;
  const columns = header.cells;
  const records = body.map(({ cells, line }) => ({
    row: Object.fromEntries(columns.map((name, i) => [name, cells[i] ?? ""])),
    line,
  }));

  const ragged = body.find(({ cells }) => cells.length !== columns.length);
  const twice = columns.find((name, i) => columns.indexOf(name) < i);
  let fault: string | undefined;
  if (columns.length < 2) {
    fault = `line ${header.line}: this is no header with commas between its names. A spreadsheet may have saved the file again`;
  } else if (twice !== undefined) {
    fault = `line ${header.line}: the header has ${JSON.stringify(twice)} twice`;
  } else if (ragged) {
    fault = `line ${ragged.line}: ${ragged.cells.length} values, but the header has ${columns.length} names`;
  }
  return { columns, records, fault };
}

export function csvToTable(text: string): CsvRow[] {
  return readCsv(text).records.map(({ row }) => row);
}
