import type { Row } from "../plot/figure";
import { csvToTable, tableToCsv } from "../tables/csv";

/** Relative. Node versions and processors round elementary functions differently. */
export const VERIFY_TOLERANCE = 1e-9;

export type StoredRow = Record<string, string>;

/** A recomputed table. */
export interface FreshTable {
  rows: readonly Row[];
  /** Whether a stored row has a counterpart in `rows`. Default: every one has. */
  covers?: (row: StoredRow) => boolean;
  /** Columns of wording, which may be improved without making older results wrong. */
  prose?: readonly string[];
}

/** One line for each stored value that recomputing does not give. */
export function compareTable(
  name: string,
  text: string,
  { rows, covers, prose }: FreshTable,
): string[] {
  const fresh = rows.length > 0 ? csvToTable(tableToCsv(rows)) : [];
  const lines = csvToTable(text)
    .map((row, i) => ({ row, line: i + 2 }))
    .filter(({ row }) => covers?.(row) ?? true);
  if (lines.length !== fresh.length) {
    return [`${name}: ${lines.length} rows to compare, but recomputing gives ${fresh.length}`];
  }
  return lines.flatMap(({ row, line }, i) =>
    Object.keys(row)
      .filter((column) => !prose?.includes(column) && !columnAgrees(column, row[column], fresh[i]))
      .map(
        (column) =>
          `${name}, line ${line}, ${column}: stored ${row[column]}, recomputed ${fresh[i][column] ?? "nothing"}`,
      ),
  );
}

function columnAgrees(column: string, stored: string, fresh: StoredRow): boolean {
  if (agree(stored, fresh[column])) return true;
  // Version 0.1.0 stores a lower bound below 0 as it comes, which mirrors the upper one.
  const mirrored = String(2 * Number(fresh.mean) - Number(fresh.ci95_high));
  return column === "ci95_low" && fresh[column] === "0" && agree(stored, mirrored);
}

function agree(stored: string, fresh: string | undefined): boolean {
  if (stored === (fresh ?? "")) return true;
  if (!stored || !fresh) return false;
  return Math.abs(Number(stored) - Number(fresh)) <= VERIFY_TOLERANCE * Math.abs(Number(fresh));
}
