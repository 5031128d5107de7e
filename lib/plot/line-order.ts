import { extent, valuesOf } from "../rows/columns";
import { resultColumns } from "../rows/intervals";
import { labelOf } from "../rows/labels";
import type { Row } from "../rows/row";

/** Sorting the points of a loop makes its line at least this much longer. */
const PATH_RATIO = 1.25;

/**
 * A line's rows in the order of x, so that it never doubles back. Rows that trace a path, such as a
 * loop, keep their order. An experiment's result against its setting is never one.
 */
export function inOrderOfX(rows: readonly Row[], x: string, y: string): readonly Row[] {
  const placeOf = (row: Row): number => (Number.isFinite(row[x]) ? (row[x] as number) : Infinity);
  const sorted = [...rows].sort((a, b) => placeOf(a) - placeOf(b) || 0);
  const isSwept = !resultColumns.includes(x) && (resultColumns.includes(y) || labelOf(x) !== x);
  if (isSwept) return sorted;
  const turnsOrBreaks = sorted.some(
    (row, i) =>
      placeOf(row) === Infinity || (row[x] === sorted[i - 1]?.[x] && row[y] !== sorted[i - 1][y]),
  );
  return turnsOrBreaks || lengthOf(sorted, x, y) > PATH_RATIO * lengthOf(rows, x, y)
    ? rows
    : sorted;
}

/** Of the line through the rows, in a frame of 1 by 1. */
function lengthOf(rows: readonly Row[], x: string, y: string): number {
  const [across, up] = [x, y].map((column) => {
    const values = valuesOf(rows, column);
    const [low, high] = extent(values) ?? [0, 0];
    return values.map((value) => (value ?? low) / (high - low || 1));
  });
  return across
    .slice(1)
    .reduce((sum, next, i) => sum + Math.hypot(next - across[i], up[i + 1] - up[i]), 0);
}
