/** Which columns of a matrix are hops, and in what order, by their names. */
import { describeValue } from "../../model/checks";
import { columnsOf, type Column, type CellGrid } from "../grid";
import { plainName, quantityOf, suggestsEfficiency, unitOf } from "../headings";
import {
  breaksChain,
  isNamedAs,
  isMadeUp,
  mainFamily,
  namesNoHop,
  namesOneHop,
  numbered,
} from "../names";
import { listed, type Source } from "../source";
import { noteIgnored } from "./columns";
import { raiseDoubts } from "./doubts";
import { firstRepeat, isLabels, isWhole, rangeOf, rises } from "./patterns";

export interface Hops {
  hops: Column[];
  /** Their names vouch for them. */
  named: boolean;
  labels?: Column;
}

/** The ends of a chain are often named otherwise than its middle: "h_sr, h1, h2, last", "gs1, g12, g23, g3d". */
const LIKE_A_HOP = /hop|link|first|last|source|dest|^(s|r\d*)(r\d*|d)$|(sr|rd)\d*$/;
/** Beside hop1 and hop2, "hop1_std" and "link quality" are about hops, and are none. */
const ABOUT_HOPS =
  /(?<![a-z])(std|stdev|var|mean|avg|average|total|sum|min|max|err|error|count|quality)(?![a-z])/i;

export function findHops(source: Source, grid: CellGrid, all: Column[]): Hops {
  const { header } = grid;
  if (!header) return { hops: all, named: false };
  const family = mainFamily(all.map(({ name }) => name));
  const isMember = ({ name }: Column): boolean =>
    family !== undefined && numbered(name)?.family === family;
  const skipping = `skipping ${describeValue(header.text ?? header.names.join())}`;
  if (header.mayBeProse && !family && isSentence(all)) {
    source.note(`${skipping}, and reading all ${grid.width} columns as hops`);
    return { hops: columnsOf({ ...grid, header: undefined }), named: false };
  }

  const marks = all.filter((column) => marksRows(column, family !== undefined));
  // Beside numbered hops, a column with no number in it holds remarks.
  const isRemark = (column: Column): boolean =>
    !isMember(column) &&
    !LIKE_A_HOP.test(plainName(column.name)) &&
    column.every(Number.isNaN) &&
    (family !== undefined ||
      (column === all.at(-1) && column.every((_, row) => column.text(row) === "")));
  const candidates = all.filter((column) => !marks.includes(column) && !isRemark(column));
  const [stranger] = strangersAmong(candidates);
  if (stranger) source.unclear(header.place, `${stranger.title} is no hop by its name`);

  const named = candidates.length > 0 && candidates.every(isMember);
  const labels = chooseLabels(source, marks);
  if (labels) raiseDoubts(source, "labels", [labels]);
  noteIgnored(
    source,
    all.filter((column) => column !== labels && !candidates.includes(column)),
  );
  if (named) {
    const hops = byNumber(source, candidates, family ?? "");
    return { hops, named: !isMadeUp(hops[0].name), labels };
  }
  if (isOutOfOrder(candidates)) {
    source.unclear(header.place, "by their names, the columns are not in the chain's order");
  }
  if (candidates.length === grid.width) {
    source.note(`${skipping}, and reading all ${grid.width} columns as hops`);
  }
  return { hops: candidates, named, labels };
}

/** Those that are no hops by their names, or by the company that they keep. */
export function strangersAmong(columns: Column[]): Column[] {
  const family = mainFamily(columns.map(({ name }) => name));
  const stem = family?.split("#")[0] ?? "";
  const haveUnits = columns.some(
    ({ name }) => unitOf(name) && !namesOneHop(name) && !namesNoHop(name),
  );
  return columns.filter((column) => {
    const name = plainName(column.name);
    if (namesNoHop(column.name) || isNamedAs(name, "likeSample", "rowIndex"))
      return !column.partner;
    if (suggestsEfficiency(column.name)) return true;
    if (family === undefined) {
      return (
        haveUnits &&
        !column.grid.header?.mayBeProse &&
        !unitOf(column.name) &&
        !namesOneHop(column.name)
      );
    }
    if (numbered(name)?.family === family) return false;
    const isEnd = name.startsWith(stem) && /^[srd\d]+$/.test(name.slice(stem.length));
    return ABOUT_HOPS.test(column.name) || !(isEnd || LIKE_A_HOP.test(name));
  });
}

export function isOutOfOrder(columns: Column[]): boolean {
  const names = columns.map(({ name }) => name);
  const family = mainFamily(names);
  const members = columns.filter(({ name }) => family && numbered(name)?.family === family);
  return breaksChain(names) || inOrder(members).some((column, i) => column !== members[i]);
}

/** "Run 3 results" is a title, though it has a word for each of three columns. */
export function isSentence(columns: Column[]): boolean {
  return columns.some(
    (column) =>
      /^\d+$|:/.test(column.name) ||
      quantityOf(column.name) !== undefined ||
      (isNamedAs(column.name, "likeSample") && !isWhole(column) && !isLabels(column)),
  );
}

/** A row index, or the realisations' labels. */
function marksRows(column: Column, besideNumberedHops: boolean): boolean {
  if (column.partner) return false;
  const isNamed = isNamedAs(column.name, "likeSample", "rowIndex");
  if (isLabels(column)) return isNamed || (column.index === 0 && !numbered(column.name));
  if (!isNamed || !isWhole(column) || column.every((value) => value < 0)) return false;
  return besideNumberedHops || !column.grid.header?.mayBeProse || rangeOf(column).least <= 1;
}

function chooseLabels(source: Source, marks: Column[]): Column | undefined {
  const counter = marks.find(({ name }) => isNamedAs(name, "likeSample"));
  const column = counter ?? marks[0];
  if (!column || rises(column)) return column;
  const row = firstRepeat(column);
  if (row < 0) return column;
  // Frames that pandas has joined repeat their index, and mean nothing by it.
  if (!counter) return undefined;
  return source.unclear(
    column.grid.place(row),
    `${column.title} repeats ${describeValue(column.text(row))}`,
  );
}

function inOrder(columns: Column[]): Column[] {
  const numbers = new Map(columns.map((column) => [column, numbered(column.name)?.number ?? NaN]));
  if ([...numbers.values()].includes(NaN)) return columns;
  return columns.toSorted((a, b) => (numbers.get(a) as number) - (numbers.get(b) as number));
}

/** Numbers that skip may name nodes or distances, which say nothing of the order. */
function byNumber(source: Source, columns: Column[], family: string): Column[] {
  const sorted = inOrder(columns);
  const numbers = sorted.map(({ name }) => numbered(name)?.number as number);
  if (numbers.every((number, i) => number === numbers[0] + i)) return sorted;
  const twice = sorted.find((_, i) => numbers[i] === numbers[i - 1]);
  if (twice && source.told.values !== "coefficient-pairs") {
    source.unclear(twice.grid.header?.place, `two columns are named ${describeValue(twice.name)}`);
  }
  const hops = /hop|link/.test(family) ? sorted : columns;
  const names = listed(hops.map(({ name }) => name));
  source.note(
    `the columns' numbers skip or repeat; reading the hops as ${names}; ${source.say("columns")} gives another order`,
  );
  return hops;
}
