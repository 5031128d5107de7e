/** Finds a text file's header and first row among its titles and comments. */
import { quantityOf } from "../headings";
import { mainFamily } from "../names";
import type { Source } from "../source";
import { COMMENT_MARK, holdsAnything, splitLine, type Delimiter } from "./cells";
import { bestSplit, Fit, namesOver } from "./delimiter";
import type { Lines } from "./lines";
import { isMissing, isNumber } from "./numbers";
import { withUnitsJoined } from "./unit-row";

export interface Line {
  text: string;
  number: number;
  /** The line of the row of units under it, which `text` takes in. */
  unitsOn?: number;
  commented: boolean;
}

export interface Layout {
  delimiter: Delimiter;
  width: number;
  header?: Line & { names: string[] };
  /** The line above the rows, where it is no header. */
  title?: Line;
  /** The rows start on this line. */
  from: number;
}

/** How far into a file we look for the header or the first row. */
const OPENING = { lines: 1000, characters: 1_000_000 };
const LONGEST_LINE = 20_000_000;
const LONGEST_HEADER = 200_000;
const MOST_SETTINGS = 30;

export function findLayout(source: Source, all: Lines, delimiters: Delimiter[]): Layout {
  const lines = withUnitsJoined(openingLines(source, all), delimiters);
  if (lines.length === 0) source.refuse("the file is empty");
  return (
    underKnownName(source, lines, delimiters) ??
    fromFirstNumbers(source, lines, delimiters) ??
    source.fail(
      lines[0].number,
      "no row of numbers was found; a table has headings such as hop,path_loss_db, and a number to a cell under them",
    )
  );
}

function openingLines(source: Source, all: Lines): Line[] {
  const lines: Line[] = [];
  let characters = 0;
  for (let number = 1; number <= all.count && lines.length < OPENING.lines; number++) {
    const text = all.at(number);
    if (text.length > LONGEST_LINE) {
      source.fail(number, "too long for one realisation; put each on a line of its own");
    }
    if (holdsAnything(text)) lines.push({ text, number, commented: COMMENT_MARK.test(text) });
    characters += text.length;
    if (characters > OPENING.characters && lines.length > 1) break;
  }
  return lines;
}

/**
 * The first line that names a column to read and has a number under it. Failing that, one that
 * only names it, so that the error can point at the bad row; and last, a comment that does both.
 * RSSI, which is a word in many titles, comes after any gain.
 */
function underKnownName(
  source: Source,
  lines: Line[],
  delimiters: Delimiter[],
): Layout | undefined {
  const rows = lines.filter(({ commented }) => !commented);
  let best: (Required<Omit<Layout, "title">> & { rank: number }) | undefined;
  for (const line of lines) {
    if (line.text.length > LONGEST_HEADER || !/[^\P{L}eEij]/u.test(line.text)) continue;
    const row = rows.find(({ number }) => number > line.number)?.text.slice(0, LONGEST_HEADER);
    const { fit, names, delimiter } = bestSplit(delimiters, source.told, row ?? "", line.text);
    if (fit < (line.commented ? Fit.NamedNumber : Fit.Named)) continue;
    const onlyRssi = names.every((name) => (quantityOf(name) ?? "rssi-dbm") === "rssi-dbm");
    const rank = (line.commented ? 2 : Fit.NamedNumber - fit) + (onlyRssi ? 3 : 0);
    if (best && best.rank <= rank) continue;
    const header = { ...line, names };
    best = { delimiter, header, width: names.length, from: lineAfter(line), rank };
    if (rank === 0) break;
  }
  if (!best) return undefined;
  const { header, delimiter, width } = best;
  const above = rows.findLast(({ number }) => number < header.number);
  const cells = above ? splitLine(above.text, delimiter) : [];
  if (above && cells.length >= width - 1 && cells.every(isNumber)) {
    source.fail(above.number, `a row of numbers stands above the header of line ${header.number}`);
  }
  return best;
}

function fromFirstNumbers(
  source: Source,
  lines: Line[],
  delimiters: Delimiter[],
): Layout | undefined {
  for (const [at, line] of lines.entries()) {
    if (line.commented) continue;
    const { cells, delimiter } = bestSplit(delimiters, source.told, line.text);
    const next = lines.slice(at + 1).find(({ commented }) => !commented);
    const above = lines.slice(0, at);
    if (!isRow(cells, delimiter) && !isWordyRow(cells, delimiter, above.at(-1), next)) continue;
    if (
      isSetting(cells) &&
      leadsToWiderTable(lines.slice(at + 1), cells.length, delimiters, source)
    )
      continue;
    const named = headerAmong(above, line, delimiter, cells.length);
    if (!named && next && numbersTheColumns(source, line, cells, splitLine(next.text, delimiter))) {
      const header = { ...line, names: cells };
      return { delimiter, header, width: cells.length, from: line.number + 1 };
    }
    const from = lineAfter(above.at(-1));
    if (named) return { delimiter, header: named, width: named.names.length, from };
    return { delimiter, title: above.at(-1), width: cells.length, from };
  }
  return undefined;
}

