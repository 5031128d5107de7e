/** Fits a table to a page: headings on several lines, and a long table in parts. */
import { InputError } from "../model/checks";
import { isTex, type Label } from "../rows/tex";
import { formulaWidthEm, textWidthEm, wrap } from "./latex-width";
import { asInPrint } from "./number-format";
import { isNumberCell, type Cell, type Heading, type Table } from "./table";

export type TableSize = "column" | "page";

/** The space that a table has. */
export interface Room {
  description: string;
  widthMm: number;
  /** The lines of a page, counting those of the caption, the headings and the notes. */
  lines: number;
  emPt: number;
}

/** With a size, the type is 8 pt, as in a saved figure. */
export const rooms: Record<TableSize | "article", Room> = {
  // Its width is that at 10 pt, and its lines are those at 12 pt.
  article: { description: "the text of a LaTeX article", widthMm: 121, lines: 36, emPt: 10 },
  column: { description: "a journal's column", widthMm: 88, lines: 52, emPt: 8.5 },
  page: { description: "a journal's page", widthMm: 180, lines: 52, emPt: 8.5 },
};

const MM_PER_PT = 25.4 / 72.27;
/** LaTeX leaves this on each side of a column. */
const PADDING_PT = 6;
/** A heading or a note is not broken into lines shorter than this. */
const SHORTEST_HEADING_EM = 6.5;
const SHORTEST_NOTE_EM = 14;
/** No caption is likely to be set narrower than a column. */
const CAPTION_EM = 20;
const FEWEST_ROWS = 5;

/** What stands on one page. */
export interface Part {
  cells: Cell[][];
  notes: Label[];
}

export interface Layout {
  /** The lines of each heading. */
  headings: Label[][];
  parts: Part[];
  widthMm: number;
  noteWidthEm: number;
}

export function layOut(table: Table, room: Room): Layout {
  const cellWidths = table.headings.map((_, i) =>
    table.cells.reduce((widest, row) => Math.max(widest, widthEm(row[i])), 0),
  );
  const headings = table.headings.map((heading, i) => linesOf(heading, cellWidths[i]));
  const columnWidths = headings.map((lines, i) => Math.max(cellWidths[i], ...lines.map(widthEm)));
  const gapsEm = ((headings.length - 1) * 2 * PADDING_PT) / room.emPt;
  const innerEm = columnWidths.reduce((sum, width) => sum + width, gapsEm);
  // A note that was wider than the rows would pull the last column away from the rest.
  const noteWidthEm = Math.max(SHORTEST_NOTE_EM, Math.floor(0.97 * innerEm));

  const headingLines = Math.max(...headings.map((lines) => lines.length));
  const captionLines = table.caption ? lineCount(table.caption, CAPTION_EM) + 1 : 0;
  const capacity = room.lines - headingLines - captionLines;
  const noteLines = table.notes.map((note) => lineCount(note, noteWidthEm));
  if (capacity < FEWEST_ROWS || noteLines.some((count) => count > capacity)) {
    throw new InputError(
      "the table's caption, headings or notes are too long to fit on a page with its rows",
    );
  }
  return {
    headings,
    parts: inParts(table, noteLines, capacity),
    widthMm: (innerEm * room.emPt + 2 * PADDING_PT) * MM_PER_PT,
    noteWidthEm,
  };
}

function widthEm(cell: Cell): number {
  if (isNumberCell(cell))
    return formulaWidthEm(
      asInPrint(cell.numbers) + (cell.noteLetter ? ` (${cell.noteLetter})` : ""),
    );
  return textWidthEm(isTex(cell) ? cell.plain.replace(/[_^]/g, "") : cell);
}

function lineCount(text: Label, lineEm: number): number {
  return wrap(String(text).split(" "), lineEm).length;
}

/** A unit or an aside has a line of its own, and a long name is broken. That keeps columns narrow. */
function linesOf({ name, aside }: Heading, cellWidthEm: number): Label[] {
  const asides = aside ? [`(${aside})`] : [];
  if (isTex(name)) return [name, ...asides];
  const [, words = name, unit] = /^(.+) (\([^()]+\))$/s.exec(name) ?? [];
  // "K = 2" and "30 dBm" stay together.
  const pieces = words.split(/(?<![=×\d]) (?![=×])/);
  const lineEm = Math.max(SHORTEST_HEADING_EM, cellWidthEm, ...pieces.map(textWidthEm));
  return [...wrap(pieces, lineEm), ...(unit ? [unit] : []), ...asides];
}

/** Parts of about the same length, with the notes at the end. */
function inParts({ cells, notes }: Table, noteLines: number[], capacity: number): Part[] {
  const total = noteLines.reduce((sum, count) => sum + count, cells.length);
  const rowsInPart = Math.ceil(total / Math.ceil(total / capacity));
  const parts: Part[] = [];
  for (let start = 0; start < cells.length; start += rowsInPart) {
    parts.push({ cells: cells.slice(start, start + rowsInPart), notes: [] });
  }
  let used = parts.at(-1)?.cells.length ?? capacity;
  for (const [i, note] of notes.entries()) {
    if (used + noteLines[i] > capacity) {
      parts.push({ cells: [], notes: [] });
      used = 0;
    }
    parts[parts.length - 1].notes.push(note);
    used += noteLines[i];
  }
  return parts;
}
