/** Values that can be read, but perhaps not as they were meant. */
import type { Column } from "../grid";
import type { Quantity } from "../names";
import { counted, type Source } from "../source";

/** No receiver measures this; loggers write -999 for a lost packet. */
const BEYOND_MEASURE_DB = 300;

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
