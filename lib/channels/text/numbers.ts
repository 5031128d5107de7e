const UNSIGNED = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][+-]?\d+)?`;
const UNIT = "(?:[ij]|im)";
/** "a", "a+bi", "bi", Julia's "a + bim" and old NumPy's "a+-bj". */
const COMPLEX = new RegExp(
  `^(?:([+-]?${UNSIGNED})(?:(?:\\+(?=-)|(?=[+-]))([+-]${UNSIGNED})${UNIT})?|([+-]?${UNSIGNED})${UNIT})$`,
);
const OTHER_MINUS = /[\u2212\u2010-\u2014\uFE63\uFF0D]/g;
const MISSING = /^(|[-–—?]|[+-]?(nan|inf|infinity)|<?na>?|n\/a|null|none|missing|#\S+)$/i;

/** The text of a formula with no result, and of a cell of an array that was never written. */
export const UNCALCULATED = "#UNCALCULATED!";
export const UNWRITTEN = "#UNWRITTEN!";

/** A real number with a decimal point, or else NaN. Most cells need no more than this. */
export function plainNumber(cell: string): number {
  const value = Number(cell);
  // Number also takes "", "Infinity", "0x1F", "0o7" and "0b1".
  if (cell === "" || !Number.isFinite(value)) return NaN;
  return cell.charCodeAt(0) === 48 && cell.charCodeAt(1) > 57 && !/^0e/i.test(cell) ? NaN : value;
}

/** The real and imaginary part of a number in any spelling that we take. */
export function parseNumber(cell: string): [number, number] | undefined {
  if (/^[a-z]/i.test(cell)) return undefined;
  const bare = cell.replace(OTHER_MINUS, "-").replace(/^\((.*)\)$/, "$1");
  const tight = /\s/.test(bare)
    ? bare
        .split(/([+-])/)
        .map((part) => part.trim())
        .join("")
    : bare;
  const parts = COMPLEX.exec(tight);
  return parts ? [toNumber(parts[1]), toNumber(parts[2] ?? parts[3])] : undefined;
}

function toNumber(text = "0"): number {
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(",", ".").replace(/[dD]/, "e")) : value;
}

export function isBracketedReal(cell: string): boolean {
  return cell.startsWith("(") && !/[ij]/.test(cell);
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(plainNumber(cell)) || parseNumber(cell) !== undefined;
}

/** What programs and people write where a number is lacking. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}
