/** The cell for a value of a row. */
import { hasTooFewDraws, isAnalytic, underflows } from "../rows/intervals";
import type { Row } from "../rows/row";
import { isTex } from "../rows/tex";
import { isBound, estimateText } from "./estimate-text";
import { formatNumber } from "./number-format";
import type { Cell, EstimateParts } from "./table";

/** A number with at most this many digits is taken to be typed, and not computed. */
const TYPED_DIGITS = 10;
const ALL_DIGITS = 17;

export function cellOf(value: unknown, digits: number): Cell {
  const isList = typeof value === "object";
  return cellWith(value, (number) =>
    formatNumber(number, isList ? digitsAsShare(number, digits) : digits),
  );
}

/** A list of ratios is there to be copied, so 0.999983 must not become 1.000. */
function digitsAsShare(share: number, digits: number): number {
  if (!(share > 0.9 && share < 1)) return digits;
  const nines = Math.floor(-Math.log10(1 - share));
  return Math.min(ALL_DIGITS - 1, Math.max(digits, nines + 2));
}

function cellWith(value: unknown, format: (number: number) => string): Cell {
  if (value === undefined || value === null || Number.isNaN(value)) return "";
  if (typeof value === "number") return { numbers: format(value) };
  if (isTex(value)) return value;
  const list = numberList(value);
  // Square brackets would look like an interval.
  if (list) return { numbers: `(${list.map(format).join(", ")})` };
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function numberList(value: unknown): number[] | undefined {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return undefined;
  const items = Array.from(value as ArrayLike<unknown>);
  const isNumber = (item: unknown): item is number =>
    typeof item === "number" && !Number.isNaN(item);
  return items.length > 0 && items.every(isNumber) ? items : undefined;
}

/**
 * Makes the cells of a column whose `values` say which row is which. A typed number keeps all its
 * digits, and any other gets as many as tell it from the rest.
 */
export function sweptCells(values: readonly unknown[], digits: number): (value: unknown) => Cell {
  const withDigits = (count: number) => (number: number) =>
    formatNumber(number, isTyped(number) ? Math.max(digits, digitsOf(number)) : count);
  let count = digits;
  while (count < ALL_DIGITS && shareALabel(values, withDigits(count))) count++;
  return (value) => cellWith(value, withDigits(count));
}

/** Whether two different numbers among these would be written alike. */
export function shareALabel(
  values: readonly unknown[],
  format: (number: number) => string,
): boolean {
  const numbers = new Set(numbersIn(values));
  return new Set([...numbers].map(format)).size < numbers.size;
}

export function areTyped(values: readonly unknown[]): boolean {
  return numbersIn(values).every(isTyped);
}

function numbersIn(values: readonly unknown[]): number[] {
  return values.flatMap((value) => (typeof value === "number" ? value : (numberList(value) ?? [])));
}

function isTyped(number: number): boolean {
  return digitsOf(number) <= TYPED_DIGITS;
}

function digitsOf(number: number): number {
  return number.toExponential().replace(/e.*|\D/g, "").length;
}

/** A row's estimate in `column`. With no column, the cell has the interval alone. */
export function estimateCell(
  row: Row,
  column: string | undefined,
  { digits, withInterval }: { digits: number; withInterval: boolean },
): Cell {
  const numberIn = (name = ""): number => (typeof row[name] === "number" ? row[name] : NaN);
  if (column !== undefined && typeof row[column] !== "number") return cellOf(row[column], digits);
  const estimate: EstimateParts = {
    value: numberIn(column),
    low: numberIn("ci95Low"),
    high: numberIn("ci95High"),
    tooFewDraws: hasTooFewDraws(row),
    isProbability: column === "probability",
    isAnalytic: isAnalytic(row),
  };
  if (estimate.isAnalytic || !(withInterval || isBound(estimate))) {
    estimate.low = NaN;
    estimate.high = NaN;
  }
  if (column === "mean" && underflows(row)) estimate.log = numberIn("logMean");
  return { numbers: estimateText(estimate, digits), estimate };
}
