/** Values that can be read, but perhaps not as they were meant. */
import { describeValue } from "../../model/checks";
import type { Column } from "../grid";
import type { Quantity } from "../names";
import { counted, type Source } from "../source";
import { isBracketedReal } from "../text/numbers";

/** No receiver measures this; loggers write -999 for a lost packet. */
const BEYOND_MEASURE_DB = 300;
const SUMMARY = /^(total|sum|mean|average|avg|median|std|stdev|count):?$/i;
const SUMMARY_ROWS = 8;

export function noteDoubts(
  source: Source,
  columns: Column[],
  quantity: Quantity,
  rows?: ArrayLike<number>,
): void {
  const { grid } = columns[0];
  const count = rows?.length ?? grid.rows;
  const total = count * columns.length;
  const tally = (
    holds: (value: number, column: Column, row: number) => boolean,
  ): { cells: number; first: string } => {
    let [cells, first] = [0, ""];
    for (let i = 0; i < count; i++) {
      const row = rows ? rows[i] : i;
      for (const column of columns) {
        if (holds(column.at(row), column, row) && cells++ === 0)
          first = `${grid.place(row)}, ${column.label}`;
      }
    }
    return { cells, first: cells > 1 ? `${first} and ${counted(cells - 1, "more cell")}` : first };
  };

  if (quantity === "coefficient") {
    const isReal = columns.every(
      (column) => !column.partner && column.every((_, row) => column.imaginaryAt(row) === 0),
    );
    const couldPair = columns.length % 2 === 0 && columns.length > 2;
    if (!isReal || (!couldPair && tally((value) => value < 0).cells === 0)) return;
    const pairs = couldPair
      ? " If real and imaginary parts alternate, use --values coefficient-pairs."
      : "";
    source.note(
      `no value is complex, so each is read as a real coefficient.${pairs} Were the imaginary parts lost? save -ascii drops them`,
    );
  }
  if (!/-dbm?$/.test(quantity)) return;
  const zeros = tally((value) => value === 0);
  if (
    columns.every((column) => column.every((value) => value >= 0 && value <= 1)) &&
    zeros.cells < total
  ) {
    source.note("every value is from 0 to 1, yet is read in dB; are they linear gains?");
  } else if (zeros.cells > 0 && (zeros.cells < total || quantity === "rssi-dbm")) {
    const meaning = quantity === "rssi-dbm" ? "0 dBm" : "0 dB, a hop with no loss";
    source.note(`${zeros.first}: ${meaning}. If it marks a lost packet, remove the row`);
  }
  const extreme = tally((value) => Math.abs(value) > BEYOND_MEASURE_DB);
  if (extreme.cells > 0) {
    source.note(
      `${extreme.first}: a loss of over ${BEYOND_MEASURE_DB} dB, read as a blocked hop. If it marks a missing value, remove the row`,
    );
  }
}

/** Spreadsheets end a list with its total, and pandas' describe() has nothing but such rows. */
export function noteSummaryRow(source: Source, labels: Column): void {
  const { grid } = labels;
  if (labels.text(0) === labels.text(grid.rows - 1)) return;
  const isSummary = (row: number): boolean =>
    Number.isNaN(labels.at(row)) && SUMMARY.test(labels.text(row));
  for (let row = Math.max(0, grid.rows - SUMMARY_ROWS); row < grid.rows; row++) {
    if (!isSummary(row)) continue;
    return source.note(
      `${grid.place(row)} is called "${labels.text(row)}", yet is read as channels. If it sums up the others, remove it`,
    );
  }
}

/** The sign of a coefficient plays no part, but that of anything else does. */
export function checkBrackets(source: Source, columns: Column[], quantity: Quantity): void {
  const { grid } = columns[0];
  if (!grid.spelling?.brackets || quantity === "coefficient") return;
  for (let row = 0; row < grid.rows; row++) {
    const column = columns.find((candidate) => isBracketedReal(candidate.text(row)));
    if (!column) continue;
    source.fail(
      grid.place(row),
      `${column.label} is ${describeValue(column.text(row))}, which may be negative; write it without brackets`,
    );
  }
}

/** Holds the columns to one decimal mark, and refuses a distance such as 1,250. */
export function checkSpelling(source: Source, columns: Column[], quantity: Quantity): void {
  const { grid } = columns[0];
  const { points, commas, commaIsDecimal } = grid.spelling ?? {};
  if (!commas || (!points && (commaIsDecimal || quantity !== "distance-m"))) return;
  const parts = columns.flatMap((column) => (column.partner ? [column, column.partner] : column));
  const firstRowWith: { "."?: number; ","?: number } = {};
  let doubtful: { row: number; cell: string } | undefined;
  let isDecimal = commaIsDecimal || quantity !== "distance-m";
  for (let row = 0; row < grid.rows; row++) {
    for (const column of parts) {
      const cell = Number.isNaN(column.at(row)) ? "" : column.text(row);
      for (const mark of [".", ","] as const) {
        if (!cell.includes(mark)) continue;
        firstRowWith[mark] ??= row;
        const other = firstRowWith[mark === "," ? "." : ","];
        if (other === undefined) continue;
        source.fail(
          grid.place(row),
          `"${cell}" has another decimal mark than ${grid.place(other)}; use one throughout, and no thousands separator`,
        );
      }
      if (/^[1-9]\d{0,2},\d{3}$/.test(cell)) doubtful ??= { row, cell };
      else isDecimal ||= cell.includes(",");
    }
  }
  if (!doubtful || isDecimal) return;
  const { row, cell } = doubtful;
  const readings = `${cell.replace(",", ".")} or ${cell.replace(",", "")}`;
  source.fail(grid.place(row), `"${cell}" could mean ${readings}; write one of those`);
}
