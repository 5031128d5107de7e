/** A comparison that stands for a list of true and false, as in `v(v > 3)` or `sum(v > 3)`. */
import { hint, INDEX_NAMES, unusedName } from "./hints";

const COMPARISON = /^(?<left>[^<>=!]+?)\s*(?<operator>[<>]=?|[=!]==?)\s*(?<right>[^<>=!]+)$/;

interface Mask {
  list: string;
  /** The comparison, with this text in the place of the list. */
  testOf(entry: string): string;
  /** The comparison as the reader wrote it. */
  text: string;
}

/** The comparison may stand in round brackets. The list is on the left, unless a number stands there. */
function maskOf(argument: string): Mask | undefined {
  const groups = COMPARISON.exec(argument.replace(/^\((.*)\)$/, "$1"))?.groups;
  if (!groups) return undefined;
  const { left, operator, right } = groups;
  const isListOnRight = Number.isFinite(Number(left));
  const list = isListOnRight ? right : left;
  if (!/^[\w$.]+$/.test(list)) return undefined;
  const testOf = (entry: string): string =>
    isListOnRight ? `${left} ${operator} ${entry}` : `${entry} ${operator} ${right}`;
  return { list, testOf, text: argument };
}

/** For `list[index]` or `list(index)`, if `index` is a mask. */
export function filterHint(list: string, index: string): string | undefined {
  const mask = maskOf(index);
  return mask && hint("filter keeps the entries that pass a test.", filtered(list, mask));
}

/** For `list(index) = value`, where `index` holds a comparison. */
export function maskedAssignmentHint(list: string, index: string, value: string): string {
  const mask = maskOf(index);
  if (!mask) return hint("go through the list in a loop, and test each entry with if.");
  const i = unusedName(INDEX_NAMES, `${index} ${value}`);
  const test = mask.testOf(`${mask.list}[${i}]`);
  if (value.trim() === "[]") {
    return hint("filter makes a new list without them.", `${list}.filter((_, ${i}) => !(${test}))`);
  }
  return hint(
    "a loop sets the entries that pass a test.",
    `for (const ${i} of ${list}.keys()) if (${test}) ${list}[${i}] = ${value}`,
  );
}

/** What MATLAB's function of this name makes of its argument, if that is a mask. */
export function callOnMask(name: string, argument: string): string | undefined {
  const mask = maskOf(argument);
  if (!mask) return undefined;
  const { list } = mask;
  const count = `${filtered(list, mask)}.length`;
  switch (name) {
    case "sum":
    case "nnz":
      return count;
    case "mean":
      return `(${count} / ${list}.length)`;
    case "find":
      return indicesOf(mask);
    case "any":
      return `${list}.some(${testFunction(mask)})`;
    case "all":
      return `${list}.every(${testFunction(mask)})`;
    default:
      return undefined;
  }
}

/** The entries of `list` at which the mask holds. */
function filtered(list: string, mask: Mask): string {
  if (list === mask.list) return `${list}.filter(${testFunction(mask)})`;
  const index = unusedName(INDEX_NAMES, mask.text);
  const test = mask.testOf(`${mask.list}[${index}]`);
  return `${list}.filter((_, ${index}) => ${test})`;
}

function indicesOf(mask: Mask): string {
  const index = unusedName(INDEX_NAMES, mask.text);
  const test = mask.testOf(`${mask.list}[${index}]`);
  return `[...${mask.list}.keys()].filter((${index}) => ${test})`;
}

function testFunction(mask: Mask): string {
  const entry = unusedName(["value", "entry"], mask.text);
  return `(${entry}) => ${mask.testOf(entry)}`;
}