/** It opens with a number, or is mostly numbers. A title such as "Run 3" has spaces around its own. */
function isRow(cells: string[], delimiter: Delimiter): boolean {
  if (isNumber(cells[0] ?? "")) return true;
  const isValue = (cell: string): boolean => isNumber(cell) || (/\w/.test(cell) && isMissing(cell));
  const values = cells.filter(isValue).length;
  return delimiter === " " ? 2 * values > cells.length : 2 * values >= cells.length && values > 0;
}

/** Mostly words, but a heading stands over each of its numbers, and a number under it. */
function isWordyRow(cells: string[], delimiter: Delimiter, above?: Line, next?: Line): boolean {
  if (delimiter === " " || !above || !next) return false;
  const names = splitLine(above.text, delimiter);
  const below = splitLine(next.text, delimiter);
  return (
    cells.length > 1 &&
    names.length >= cells.length &&
    !names.some(isNumber) &&
    cells.some((cell, i) => isNumber(cell) && isNumber(below[i] ?? ""))
  );
}

/** A name and its value, perhaps with a unit: "Frequency, 2.4, GHz". */
function isSetting(cells: string[]): boolean {
  return (
    cells.length <= 3 &&
    !isMissing(cells[0]) &&
    cells.every((cell, i) => i === 1 || !isNumber(cell))
  );
}

/** After any more settings come headings, and rows with more cells or more numbers than a setting has. */
function leadsToWiderTable(
  lines: Line[],
  width: number,
  delimiters: Delimiter[],
  { told }: Source,
): boolean {
  const rows = lines
    .slice(0, MOST_SETTINGS)
    .map(({ text }) => bestSplit(delimiters, told, text).cells);
  const first = rows.findIndex(
    (cells) => cells.some(isNumber) && !(isSetting(cells) && cells.length <= width),
  );
  const names = rows[first - 1] ?? [];
  return (
    names.length > 1 &&
    names.length >= rows[first].length &&
    !names.some(isNumber) &&
    !names.slice(1).some(isMissing)
  );
}

function lineAfter(line?: Line): number {
  return (line?.unitsOn ?? line?.number ?? 0) + 1;
}

/** The line above the first row if it is as wide, unless it only gives units to numbered names. */
function headerAmong(
  above: Line[],
  row: Line,
  delimiter: Delimiter,
  width: number,
): Layout["header"] {
  const padded = delimiter === " " ? width : row.text.split(delimiter).length;
  const lines = above
    .slice(-5)
    .map((line) => ({ ...line, names: namesOver(line.text, row.text, delimiter) }));
  const fitting = lines
    .map((line, i) => ({ ...line, names: twoRowNames(lines[i - 1]?.names ?? [], line.names) }))
    .filter(({ names }) => names.length === width || (names.length === padded && padded > width));
  const nearest = fitting.find(({ number }) => number === above.at(-1)?.number);
  return fitting.findLast(({ names }) => (mainFamily(names) ?? "#") !== "#") ?? nearest;
}

/** "h1, h1, h2, h2" or "h1, , h2, " over "re, im, re, im": only both rows tell the columns apart. */
function twoRowNames(upper: string[], lower: string[]): string[] {
  const groups: string[] = [];
  for (let i = 0; i < lower.length; i++) groups.push(upper[i] || (groups[i - 1] ?? ""));
  const joined = lower.map((name, i) => (name && groups[i] ? `${groups[i]}_${name}` : name));
  const repeat = (names: string[]): boolean => new Set(names).size < names.length;
  return repeat(lower) && repeat(groups) && !repeat(joined) ? joined : lower;
}

/** pandas heads its columns "0,1,2", ",0,1,2" or "sample,1,2,3". */
function numbersTheColumns(source: Source, line: Line, cells: string[], next: string[]): boolean {
  const numbers = isNumber(cells[0]) ? cells : cells.slice(1);
  const from = Number(numbers[0]);
  const counts = numbers.length > 1 && numbers.every((cell, i) => cell === String(from + i));
  if (!counts || (from !== 0 && from !== 1)) return false;
  const couldCount = (cell: string): boolean => /^\d+$/.test(cell) && +cell <= cells.length + 9;
  if (numbers === cells && next.every(couldCount)) {
    source.fail(
      line.number,
      "this row may number the columns, or be a realisation; remove it, or put a line such as hop1,hop2 above it",
    );
  }
  if (numbers === cells)
    source.note(`line ${line.number} numbers the columns, so it is read as their header`);
  return true;
}
