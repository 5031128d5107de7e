/** What people write under a table: a note, a setting, a total. A row that lacks a value is none. */
import { namesSetting, unitOf } from "../headings";
import { isTime } from "../names";
import { COMMENT_MARK, holdsAnything, splitLine } from "./cells";
import type { Layout } from "./layout";
import type { Lines } from "./lines";
import { isMissing, isNumber } from "./numbers";

export const SUMMARY = /^(total|sum|mean|average|avg|median|std|stdev|count):?$/i;
const NOTE_MARK = /^([*†]|```|(notes?|remarks?|comments?|n\.?b\.?|source)\s*:)/i;
const MOST_LINES = 40;
const LONGEST_LINE = 5000;

/** The numbers of the lines at the end that are no rows. */
export function footnotesOf(lines: Lines, { from, delimiter, width }: Layout): Set<number> {
  const cellsOn = (line: number): string[] => splitLine(lines.at(line), delimiter);
  const isContent = (line: number): boolean =>
    holdsAnything(lines.at(line)) && !COMMENT_MARK.test(lines.at(line));
  let first = from;
  while (first < lines.count && !isContent(first)) first++;
  const model = cellsOn(first);

  // Upwards to the last line that can only be a row.
  const tail: number[] = [];
  let lastRow = lines.count;
  for (; lastRow > first && lines.count - lastRow < MOST_LINES; lastRow--) {
    if (!isContent(lastRow)) continue;
    if (lines.at(lastRow).length > LONGEST_LINE || isSurelyRow(cellsOn(lastRow))) break;
    tail.unshift(lastRow);
  }

  // Then down again. The footnotes start where nothing that follows may be a row.
  const footnotes = new Set<number>();
  const labels = tail.map((line) => cellsOn(line)[0]);
  let isApart = false;
  for (const line of tail) {
    isApart ||= !holdsAnything(lines.at(line - 1));
    const cells = cellsOn(line);
    // "total" twice is the label of a sample.
    const isTotal =
      SUMMARY.test(cells[0]) && labels.filter((label) => label === cells[0]).length === 1;
    const follows = footnotes.size > 0;
    if (isTotal || isNote(cells, { model, width, isApart, follows })) footnotes.add(line);
    else {
      footnotes.clear();
      isApart = false;
    }
  }
  return footnotes;
}

/** It opens with a value, or with the mark of a missing one. */
function isSurelyRow(cells: string[]): boolean {
  const opening = cells.find(Boolean) ?? "";
  return /^[-−+.(]?\d/.test(opening) || isNumber(opening) || isMissing(opening);
}

interface Surroundings {
  /** The table's first row. */
  model: string[];
  width: number;
  /** A blank line parts it from the rows. */
  isApart: boolean;
  /** The line above is a footnote. */
  follows: boolean;
}

function isNote(cells: string[], { model, width, isApart, follows }: Surroundings): boolean {
  const opening = cells.find(Boolean) ?? "";
  const hasLabels = !isNumber(model[0] ?? "");
  const fillsColumns = model.every((cell, i) => !isNumber(cell) || isNumber(cells[i] ?? ""));
  const hasValues = model.some((cell, i) => isNumber(cell) && isNumber(cells[i] ?? ""));
  const namesValue =
    opening.endsWith(":") || !!unitOf(opening) || namesSetting(opening) || isTime(opening);
  if (hasValues) {
    // Under rows with labels, only its words tell "Frequency (GHz), 2.4" from one more row.
    const isLikeModel = !!unitOf(model[0]) || namesSetting(model[0]) || isTime(model[0]);
    const isSetting = namesValue && !isLikeModel && cells.filter(isNumber).length === 1;
    return (
      (isApart || follows) &&
      (isSetting || (!hasLabels && !fillsColumns && cells.filter(isNumber).length === 1))
    );
  }
  if (NOTE_MARK.test(opening) || follows) return true;
  const words = cells.join(" ").trim().split(/\s+/).length;
  const spareWords = words - model.join(" ").split(/\s+/).length;
  if (hasLabels) return isApart ? namesValue || spareWords > 0 : spareWords > 2;
  return isApart || (width > 1 && words > 2 && cells.filter(Boolean).length < width);
}
