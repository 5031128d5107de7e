import { optionalFlag, optionalNumber, wholeNumber } from "../model/checks";
import { checkLabel, type Label } from "../rows/tex";

/** The options of `showTable`. */
export interface TableOptions<Caption extends Label = string> {
  /** Stands above the table. Use `tex` for mathematics. Default: none. */
  caption?: Caption;
  /** The columns to show, in order. Default: all. */
  columns?: readonly string[];
  /**
   * The most significant digits of a number. One with an interval has only those that it allows,
   * and a swept value has all that it needs. Default 4.
   */
  digits?: number;
  /** Whether a mean or a probability has its 95 % interval. Default true, unless you pick "mean" without its bounds. */
  intervals?: boolean;
  /**
   * Your own words for a column, a scheme or a heading, such as `{ mean: "Rate", exact: "Optimum" }`.
   * Use `tex` for mathematics. Default: ours.
   */
  names?: Readonly<Record<string, Label>>;
}

export const styleFields = ["caption", "digits", "intervals", "names"];

/** A value, its 95 % interval or both, with NaN for what is missing. */
export interface EstimateParts {
  value: number;
  low: number;
  high: number;
  tooFewDraws: boolean;
  isProbability: boolean;
  isAnalytic: boolean;
  /** Stands in for a value that underflows. Such a one has no interval. */
  log?: number;
}

export interface NumberCell {
  /** With exponents written as in 1e-9. Each format sets them its own way. */
  numbers: string;
  /** What the numbers are, if they are an estimate. */
  estimate?: EstimateParts;
  /** The letter of a note under the table. */
  noteLetter?: string;
}

export type Cell = Label | NumberCell;

export interface Heading {
  name: Label;
  /** Follows the name in parentheses, such as "analysis". */
  aside?: string;
}

/** A table as people read it, before it is set as HTML, LaTeX or Markdown. */
export interface Table {
  caption?: Label;
  headings: Heading[];
  cells: Cell[][];
  notes: Label[];
}

/** Marks an estimate from too few draws. */
export const FLAG = "†";

export function checkStyle({ caption, digits, intervals }: TableOptions<Label>): {
  caption?: Label;
  digits: number;
} {
  optionalFlag("intervals", intervals, true);
  const label =
    caption && (typeof caption === "object" ? checkLabel("caption", caption) : String(caption));
  return {
    caption: label || undefined,
    digits: optionalNumber("digits", digits, wholeNumber(1, 17), 4),
  };
}

export function isNumberCell(cell: Cell): cell is NumberCell {
  return typeof cell === "object" && "numbers" in cell;
}

/** Which columns hold words, and so are set flush left. */
export function textColumns({ headings, cells }: Table): boolean[] {
  const hasWords = (cell: Cell): boolean => !isNumberCell(cell) && /\p{L}{2}/u.test(String(cell));
  return headings.map((_, i) => cells.some((row) => hasWords(row[i])));
}

/** How a format of running text sets a table's two kinds of content. */
export interface Setting {
  label(label: Label): string;
  numbers(text: string): string;
}

export function setCell(cell: Cell, setting: Setting): string {
  if (!isNumberCell(cell)) return setting.label(cell);
  return setting.numbers(cell.numbers + (cell.noteLetter ? ` (${cell.noteLetter})` : ""));
}

export function setHeading({ name, aside }: Heading, setting: Setting): string {
  return setting.label(name) + (aside ? ` ${setting.label(`(${aside})`)}` : "");
}
