/** What the cells of a file show about it. The doubts in doubts.ts are made of these. */
import { linearToDb } from "../../model/units";
import { Column, type CellGrid } from "../grid";
import { plainName, quantityOf, suggestsEfficiency, unitOf, type Quantity } from "../headings";
import { breaksChain, isNamedAs, isTime, numbered } from "../names";
import { counted, type Source } from "../source";
import { COMMENT_MARK } from "../text/cells";
import type { Lines } from "../text/lines";
import { isMissing, isNumber } from "../text/numbers";
import { gainLaw } from "./gains";

/** Enough rows to tell a column's kind. */
const ROWS_SEEN = 1000;
/** A longer chain is unusual. */
export const SHORT_CHAIN = 6;
/** A longer chain is rare. */
export const LONG_CHAIN = 20;

export function firstValues(column: Column): number[] {
  return Array.from({ length: Math.min(column.grid.rows, ROWS_SEEN) }, (_, row) => column.at(row));
}

export function isWhole(column: Column): boolean {
  return column.every((value, row) => Number.isInteger(value) && column.imaginaryAt(row) === 0);
}

export function isConstant(column: Column): boolean {
  const first = column.key(0);
  return column.every((_, row) => column.key(row) === first);
}

/** Words, and not the marks of missing numbers. */
export function isLabels(column: Column): boolean {
  return column.every(
    (value, row) => Number.isNaN(value) && (row >= ROWS_SEEN || !isMissing(column.text(row))),
  );
}

export function rangeOf(column: Column): { least: number; most: number } {
  let least = Infinity;
  let most = -Infinity;
  for (let row = 0; row < column.grid.rows; row++) {
    least = Math.min(least, column.at(row));
    most = Math.max(most, column.at(row));
  }
  return { least, most };
}

/** It holds every whole number from 0 or 1 up to its largest, which is another. */
export function isNumbering(column: Column): boolean {
  if (!isWhole(column)) return false;
  const { least, most } = rangeOf(column);
  if ((least !== 0 && least !== 1) || most === least || most > column.grid.rows) return false;
  const seen = new Uint8Array(most + 1);
  for (let row = 0; row < column.grid.rows; row++) seen[column.at(row)] = 1;
  return !seen.includes(0, least);
}

/** It runs as a,a,b,b or as a,b,a,b: the marks of several realisations. */
export function repeatsInTurn(column: Column): boolean {
  const { rows } = column.grid;
  const keys = Array.from({ length: Math.min(rows, 5 * ROWS_SEEN) }, (_, row) => column.key(row));
  const block = keys.findIndex((key) => key !== keys[0]);
  if (block < 0) return false;
  const period = block > 1 ? block : keys.indexOf(keys[0], 1);
  if (period < 2 || rows % period !== 0) return false;
  return block > 1
    ? keys.every((key, row) => (key === keys[row - 1]) === row % period > 0)
    : keys.every((key, row) => key === keys[row % period]);
}

/** The first row whose cell stands in an earlier row too, or -1. */
export function firstRepeat(column: Column): number {
  const seen = new Set<string | number>();
  for (let row = 0; row < column.grid.rows; row++) {
    const key = column.key(row);
    if (seen.has(key)) return row;
    seen.add(key);
  }
  return -1;
}

export function rises(column: Column): boolean {
  return column.every((value, row) => row === 0 || value > column.at(row - 1));
}

/** The texts of its first rows, each once, in the order in which they appear. */
export function distinctTexts(column: Column): string[] {
  return [...new Set(firstValues(column).map((_, row) => column.text(row)))];
}

/** Its first column holds headings, such as "Distance (m)" above "Path loss (dB)". */
export function hasHeadingsDown(grid: CellGrid): boolean {
  const first = new Column(grid, 0);
  if (grid.rows > LONG_CHAIN || !isLabels(first)) return false;
  const labels = distinctTexts(first);
  const kinds = labels.map(
    (label) => unitOf(label) ?? quantityOf(label) ?? suggestsEfficiency(label),
  );
  return (
    labels.length === grid.rows &&
    kinds.some(Boolean) &&
    (grid.rows === 1 || new Set(kinds).size > 1)
  );
}

export function numbersOtherOrder(column: Column, hasSamples: boolean): boolean {
  if (!isWhole(column)) return false;
  const first = column.at(0);
  const isCounter = isNumbering(column);
  const values = firstValues(column);
  const isOrder = hasSamples
    ? isCounter && isNamedAs(column.name, "order")
    : isCounter &&
      new Set(values).size === values.length &&
      (values.length > 2 || values.includes(2) || isNamedAs(column.name, "rowIndex", "order"));
  if (!isOrder && !isNamedAs(column.name, "likeHop")) return false;
  // Ids of links say nothing of their order, but "hop 20" comes after "hop 10".
  if (!isCounter && !plainName(column.name).startsWith("hop")) return false;
  const follows = (value: number, row: number): boolean =>
    row === 0 || value >= column.at(row - 1) || (hasSamples && value === first);
  return !column.every(follows) || (isCounter && first > 1);
}

