/**
 * Leads a cell's top-level names to their bindings in the shared scope: `let a = b` becomes
 * `bindingOfA.let = bindingOfB.read.b`.
 */
import type { AnyNode, Identifier, VariableDeclaration } from "acorn";
import { SCOPE } from "../../notebook/errors";
import type { Edits } from "./edits";
import { copyIntoLoops, type KindAt } from "./loop-copies";
import { isAssigned, isInFunctionOrClass, type Mention } from "./names";
import type { ParsedCell } from "./parse";
import type { SharedScope } from "./scope";

/**
 * Gives the statements that have to run before the cell's own. It also notes in `scope` which names
 * the cell's functions use, since no later loop may copy those.
 */
export function shareVariables(
  { program, mentions, declarations }: ParsedCell,
  scope: SharedScope,
  edits: Edits,
): string[] {
  for (const { node, parent } of declarations.variables) turnIntoAssignments(node, parent, edits);
  for (const node of declarations.classes) edits.wrap(node, `${SCOPE}${node.id.name}.let = `, ";");

  for (const { node } of mentions.filter(isInFunctionOrClass)) scope.usedByFunctions.add(node.name);
  const kindAt: KindAt = (name, position) => {
    const declared = declarations.byName.get(name);
    if (!declared) return scope.binding(name).kind;
    return declared.holdsFrom <= position ? declared.kind : undefined;
  };
  const copied = copyIntoLoops(program, mentions, kindAt, scope, edits);
  for (const mention of mentions) {
    if (copied.has(mention)) continue;
    const access = `${isAssigned(mention) ? "write" : "read"}.${mention.node.name}`;
    // A declaration assigns the binding's `let` or `const` setter.
    rewrite(mention, declarations.keywords.get(mention.node) ?? access, edits);
  }

  return [
    ...declarations.vars.map((name) => `${SCOPE}${name}.hoist();`),
    ...declarations.enums.map((name) => `${SCOPE}${name}.let = undefined;`),
    ...declarations.functions.map((name) => `${SCOPE}${name}.let = ${name};`),
  ];
}

/** `let a = 1, b` becomes `void (a = 1, b = undefined);`, and `for (var a of b)` loses its `var`. */
function turnIntoAssignments(node: VariableDeclaration, parent: AnyNode, edits: Edits): void {
  const list = { start: node.declarations[0].start, end: node.declarations.at(-1)!.end };
  const keyword = { start: node.start, end: list.start };
  const isLoopTarget = "left" in parent && parent.left === node;
  if (isLoopTarget) return edits.replace(keyword, "");

  for (const { id, init } of node.declarations) {
    if (!init && node.kind === "let") edits.wrap(id, "", " = undefined");
  }
  edits.replace(keyword, "void (");
  const isLoopStart = "init" in parent && parent.init === node;
  const hasSemicolon = node.end > list.end;
  // An added semicolon has to close last, so it belongs to the wrapper of the whole statement.
  if (hasSemicolon) edits.wrap(list, "", ")");
  else edits.wrap(node, "", isLoopStart ? ")" : ");");
}

/** Turns a name into `property` of its binding, and undoes each way in which the two differ. */
function rewrite(mention: Mention, property: string, edits: Edits): void {
  const { node, ancestors } = mention;
  const { name } = node;
  const parent = ancestors.at(-1)!;

  const isAskedForType = parent.type === "UnaryExpression" && parent.operator === "typeof";
  let text = `${SCOPE}${name}.${isAskedForType ? "peek()" : property}`;
  // A call of a property would pass its holder as `this`.
  if (isCalled(node, parent)) text = `(0, ${text})`;
  // A statement that opened with a bracket could continue the line above.
  if (isCalled(node, parent) && opensStatement(mention)) text = `0, ${text}`;
  if (isShorthandProperty(mention)) text = `${name}: ${text}`;
  edits.replace(node, text);

  // A function takes the name of its variable, and a sweep lists a scheme under that name.
  const value = assignedValue(node, parent);
  if (value && isAnonymous(value)) edits.wrap(value, `{ ["${name}"]: `, ` }.${name}`);
}

function isCalled(node: Identifier, parent: AnyNode): boolean {
  if (parent.type === "CallExpression") return parent.callee === node;
  return parent.type === "TaggedTemplateExpression" && parent.tag === node;
}

function opensStatement({ node, ancestors }: Mention): boolean {
  return ancestors.some(
    ({ type, start }) => type === "ExpressionStatement" && start === node.start,
  );
}

/** As `a` in `{ a }`. */
function isShorthandProperty({ node, ancestors }: Mention): boolean {
  const properties = ancestors.flatMap((above): AnyNode[] =>
    above.type === "ObjectPattern" || above.type === "ObjectExpression" ? above.properties : [],
  );
  return properties.some(
    (property) =>
      property.type === "Property" && property.shorthand && property.start === node.start,
  );
}

function assignedValue(node: Identifier, parent: AnyNode): AnyNode | null | undefined {
  if (parent.type === "VariableDeclarator") return parent.id === node ? parent.init : undefined;
  const assigns = parent.type === "AssignmentPattern" || parent.type === "AssignmentExpression";
  return assigns && parent.left === node ? parent.right : undefined;
}

function isAnonymous(value: AnyNode): boolean {
  if (value.type === "ArrowFunctionExpression") return true;
  return (value.type === "FunctionExpression" || value.type === "ClassExpression") && !value.id;
}
