/** Kinds of node in a cell's syntax tree. */
import type { AnyNode } from "acorn";

export type NodeType = AnyNode["type"];

const FUNCTIONS: NodeType[] = [
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunctionExpression",
];
const CLASSES: NodeType[] = ["ClassDeclaration", "ClassExpression"];
const FOR_LOOPS: NodeType[] = ["ForStatement", "ForInStatement", "ForOfStatement"];
const WHILE_LOOPS: NodeType[] = ["WhileStatement", "DoWhileStatement"];
const BLOCKS: NodeType[] = ["Program", "BlockStatement", "StaticBlock", "SwitchStatement"];

export function isOneOf(node: AnyNode, types: readonly NodeType[]): boolean {
  return types.includes(node.type);
}

export function isFunction(node: AnyNode): boolean {
  return isOneOf(node, FUNCTIONS);
}

export function isFunctionOrClass(node: AnyNode): boolean {
  return isFunction(node) || isOneOf(node, CLASSES);
}

/** A loop's label has to stay next to it, so it counts as part of the loop. */
export function isLoop(node: AnyNode): boolean {
  if (node.type === "LabeledStatement") return isLoop(node.body);
  return isOneOf(node, FOR_LOOPS) || isOneOf(node, WHILE_LOOPS);
}

/** Whether a `let` or `const` directly within it holds only there. */
export function isBlockScope(node: AnyNode): boolean {
  return isOneOf(node, BLOCKS) || isOneOf(node, FOR_LOOPS);
}

/** A statement without the `export` before it. */
export function declarationIn(statement: AnyNode): AnyNode {
  if (statement.type !== "ExportNamedDeclaration") return statement;
  return statement.declaration ?? statement;
}
