/** What a column's cells show about it, whatever its name. */
import type { Column } from "../grid";
import { isMissing } from "../text/numbers";

/** Enough rows to tell a column's kind. */
const ROWS_SEEN = 1000;

export function firstValues(column: Column): number[] {
  return Array.from({ length: Math.min(column.grid.rows, ROWS_SEEN) }, (_, row) => column.at(row));
}

export function isWhole(column: Column): boolean {
  return column.every((value, row) => Number.isInteger(value) && column.imaginaryAt(row) === 0);
}

export function isConstant(column: Column): boolean {
  const first = column.key(0);
  return column.every((_, row) => column.key(row) === first);
}

/** Words, and not the marks of missing numbers. */
export function isLabels(column: Column): boolean {
  return column.every(
    (value, row) => Number.isNaN(value) && (row >= ROWS_SEEN || !isMissing(column.text(row))),
  );
}

export function rangeOf(column: Column): { least: number; most: number } {
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < column.grid.rows; row++) {
    least = Math.min(least, column.at(row));
    most = Math.max(most, column.at(row));
  }
  return { least, most };
}

/** It holds every whole number from 0 or 1 up to its largest, which is another. */
export function isNumbering(column: Column): boolean {
  if (!isWhole(column)) return false;
  const { least, most } = rangeOf(column);
  if ((least !== 0 && least !== 1) || most === least || most > column.grid.rows) return false;
  const seen = new Uint8Array(most + 1);
  column.every((value) => (seen[value] = 1) === 1);
  return !seen.includes(0, least);
}

/** It runs as a,a,b,b or as a,b,a,b: the marks of several realisations. */
export function repeatsInTurn(column: Column): boolean {
  const { rows } = column.grid;
  const keys = Array.from({ length: Math.min(rows, 5 * ROWS_SEEN) }, (_, row) => column.key(row));
  const block = keys.findIndex((key) => key !== keys[0]);
  if (block < 0) return false;
  const period = block > 1 ? block : keys.indexOf(keys[0], 1);
  if (period < 2 || rows % period !== 0) return false;
  return block > 1
    ? keys.every((key, row) => (key === keys[row - 1]) === row % period > 0)
    : keys.every((key, row) => key === keys[row % period]);
}
