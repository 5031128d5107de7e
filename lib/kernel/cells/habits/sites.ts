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

/** Elsewhere, a look at each value would slow a loop down. */
export function runsOnce({ ancestors }: Pick<Site, "ancestors">): boolean {
  return !ancestors.some((node) => isLoop(node) || isFunction(node));
}

/** A look at a value would cut a chain such as `a?.b.c` in two. */
export function isInOptionalChain({ ancestors }: Site): boolean {
  return ancestors.some(({ type }) => type === "ChainExpression");
}

/**
 * Whether the node's value is used, as in `x = v[3]`. False for a target, as in `v[3] = x`, and where
 * it may be missing, as in `v[3] ?? 0`.
 */
export function needsValue(node: AnyNode, { ancestors }: Site): boolean {
  const parent = ancestors.at(-1)!;
  switch (parent.type) {
    case "BinaryExpression":
      return NUMERIC_OPERATORS.includes(parent.operator);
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
