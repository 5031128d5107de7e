/** The arguments of a call, as the reader wrote them. */
import type { AnyNode } from "acorn";
import { operandText, textOf } from "../parse";

/** As in `range(1, 5)`. Our functions take an object. */
export function isPositional(call: AnyNode): boolean {
  if (call.type !== "CallExpression") return false;
  return call.arguments.length > 1 || call.arguments[0]?.type === "Literal";
}

/** Undefined unless `parent` calls `callee`. */
export function argumentsOf(callee: AnyNode, parent: AnyNode, code: string): string[] | undefined {
  if (parent.type !== "CallExpression" || parent.callee !== callee) return undefined;
  return parent.arguments.map((argument) => argumentText(argument, code));
}

/** Python's tuple, as in `zeros((2, 3))`, becomes a list. */
function argumentText(argument: AnyNode, code: string): string {
  const isTuple = argument.type === "SequenceExpression";
  return isTuple ? `[${textOf(argument, code)}]` : operandText(argument, code);
}
