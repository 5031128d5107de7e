import { parse } from "papaparse";
import type { Source } from "./source";

/** A space stands for any run of white space. */
export type Delimiter = "\t" | ";" | "," | "|" | " ";

export interface Line {
  text: string;
  /** From 1. */
  number: number;
  /** Where it starts in the file's text. */
  offset: number;
}

export interface TextRow {
  cells: string[];
  line: number;
  /** It opens with a comment mark that no quotes protect. */
  commented: boolean;
}

/** A spreadsheet's error, such as #N/A or #DIV/0!, is no comment: skipping it would lose a row. */
export const COMMENT_MARK =
  /^\s*(?!#(?:N\/[AD]|NV|[¡¿]?[\p{Lu}/0]+[!?])(?:[\s,;|]|$))(?:#|%|\/\/)+\s*/u;

/** How far into a file we look for the header or the first row. */
const OPENING_LINES = 1000;
const LONGEST_LINE = 200_000;
/** Short lines would fill the memory long before the limit on bytes is reached. */
const MAX_LINES = 10_000_000;

export function* linesOf(text: string, offset = 0, number = 1): Generator<Line> {
  for (; offset < text.length; number++) {
    const found = text.indexOf("\n", offset);
    const end = found < 0 ? text.length : found;
    yield { text: text.slice(offset, end), number, offset };
    offset = end + 1;
  }
}

export function checkLineCount(source: Source): void {
  let lines = 0;
  for (let end = 0; (end = source.text.indexOf("\n", end) + 1) > 0;) lines++;
  if (lines > MAX_LINES) {
    source.fail(
      undefined,
      `more than the limit of ${MAX_LINES / 1e6} million lines; split it into several files`,
    );
  }
}

/** The first lines that hold anything. */
export function openingLines(source: Source): Line[] {
  const lines: Line[] = [];
  for (const line of linesOf(source.text)) {
    if (line.text.length > LONGEST_LINE) {
      source.fail(line.number, "too long for one realisation; put each on a line of its own");
    }
    if (/[^\s,;|"]/.test(line.text)) lines.push(line);
    if (lines.length === OPENING_LINES) break;
  }
  return lines;
}

export function splitLine(text: string, delimiter: Delimiter): string[] {
  if (delimiter === " ") {
    const words = text.match(/"[^"]*"(?!\S)|\S+/g) ?? [];
    return words.map((word) => word.replace(/^"(.*)"$/, "$1"));
  }
  return tidy(parse<string[]>(text, { delimiter }).data[0] ?? []);
}

/** Trims the cells, and drops the empty ones that a spreadsheet pads a row with. */
function tidy(raw: string[]): string[] {
  const cells = raw.map((cell) => cell.trim());
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** Visits every row that holds anything, from a line on. */
export function forEachRow(
  source: Source,
  from: Line,
  delimiter: Delimiter,
  visit: (row: TextRow) => void,
): void {
  let open: Line | undefined; // a row whose quoted cell runs on over the line break
  for (const line of linesOf(source.text, from.offset, from.number)) {
    const commented = !open && COMMENT_MARK.test(line.text);
    const start = open ?? line;
    const text = open ? source.text.slice(open.offset, line.offset + line.text.length) : line.text;
    let cells: string[];
    if (delimiter === " ") {
      cells = splitLine(text, delimiter);
    } else if (commented || !text.includes('"')) {
      cells = tidy(text.split(delimiter));
    } else {
      const { data, errors } = parse<string[]>(text, { delimiter, newline: "\n" });
      if (errors.some(({ code }) => code === "InvalidQuotes")) {
        source.fail(start.number, "text follows a closing quotation mark");
      }
      open = errors.length > 0 ? start : undefined;
      if (open && line.number - open.number >= 20) break;
      if (open) continue;
      cells = tidy(data[0]);
    }
    // pandas writes a missing value in a single column as "", which is no blank row.
    if (text.trim() === '""') cells = [""];
    if (cells.length > 0) visit({ cells, line: start.number, commented });
  }
  if (open) source.fail(open.number, "a quotation mark is never closed");
}
