/** What several rules ask about a place in a cell. */
import type { AnyNode } from "acorn";
import { isFunction, isLoop, isOneOf } from "../node-kinds";
import type { Site } from "./suspects";

export const COMPARISONS = ["<", "<=", ">", ">="];
export const NUMERIC_OPERATORS = ["+", "-", "*", "/", "**", "%", ...COMPARISONS];

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

export function mayBeList(node: AnyNode): boolean {
  return isOneOf(node, ["Identifier", "ArrayExpression", "MemberExpression", "CallExpression"]);
}

/** Whether the node is outside all loops and functions, where the check of `onlyIf` costs nothing. */
export function runsOnce({ ancestors }: Pick<Site, "ancestors">): boolean {
  return !ancestors.some((node) => isLoop(node) || isFunction(node));
}

/** The check of `onlyIf` would cut a chain such as `a?.b.c` in two. */
export function isInOptionalChain({ ancestors }: Site): boolean {
  return ancestors.some(({ type }) => type === "ChainExpression");
}

/**
 * True in the common places where a missing value is surely a mistake: in arithmetic, as an argument,
 * right of `=`, within a list, an object or a template, or as a statement. False everywhere else.
 */
export function surelyNeedsValue(node: AnyNode, { ancestors }: Site): boolean {
  const parent = ancestors.at(-1)!;
  switch (parent.type) {
    case "BinaryExpression":
      return NUMERIC_OPERATORS.includes(parent.operator);
    case "UnaryExpression":
      return parent.operator === "-";
    case "CallExpression":
      return parent.callee !== node;
    case "AssignmentExpression":
      return parent.right === node;
    case "VariableDeclarator":
      return parent.id.type === "Identifier";
    case "Property":
      return ancestors.at(-2)!.type === "ObjectExpression";
    default:
      return isOneOf(parent, ["ExpressionStatement", "TemplateLiteral", "ArrayExpression"]);
  }
}
