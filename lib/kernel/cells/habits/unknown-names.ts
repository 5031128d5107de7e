/** What a reader may have meant by a name that nothing declares. */
import type { AnyNode } from "acorn";
import { isAssigned, type Mention } from "../names";
import { lineOf, textOf } from "../parse";
import { argumentsOf, isPositional } from "./arguments";
import {
  cureForName,
  extremeWithIndexHint,
  matrixSizeHint,
  positionalRangeHint,
} from "./foreign-names";
import { END_HINT, hint, importLine, indexHint } from "./hints";
import { PLOT_HINT } from "./plot-hints";

export const OUR_MODULES = ["ts-swipt", "ts-swipt/notebook", "ts-swipt/paper"];
const PYTHON_MODULES = ["np", "numpy", "math"];

/** The module that exports each of our names. */
export type ModuleByName = Map<string, string>;

export const DECLARE_HINT = hint(
  "check its spelling, or run the cell that declares it. A cell that was refused has declared nothing. Text needs quotes, and what MATLAB or Python has built in may need a function of your own.",
);

export interface UnknownName {
  name: string;
  line: number;
  /** Undefined if we cannot tell what was meant. */
  cure: string | undefined;
}

/** `unknown` are the mentions in `code` of names that are not declared. Each name is listed once. */
export function explainNames(
  unknown: Mention[],
  code: string,
  modules: ModuleByName,
): UnknownName[] {
  const inOrder = [...unknown].sort((a, b) => a.node.start - b.node.start);
  const firsts = inOrder.filter(
    (mention) => inOrder.find(({ node }) => node.name === mention.node.name) === mention,
  );
  const isOurs = (mention: Mention): boolean =>
    modules.has(mention.node.name) && !isAssigned(mention);
  const toImport = firsts.filter(isOurs).map(({ node }) => node.name);

  return firsts.map((mention) => ({
    name: mention.node.name,
    line: lineOf(mention.node),
    cure: cureFor(mention, code) ?? (isOurs(mention) ? importHint(toImport, modules) : undefined),
  }));
}

export function importHint(names: string[], modules: ModuleByName): string {
  const lines = OUR_MODULES.flatMap((module) => {
    const own = names.filter((name) => modules.get(name) === module);
    return own.length > 0 ? importLine(own, module) : [];
  });
  return hint(
    "import it like this, or run the cell that does. A cell that was refused has imported nothing.",
    ...lines,
  );
}

function cureFor(mention: Mention, code: string): string | undefined {
  const { node, ancestors } = mention;
  const parent = ancestors.at(-1)!;
  const grandparent = ancestors.at(-2)!;
  if (isAssigned(mention)) return cureForAssignment(mention, code);

  if (PYTHON_MODULES.includes(node.name) && parent.type === "MemberExpression") {
    const args = argumentsOf(parent, grandparent, code);
    const cure = cureForName(textOf(parent.property, code), args);
    return (
      cure ?? hint("Python's packages are not here. Math has the usual functions.", "Math.sqrt(2)")
    );
  }
  const isOwner = parent.type === "MemberExpression" && parent.object === node;
  if (isOwner && grandparent.type === "AssignmentExpression" && grandparent.left === parent) {
    const declaration = parent.computed
      ? `const ${node.name} = [];`
      : `const ${node.name}: any = {};`;
    return hint(
      "run the cell that declares it, or start an empty one above this line.",
      declaration,
    );
  }
  if (node.name === "plt" && parent.type === "MemberExpression") {
    const args = argumentsOf(parent, grandparent, code);
    return cureForName(textOf(parent.property, code), args) ?? PLOT_HINT;
  }
  if (node.name === "end") return cureForEnd(mention, code);
  const args = argumentsOf(node, parent, code);
  if (node.name === "range" && args && isPositional(parent)) return positionalRangeHint(args);
  if (args?.length === 1 && takesSeveralValues(grandparent)) {
    if (["max", "min"].includes(node.name)) return extremeWithIndexHint(node.name, args[0]);
    if (node.name === "size") return matrixSizeHint(args[0]);
  }
  return cureForName(node.name, args);
}

/** As `const [a, b] = …` does. */
function takesSeveralValues(node: AnyNode): boolean {
  if (node.type === "VariableDeclarator") return node.id.type === "ArrayPattern";
  return node.type === "AssignmentExpression" && node.left.type === "ArrayPattern";
}

/** As an index, in `v(end)` or `v[end - 1]`, or else as the end of a block. */
function cureForEnd({ node, ancestors }: Mention, code: string): string {
  // The index may be a formula, such as `end - 1`.
  const path = [...ancestors, node];
  const depth = ancestors.findLastIndex(({ type }) => type !== "BinaryExpression");
  const access = path[depth];
  const index = textOf(path[depth + 1], code);
  if (access.type === "CallExpression") {
    const indices = access.arguments.map((argument) => textOf(argument, code));
    return indexHint(textOf(access.callee, code), indices);
  }
  if (access.type !== "MemberExpression" || access.object === node) return END_HINT;
  const list = textOf(access.object, code);
  const above = path[depth - 1];
  // Nothing can be assigned to `v.at(-1)`.
  const isTarget = above.type === "AssignmentExpression" && above.left === access;
  const lastCountedFromOne = `${list}.length`;
  return indexHint(list, [isTarget && index === "end" ? lastCountedFromOne : index]);
}

function cureForAssignment({ node, ancestors }: Mention, code: string): string | undefined {
  const parent = ancestors.at(-1)!;
  const grandparent = ancestors.at(-2)!;
  if (parent.type === "ForOfStatement" || parent.type === "ForInStatement") {
    const head = `for (const ${node.name} of ${textOf(parent.right, code)})`;
    return hint("a loop declares its variable.", head);
  }
  if (parent.type === "ArrayPattern") return hint("put const before the list of new variables.");
  if (parent.type !== "AssignmentExpression" || parent.operator !== "=") return undefined;

  if (grandparent.type === "CallExpression") {
    const fields = grandparent.arguments.flatMap((argument) =>
      argument.type === "AssignmentExpression"
        ? `${textOf(argument.left, code)}: ${textOf(argument.right, code)}`
        : [],
    );
    return hint("named arguments go into one object.", `{ ${fields.join(", ")} }`);
  }
  if (grandparent.type === "ForStatement")
    return hint("a loop declares its variable.", `let ${node.name}`);
  return hint(
    "a new variable starts with const, or with let if it will change. If another cell declares it, run that one first.",
    `const ${node.name} =`,
  );
}
