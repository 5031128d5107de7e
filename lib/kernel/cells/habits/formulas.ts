/** A formula with a list in it, rewritten to take one entry at a time. */
import type { AnyNode, CallExpression } from "acorn";
import { fullAncestor } from "acorn-walk";
import { Edits } from "../edits";
import { lineOf, operandText, textOf, type ParsedCell } from "../parse";
import { eachEntryHint, hint, INDEX_NAMES, unusedName } from "./hints";

/** Math's functions that take any number of values. */
export const TAKES_MANY = ["max", "min", "hypot"];

/** `ancestors` lead from the program down to the parent of `list`. */
export function formulaHint(list: AnyNode, ancestors: AnyNode[], code: string): string {
  const lastOutside = ancestors.findLastIndex((node) => operandsOf(node, code).length === 0);
  const formula = ancestors[lastOutside + 1] ?? list;
  const leaves = leavesOf(formula, code);
  const isTheList = (leaf: AnyNode): boolean => textOf(leaf, code) === textOf(list, code);
  const entry = unusedName(["value", "entry"], textOf(formula, code));

  const edits = new Edits(textOf(formula, code));
  for (const { start, end } of leaves.filter(isTheList)) {
    edits.replace({ start: start - formula.start, end: end - formula.start }, entry);
  }
  const body = edits.apply();

  // Math's constants and a length are surely single numbers.
  const other = leaves
    .filter((leaf) => leaf.type !== "Literal" && !isTheList(leaf))
    .map((leaf) => operandText(leaf, code))
    .find((text) => !/^Math\.|\.length$/.test(text));
  const index = unusedName(INDEX_NAMES, body);
  const parameters = other ? `${entry}, ${index}` : entry;
  const ofSecondList = other ? ` If ${other} is a list too, write ${other}[${index}] there.` : "";
  const forEachEntry = `(${parameters}) => ${body.replace(/\s*\n\s*/g, " ")}`;
  if (isCondition(formula, ancestors[lastOutside])) {
    return hint(
      `every asks whether it holds for all entries, as MATLAB does. For any of them, write some.${ofSecondList}`,
      `${operandText(list, code)}.every(${forEachEntry})`,
    );
  }
  return hint(
    `a formula takes one number at a time, so put it into map.${ofSecondList}`,
    `${operandText(list, code)}.map(${forEachEntry})`,
  );
}

/** Where a list from map would always count as true. */
function isCondition(formula: AnyNode, parent: AnyNode): boolean {
  if (parent.type === "LogicalExpression") return parent.operator !== "??";
  if (parent.type === "UnaryExpression") return parent.operator === "!";
  return "test" in parent && parent.test === formula;
}

/** For a list that is known only by its text and its line. */
export function formulaHintAt({ program, code }: ParsedCell, line: number, list: string): string {
  const hints: string[] = [];
  fullAncestor(program, (node, _, path) => {
    if (lineOf(node) !== line || textOf(node, code) !== list) return;
    const ancestors = path.slice(0, -1);
    const isOperand = ancestors.length > 0 && operandsOf(ancestors.at(-1)!, code).includes(node);
    if (isOperand) hints.push(formulaHint(node, ancestors, code));
  });
  return hints[0] ?? eachEntryHint(list);
}

/** None unless the node is a step of a formula. */
function operandsOf(node: AnyNode, code: string): AnyNode[] {
  if (node.type === "BinaryExpression") return joinsText(node) ? [] : [node.left, node.right];
  if (node.type === "UnaryExpression" && node.operator === "-") return [node.argument];
  if (node.type !== "CallExpression") return [];
  const name = mathFunctionOf(node, code);
  return name && !TAKES_MANY.includes(name) ? node.arguments : [];
}

/** The `log` of `Math.log(x)`. */
export function mathFunctionOf({ callee }: CallExpression, code: string): string | undefined {
  return /^Math\.(\w+)$/.exec(textOf(callee, code))?.[1];
}

function leavesOf(node: AnyNode, code: string): AnyNode[] {
  const operands = operandsOf(node, code);
  return operands.length > 0 ? operands.flatMap((operand) => leavesOf(operand, code)) : [node];
}

export function joinsText(node: AnyNode): boolean {
  if (node.type === "BinaryExpression") return joinsText(node.left) || joinsText(node.right);
  return (
    node.type === "TemplateLiteral" || (node.type === "Literal" && typeof node.value === "string")
  );
}