/** "hop1, hop10, hop2", "R-D, S-R", or the same links in another order in each sample. */
export function namesOtherOrder(column: Column, hasSamples: boolean): boolean {
  const texts = firstValues(column).map((_, row) => column.text(row));
  if (breaksChain([...new Set(texts)])) return true;
  const distinct = [...new Set(texts)].map(numbered);
  const areHops = distinct.every((label) => label && /^(hop|link)#$/.test(label.family));
  if (
    areHops &&
    distinct.some((label, i) => i > 0 && Number(label?.number) < Number(distinct[i - 1]?.number))
  ) {
    return true;
  }
  const recur = 2 * distinct.length <= texts.length && column.grid.rows % distinct.length === 0;
  const isHopLike = areHops || isNamedAs(column.name, "likeHop");
  const inTurn =
    texts.every((text, row) => text === texts[row % distinct.length]) || repeatsInTurn(column);
  const inBlocks = texts.every(
    (text, row) => text === texts[row - 1] || texts.indexOf(text) === row,
  );
  return hasSamples && isHopLike && recur && !inTurn && !inBlocks;
}

/** It changes within the first realisation. */
export function variesWithin(column: Column, sample?: Column): boolean {
  const isAlike = (other: Column, row: number): boolean => other.key(row) === other.key(0);
  return firstValues(column).some(
    (_, row) => (!sample || isAlike(sample, row)) && !isAlike(column, row),
  );
}

/** One of them tells the hops apart, as "S-R, R-D" or their senders do. */
export function nameTheHops(columns: Column[], sample?: Column): boolean {
  const isName = (column: Column): boolean =>
    isNamedAs(column.name, "likeHop", "sender") ||
    (column.grid.rows <= LONG_CHAIN && isLabels(column) && !isTime(column.name, column.text(0)));
  return columns.some(
    (column) => isName(column) && (sample ? variesWithin(column, sample) : firstRepeat(column) < 0),
  );
}

/** The first row whose sender did not receive in the row above, or 0. */
export function firstUnjoinedLink(sender: Column, others: Column[], quantity: Quantity): number {
  const receiver = others.find(({ name }) => isNamedAs(name, "receiver"));
  if (!receiver) return 0;
  let row = 1;
  while (row < sender.grid.rows && sender.text(row) === receiver.text(row - 1)) row++;
  // Beside gains, "tx" and "rx" may be antennas or powers. Nodes both send and receive.
  const senders = new Set<string>();
  for (let at = 0; at < sender.grid.rows && senders.size < 10_000; at++)
    senders.add(sender.text(at));
  const areNodes = senders.size > 1 && !receiver.every((_, at) => !senders.has(receiver.text(at)));
  return quantity === "rssi-dbm" || areNodes ? row % sender.grid.rows : 0;
}

export function isInDb(quantity: Quantity): boolean {
  return /-dbm?$/.test(quantity);
}

/** The median gain of a column's first rows. */
export function levelDb(source: Source, column: Column, quantity: Quantity): number {
  const law = gainLaw(quantity, source.options);
  const gains = firstValues(column).map((value, row) => law(value, column.imaginaryAt(row)));
  return linearToDb(Float64Array.from(gains).sort()[gains.length >> 1]);
}

interface Traits {
  column: Column;
  values: number[];
  whole: boolean;
  isFirst: boolean;
  inDb: boolean;
  /** Of whole numbers; otherwise NaN. */
  least: number;
  most: number;
  levelDb: number;
  /** From each row to the next, if that is always the same. */
  step?: number;
  varies: boolean;
  rises: boolean;
}

/** A column of a matrix, as it compares with the others. */
export interface Profile extends Traits {
  isLast: boolean;
  others: Traits[];
  /** To the nearest other column. */
  gapDb: number;
  amongFractions: boolean;
}

export function profilesOf(source: Source, columns: Column[], quantity: Quantity): Profile[] {
  const all = columns.map((column): Traits => {
    const values = firstValues(column);
    const whole = isWhole(column);
    const { least, most } = whole ? rangeOf(column) : { least: NaN, most: NaN };
    const step = values[1] - values[0];
    return {
      column,
      values,
      whole,
      isFirst: column.index === 0,
      inDb: isInDb(quantity),
      least,
      most,
      levelDb: levelDb(source, column, quantity),
      step: values.every((value, row) => value === values[0] + row * step) ? step : undefined,
      varies: values.some((value) => value !== values[0]),
      rises: values.length > 1 && values.every((value, row) => !row || value > values[row - 1]),
    };
  });
  return all.map((traits) => {
    const others = all.filter((other) => other !== traits);
    return {
      ...traits,
      isLast: traits === all.at(-1),
      others,
      gapDb: Math.min(...others.map((other) => Math.abs(other.levelDb - traits.levelDb))),
      amongFractions: others.every(({ whole }) => !whole),
    };
  });
}

/** It is the last, and in three or more rows the sum or the mean of hops that differ. */
export function sumsUp({ isLast, values, varies, others }: Profile): boolean {
  if (!isLast || values.length < 3 || !varies || others.length < 2) return false;
  if (others.some((other) => !other.varies || other.values[0] === values[0])) return false;
  const sums = values.map((_, row) => others.reduce((sum, other) => sum + other.values[row], 0));
  return [1, others.length].some((n) =>
    values.every((value, row) => Math.abs((n * value) / sums[row] - 1) < 1e-9),
  );
}

/** Its last value is the sum or the mean of three or more others, which differ. */
export function endsInTotal(column: Column, mayBeRounded: boolean): boolean {
  const above = firstValues(column);
  const last = above.pop() as number;
  if (above.length < 3 || column.grid.rows > ROWS_SEEN || new Set(above).size < 2) return false;
  const decimals = mayBeRounded && Math.abs(last) > 1 ? String(last).split(".")[1] : undefined;
  const slack = Math.max(decimals ? 0.51 * 10 ** -decimals.length : 0, 1e-9 * Math.abs(last));
  const sum = above.reduce((a, b) => a + b);
  return [sum, sum / above.length].some((total) => Math.abs(total - last) <= slack);
}

/** Some columns, in all rows or only in these. */
export interface Cells {
  columns: Column[];
  rows?: ArrayLike<number>;
}

/** The first cell that passes a test and how many more do, in words; "" if none does. */
export function whereIs({ columns, rows }: Cells, holds: (value: number) => boolean): string {
  const { grid } = columns[0];
  let cells = 0;
  let first = "";
  for (let i = 0; i < (rows?.length ?? grid.rows); i++) {
    const row = rows ? rows[i] : i;
    for (const column of columns) {
      if (!holds(column.at(row))) continue;
      first ||= `${grid.place(row)}, ${column.label}`;
      cells++;
    }
  }
  return cells > 1 ? `${first} and ${counted(cells - 1, "more cell")}` : first;
}

/** All that are numbers are from 0 to 1, and not all are 0. */
export function areFractions(cells: Cells): boolean {
  const areSmall = cells.columns.every((column) =>
    column.every((value) => !(value < 0 || value > 1)),
  );
  return areSmall && whereIs(cells, (value) => value > 0) !== "";
}

/** The text's last number, if no line break follows it and eight or more above it are all longer. */
export function shortLastNumber(lines: Lines): string | undefined {
  if (lines.endsWithBreak) return undefined;
  const [last, ...above] = Array.from({ length: Math.min(lines.count, 100) }, (_, back) => {
    const text = lines.at(lines.count - back);
    return COMMENT_MARK.test(text) ? "" : /[^\s,;|]*$/.exec(text.slice(-100))![0];
  });
  const numbers = above.filter(isNumber);
  const isShort = numbers.length >= 8 && numbers.every(({ length }) => length > last.length);
  return isShort && isNumber(last) ? last : undefined;
}

/** Two whole numbers that may be the halves of one. "52,5" and "52,05" are telling. */
export function splitDecimal(grid: CellGrid): { pair: string; isTelling: boolean } | undefined {
  if (grid.width % 2 === 1 || grid.spelling?.points) return undefined;
  const pairs: [string, string][] = [];
  for (let row = 0; row < Math.min(grid.rows, 100); row++) {
    for (let k = 0; k < grid.width; k += 2) pairs.push([grid.text(row, k), grid.text(row, k + 1)]);
  }
  if (!pairs.every((pair) => /^-?\d+,\d+$/.test(pair.join()))) return undefined;
  const telling = pairs.find(([, part]) => part.length === 1 || part.startsWith("0"));
  // Neighbouring hops seldom differ by 15 dB, and the halves of "52,25" often do.
  const pair = telling ?? pairs.find(([a, b]) => grid.width === 2 && Math.abs(+a - +b) >= 15);
  return pair && { pair: pair.join(), isTelling: pair === telling };
}
