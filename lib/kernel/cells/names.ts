/** Which identifiers of a cell stand for top-level names, by JavaScript's rules of scope. */
import type { AnyNode, Identifier, Pattern, Program } from "acorn";
import { ancestor } from "acorn-walk";
import { isBlockScope, isFunction, isFunctionOrClass, isOneOf } from "./node-kinds";

export interface Mention {
  node: Identifier;
  /** From the program down to the identifier's parent. */
  ancestors: AnyNode[];
}

export function identifiersIn(pattern: Pattern | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap((property) =>
        identifiersIn(property.type === "Property" ? property.value : property),
      );
    case "ArrayPattern":
      return pattern.elements.flatMap(identifiersIn);
    case "RestElement":
      return identifiersIn(pattern.argument);
    case "AssignmentPattern":
      return identifiersIn(pattern.left);
    default:
      return [];
  }
}

/** Whether the mention is a target, as `a` is in `a += 1`, `a++`, `[a] = b` and `for (a of b)`. */
export function isAssigned({ node, ancestors }: Mention): boolean {
  const parent = ancestors.at(-1)!;
  switch (parent.type) {
    case "UpdateExpression":
    case "ArrayPattern":
    case "RestElement":
      return true;
    // acorn-walk leaves a pattern's `Property` out of the ancestors.
    case "ObjectPattern":
      return identifiersIn(parent).includes(node);
    case "VariableDeclarator":
      return parent.id === node;
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === node;
    default:
      return false;
  }
}

export function isInFunctionOrClass({ ancestors }: Mention): boolean {
  return ancestors.some(isFunctionOrClass);
}

/** The node within which a declaration's names hold, or the program for a top-level one. */
export function homeOf(declaration: AnyNode, ancestors: AnyNode[]): AnyNode {
  const above = ancestors.slice(0, ancestors.lastIndexOf(declaration));
  const isVar = declaration.type === "VariableDeclaration" && declaration.kind === "var";
  if (!isVar) return above.findLast(isBlockScope)!;
  // A function's body, since the defaults of its parameters cannot see its `var`s.
  const isFunctionBody = (i: number): boolean => i > 0 && isFunction(above[i - 1]);
  return above.findLast(
    (node, i) => isFunctionBody(i) || isOneOf(node, ["Program", "StaticBlock"]),
  )!;
}

/** Every identifier that no function or block within the cell binds. */
export function topLevelMentions(program: Program): Mention[] {
  const locals = new Map<AnyNode, Set<string>>();
  const bind = (home: AnyNode, patterns: (Pattern | null | undefined)[]): void => {
    const names = patterns.flatMap(identifiersIn).map(({ name }) => name);
    if (home !== program) locals.set(home, new Set([...(locals.get(home) ?? []), ...names]));
  };
  const mentions: Mention[] = [];
  const addMention = (node: AnyNode, _: unknown, ancestors: AnyNode[]): void => {
    const parent = ancestors.at(-2)!;
    if (node.type !== "Identifier" || ["arguments", "undefined"].includes(node.name)) return;
    const namesItself = isFunctionOrClass(parent) && "id" in parent && parent.id === node;
    if (!namesItself) mentions.push({ node, ancestors: ancestors.slice(0, -1) });
  };

  ancestor(program, {
    Identifier: addMention,
    Pattern: addMention,
    VariableDeclaration(node, _, ancestors) {
      const patterns = node.declarations.map(({ id }) => id);
      bind(homeOf(node, ancestors), patterns);
    },
    Function(node, _, ancestors) {
      const own = node as AnyNode;
      bind(own, node.params);
      bind(own.type === "FunctionDeclaration" ? homeOf(own, ancestors) : own, [node.id]);
    },
    Class(node, _, ancestors) {
      const own = node as AnyNode;
      bind(own, [node.id]);
      if (own.type === "ClassDeclaration") bind(homeOf(own, ancestors), [node.id]);
    },
    CatchClause: (node) => bind(node, [node.param]),
  });

  return mentions.filter((mention) => !isLocal(mention, locals));
}

function isLocal({ node, ancestors }: Mention, locals: Map<AnyNode, Set<string>>): boolean {
  return ancestors.some((home, i) => {
    const child = ancestors[i + 1] ?? node;
    // The value that a switch tests lies outside the block of its cases.
    if (home.type === "SwitchStatement" && home.discriminant === child) return false;
    return locals.get(home)?.has(node.name);
  });
}
