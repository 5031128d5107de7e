/** The one place that decides what separates the cells of a text file. */
import { asUnit, namesEfficiency, quantityOf } from "../headings";
import { isNamedAs, isTableName, mainFamily } from "../names";
import { namedColumns, type Told } from "../roles";
import { COMMENT_MARK, splitLine, withoutAside, type Delimiter } from "./cells";
import { isNumber } from "./numbers";

export const delimiters: Delimiter[] = ["\t", ";", "|", ",", " "];

/** How well a delimiter explains a row, and the line above it if there is one. */
export enum Fit {
  None,
  Words,
  Cells,
  Numbers,
  /** The line above names a column to read, but the row has no number there. */
  Named,
  NamedNumber,
}

export interface Split {
  delimiter: Delimiter;
  fit: Fit;
  cells: string[];
  names: string[];
}

/** The best of the candidates; of equals, the first. */
export function bestSplit(candidates: Delimiter[], told: Told, row: string, above?: string): Split {
  const mayBeTitle = COMMENT_MARK.test(above ?? "") || namedColumns(told).length > 0;
  const splits = candidates.map((delimiter) => {
    const cells = splitLine(row, delimiter);
    const names = above === undefined ? [] : namesOver(above, row, delimiter);
    // A sentence has a space after its commas, as in "Channel gain, measured".
    const isSentence =
      /[,;]/.test(delimiter) &&
      cells.length > names.length &&
      !!above?.includes(`${delimiter} `) &&
      !row.includes(`${delimiter} `) &&
      !names.every(isTableName);
    const named =
      isSentence || (isMisfit(names, cells) && delimiter === " " && mayBeTitle)
        ? undefined
        : fitOfNames(names, cells, delimiter, told);
    const fit = named ?? fitOfCells(cells, delimiter);
    return { delimiter, fit, cells, names };
  });
  const best = splits.reduce((a, b) => (b.fit > a.fit ? b : a));
  // "Path loss (dB)" over several columns of numbers is their title.
  const isTitle = best.fit === Fit.Named && best.names.length === 1;
  const untitled = isTitle ? bestSplit(candidates, told, row) : best;
  return untitled.fit === Fit.Numbers ? untitled : best;
}

/** More names than cells. Between spaces, only a final efficiency may be left out. */
function isMisfit(names: string[], cells: string[]): boolean {
  return cells.length < names.length - (namesEfficiency(names.at(-1) ?? "") ? 1 : 0);
}

function fitOfNames(
  names: string[],
  cells: string[],
  delimiter: Delimiter,
  { values, gains = [], roles }: Told,
): Fit | undefined {
  // One heading over "52,5", and that one column asked for: the comma is a decimal mark.
  const isOnlyColumn =
    gains.join() === "1" &&
    !Object.values(roles).some(Boolean) &&
    delimiter === "\t" &&
    names.length === 1 &&
    !/,|^[\d-]/.test(names[0]) &&
    /^[-−]?\d+,\d+(e[+-]?\d+)?$/i.test(cells.join(" "));
  const chosen = isOnlyColumn
    ? 0
    : names.findIndex((name) => gains.includes(name) && !isNumber(name));
  const value = chosen >= 0 ? chosen : names.findIndex((name) => quantityOf(name, values));
  if (value < 0) return undefined;
  // "Distance (m), 2, 1.5" is a row with a heading of its own.
  if (!isNumber(cells[value] ?? "") && names.slice(value + 1).some(isNumber)) return undefined;
  // "Measured path loss (dB)" over a line of headings, or a row with a label, is their title.
  if (names.length === 1 && /^[^\d#].*([\t;,|]\s*\p{L}|\s\S*\d)/u.test(cells.join("\t")))
    return undefined;
  const fits =
    withoutAside(cells, names.length, delimiter).length <= names.length &&
    isNumber(cells[value] ?? "");
  // The word "gain" in a sentence is no header, unless a row of just that width follows.
  const isProse =
    delimiter === " " && !names.every(isTableName) && !(fits && cells.length >= names.length - 1);
  return isProse ? undefined : fits ? Fit.NamedNumber : Fit.Named;
}

function fitOfCells(cells: string[], delimiter: Delimiter): Fit {
  const isClean = (cell: string): boolean =>
    cell === "" || (isNumber(cell) && !(delimiter === " " ? /^,|,$/ : /,$/).test(cell));
  if (cells.length > 1 && cells.every(isClean)) return Fit.Numbers;
  if (delimiter === " ") return Fit.Words;
  return cells.length > 1 ? Fit.Cells : Fit.None;
}

/** The names that a line would give to the cells of a row. */
export function namesOver(line: string, row: string, delimiter: Delimiter): string[] {
  const text = line.replace(COMMENT_MARK, ""); // NumPy writes its header as a comment
  const cells = splitLine(text, delimiter);
  // "#" by itself may head a column that numbers the rows.
  if (delimiter === "\t" && /^#\t/.test(line) && row.split("\t").length > cells.length)
    cells.unshift("");
  // A name must not swallow a delimiter.
  if (cells.length === 1 && /[\t;|]|,\s*$|^"*,/.test(cells[0])) return [];
  const names = delimiter === " " ? joinWords(cells, splitLine(row, delimiter).length) : cells;
  if (delimiter !== "," && (names.length === 1 || delimiter === " ") && names.some(joinsTwoNames))
    return [];
  // R gives its row names no heading. Unquoted, they must not be the start of "1,5".
  const [first, ...others] = splitLine(row, delimiter);
  const isRowName =
    (text.startsWith('"') && row.startsWith('"')) ||
    (first === "1" && delimiter !== "," && (names.some(isTableName) || mainFamily(names)));
  return isRowName && others.length === names.length ? ["", ...names] : names;
}

/** "hop,gain_db" has the words of one heading, as "Path loss, dB" has. */
function joinsTwoNames(name: string): boolean {
  return (
    !!quantityOf(name) &&
    name
      .split(",")
      .slice(1)
      .some((part) => !asUnit(part))
  );
}

/** Where spaces separate the columns, puts names such as "Path Loss (dB)" together again. */
function joinWords(words: string[], width: number): string[] {
  const isUnit = (word = ""): boolean => /^[([]/.test(word);
  const hasWordEach = words.filter((word) => !isUnit(word)).length === width;
  const standsAlone = (word: string, at: number): boolean =>
    word.includes("_") ||
    isNamedAs(word, "likeHop") ||
    (hasWordEach && isTableName(word) && !isUnit(words[at + 1]));
  const names: string[] = [];
  for (let i = 0; i < words.length;) {
    const joins = (n: number): boolean => {
      const run = words.slice(i, i + n);
      return (
        run.length === n &&
        !run.some((word, k) => standsAlone(word, i + k)) &&
        isTableName(run.join(""))
      );
    };
    let count = [3, 2].find(joins) ?? 1;
    while (isUnit(words[i + count])) count++;
    names.push(words.slice(i, i + count).join(" "));
    i += count;
  }
  return names;
}
