/** What stands under a table. */
import {
  hasTooFewDraws,
  intervalNotes,
  showIntervals,
  type ShownIntervals,
} from "../rows/intervals";
import type { Row } from "../rows/row";
import type { Label } from "../rows/tex";
import { isBound } from "./estimate-text";
import { FLAG, isNumberCell, type Cell } from "./table";

/** The columns that only throughput rows have. A mean in other rows may be anything, such as a time. */
const throughputSigns = [
  "unit",
  "tooFewDraws",
  "sdPerDraw",
  "probability",
  "logThroughput",
  "outage",
];

/**
 * As `showIntervals`, with no unit for rows that may not be throughputs. The rows' own notes are
 * left to `rowNotes`.
 */
export function readEstimates(given: readonly Row[], column: string | undefined): ShownIntervals {
  const { rows, notes, units } = showIntervals(given, column);
  const aboutIntervals = notes.filter((note) => Object.values(intervalNotes).includes(note));
  const areThroughputs = given.some((row) => throughputSigns.some((name) => name in row));
  return {
    rows,
    notes: aboutIntervals,
    units: areThroughputs ? units : [],
  };
}

function noteOf({ note }: Row): string {
  return typeof note === "string" ? note : "";
}

export interface RowNotes {
  notes: string[];
  /** The cell, with the letter of its row's note. */
  lettered(cell: Cell, row: Row): Cell;
}

const LETTERS = "abcdefgh";

/** Each distinct `note` of these rows, with a letter where the table does not show whose it is. */
export function rowNotes(rows: readonly Row[]): RowNotes {
  const notes = [...new Set(rows.map(noteOf))].filter(Boolean);
  const needsLetter = (note: string): boolean =>
    !rows.every((row) => noteOf(row) === note) &&
    !rows.every((row) => (noteOf(row) === note) === hasTooFewDraws(row));
  // So many are mostly alike but for their numbers, and are summed up as in a figure.
  if (notes.length > LETTERS.length) {
    return { notes: showIntervals(rows, undefined).notes, lettered: (cell) => cell };
  }
  const letters = new Map(notes.filter(needsLetter).map((note, i) => [note, LETTERS[i]]));
  return {
    notes: [
      ...notes.filter((note) => !letters.has(note)),
      ...[...letters].map(([note, letter]) => `(${letter}) ${note}`),
    ],
    lettered(cell, row) {
      const noteLetter = letters.get(noteOf(row));
      if (noteLetter === undefined) return cell;
      return isNumberCell(cell) ? { ...cell, noteLetter } : `${cell} (${noteLetter})`.trim();
    },
  };
}

/** What the signs in these cells mean. */
export function legendOf(cells: Cell[][], caption: Label = ""): string[] {
  const estimates = cells.flat().flatMap((cell) => (isNumberCell(cell) && cell.estimate) || []);
  const bounds = estimates.filter(isBound);
  const legend: string[] = [];
  const hasIntervals = estimates.some((cell) => cell.high > cell.value && !isBound(cell));
  if (hasIntervals && !/95\s?%/.test(String(caption))) {
    const whose = estimates.some((cell) => cell.isAnalytic) ? "simulated value" : "value";
    legend.push(`Each ${whose} is given with its 95 % interval.`);
  }
  if (bounds.some(({ value }) => value === 0)) {
    legend.push("With <, no draw was in outage, and the 95 % interval ends at that number.");
  }
  if (bounds.some(({ value }) => value === 1)) {
    legend.push("With >, every draw was in outage, and the 95 % interval starts at that number.");
  }
  if (estimates.some((cell) => cell.tooFewDraws))
    legend.push(`${FLAG} ${intervalNotes.tooFewDraws}`);
  if (estimates.some(({ log }) => log))
    legend.push("A mean below 10⁻³⁰⁸ is given without its spread.");
  return legend;
}
