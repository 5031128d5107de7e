import { columnsOf, type CellGrid } from "../grid";
import { turnedIfPossible } from "../rules/orientation";
import { counted, type Source } from "../source";

const MOST_COLUMNS = 16;
const FIRST_ROWS = 4;
const LONGEST_HEADING = 36;
const LONGEST_CELL = 20;

/** A line for each column: the number that `columns` knows it by, its heading and its first values. */
export function previewOf(source: Source, original: CellGrid): string[] {
  const turned = source.options.transpose ? turnedIfPossible(original) : undefined;
  const grid = turned ?? original;
  const rows = Array.from({ length: Math.min(grid.rows, FIRST_ROWS) }, (_, row) => row);
  const table = columnsOf(grid)
    .slice(0, MOST_COLUMNS)
    .map((column) => [
      String(column.index + 1),
      shortened(column.name, LONGEST_HEADING),
      ...rows.map((row) => shortened(column.text(row), LONGEST_CELL)),
      grid.rows > FIRST_ROWS ? "…" : "",
    ]);
  const widths = table[0].map((_, i) => Math.max(...table.map((cells) => widthOf(cells[i]))));
  const lines = table.map((cells) => {
    const padded = cells.map((cell, i) => cell + " ".repeat(widths[i] - widthOf(cell)));
    return `  ${padded.filter(Boolean).join("  ")}`.trimEnd();
  });
  const noun = turned ? "row" : "column";
  if (grid.width > MOST_COLUMNS)
    lines.push(`  and ${counted(grid.width - MOST_COLUMNS, `more ${noun}`)}`);
  return [`Its ${noun}s, with their first values:`, ...lines];
}

function shortened(text: string, most: number): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > most ? `${line.slice(0, most - 1)}…` : line;
}

/** A terminal gives a Chinese, Japanese or Korean character two places. */
function widthOf(text: string): number {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uFF01-\uFF60]/gu);
  return text.length + (wide?.length ?? 0);
}
