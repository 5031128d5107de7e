import type { Spelling } from "../grid";
import type { Delimiter } from "./cells";
import { fromDigits } from "./decimal";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_E = 101;
const HEAD_LIMIT = 1e14;

/**
 * Reads lines that hold nothing but real numbers, straight from their bytes, which is several
 * times quicker than through strings. It gives up, with no result, at any other line.
 */
export function readPlainRows(
  bytes: Uint8Array,
  delimiter: Delimiter,
  into: Float64Array,
  { irregular }: Spelling,
): { rows: number; points: boolean } | undefined {
  if (bytes[bytes.length - 1] !== LINE_FEED) return undefined;
  const separator = delimiter.charCodeAt(0);
  const spaced = separator === SPACE;
  const width = irregular.length;
  let at = 0;
  let filled = 0;
  let column = 0;
  let points = false;
  while (at < bytes.length) {
    let byte = bytes[at];
    while (byte === SPACE || (spaced && byte === TAB)) byte = bytes[++at];
    const start = at;
    const negative = byte === MINUS;
    if (negative || byte === PLUS) byte = bytes[++at];

    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let power = 0;
    let digits = 0;
    let pointAt = -1;
    for (; ; byte = bytes[++at]) {
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        digits++;
        if (head < HEAD_LIMIT) head = 10 * head + digit;
        else {
          tail = 10 * tail + digit;
          tailDigits++;
        }
      } else if (byte === POINT && pointAt < 0) pointAt = digits;
      else break;
    }
    const isWhole =
      pointAt < 0 &&
      tailDigits === 0 &&
      at - start === digits &&
      (digits === 1 || bytes[start] !== ZERO);
    const digitsEnd = at;
    if ((byte | 32) === LOWER_E) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (sign < 0 || bytes[at] === PLUS) at++;
      const first = at;
      for (byte = bytes[at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) {
        power = 10 * power + sign * (byte - ZERO);
      }
      if (at === first) return undefined;
    }
    if (!isWhole || digits === 0 || at !== digitsEnd) irregular[column] = 1;
    if (pointAt >= 0) points = true;

    if (digits > 0) {
      power += tailDigits - (pointAt < 0 ? 0 : digits - pointAt);
      let value =
        power === 0 && tailDigits === 0 ? head : fromDigits(head, tail, tailDigits, power);
      if (value !== value) {
        if (at - start > 100) return undefined;
        value = Math.abs(Number(String.fromCharCode(...bytes.subarray(start, at))));
      }
      into[filled++] = negative ? -value : value;
    } else if (at === start && column > 0 && !spaced) into[filled++] = NaN;
    else return undefined;

    const end = at;
    while (byte === SPACE || (spaced && byte === TAB)) byte = bytes[++at];
    if (++column < width) {
      if (spaced ? at === end : bytes[at++] !== separator) return undefined;
    } else {
      if (byte === RETURN) at++;
      if (bytes[at++] !== LINE_FEED) return undefined;
      column = 0;
    }
  }
  return { rows: filled / width, points };
}
