/** What a figure has to say about its rows and options, as plotly text. */
import { estimateColumns, intervalNotes, logScaleNotes } from "../rows/intervals";
import type { Row } from "../rows/row";
import type { AxesOptions } from "./figure";
import { plainText } from "./text";

/** More would crowd the plot out. */
const MOST_NOTES = 5;

/** The notes of `showIntervals`, less those about error bars if the figure has none. */
export function notesOnRows(notes: readonly string[], hasErrorBars: boolean): string[] {
  const aboutBars = [intervalNotes.outside, intervalNotes.cut];
  const kept = notes.filter((note) => hasErrorBars || !aboutBars.includes(note)).map(plainText);
  if (kept.length <= MOST_NOTES) return kept;
  const shown = kept.slice(0, MOST_NOTES - 1);
  return [...shown, `A table of these rows shows ${kept.length - shown.length} more notes.`];
}

/** A line without a single point is still in the legend. */
export function notesOnEmptyLines(
  lines: readonly { rows: readonly Row[]; y: string; label: string }[],
): string[] {
  const empty = lines.filter(({ rows, y }) => !rows.some((row) => Number.isFinite(row[y])));
  if (empty.length === 0) return [];
  const names = empty.map(({ label, y }) => `"${label || y}"`).join(", ");
  return [plainText(`No line is drawn for ${names}, whose values are all missing or infinite.`)];
}

/** Why some of a column's values have no place on its axis or scale. */
export function notesOnScale(rows: readonly Row[], column: string, log = false): string[] {
  const values = rows.map((row) => row[column] as number);
  const notes = log && estimateColumns.includes(column) ? logScaleNotes(rows, column) : [];
  if (log && values.some((value) => value < 0 || (value === 0 && notes.length === 0))) {
    notes.push(`Values of ${column} at or below 0 are left blank on this logarithmic scale.`);
  }
  return notes.map(plainText);
}

/** A range in exponents, as plotly and pgfplots take it, is the usual slip. */
export function notesOnRanges({ logX, logY, xRange, yRange }: AxesOptions): string[] {
  const ranges = { xRange: logX && xRange, yRange: logY && yRange };
  return Object.entries(ranges).flatMap(([field, range]) => {
    if (!range || !(range.some((end) => end < 0) || range.every((end) => end === 0))) return [];
    const powers = Array.from(range, (end) =>
      Number.isInteger(end) ? `1e${end}` : `10 ** ${end}`,
    );
    return `A logarithmic axis has no end at or below 0. For powers of ten, give ${field}: [${powers.join(", ")}].`;
  });
}
