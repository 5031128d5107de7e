/** The top-level names that a cell declares. */
import type { AnyNode, ClassDeclaration, Identifier, Program, VariableDeclaration } from "acorn";
import { ancestor } from "acorn-walk";
import { homeOf, identifiersIn } from "./names";
import { declarationIn } from "./node-kinds";
import type { Binding } from "./scope";

export interface Declarations {
  /** How each name is declared, and from which position in the cell that holds. */
  byName: Map<string, { kind: Binding["kind"]; holdsFrom: number }>;
  variables: { node: VariableDeclaration; parent: AnyNode }[];
  /** The keyword that declares each identifier of a `let` or `const`. */
  keywords: Map<Identifier, "let" | "const">;
  vars: string[];
  enums: string[];
  functions: string[];
  classes: ClassDeclaration[];
}

export function declarationsOf(program: Program, code: string): Declarations {
  const found: Declarations = {
    byName: new Map(),
    variables: variablesOf(program),
    keywords: new Map(),
    vars: [],
    enums: [],
    functions: [],
    classes: [],
  };

  for (const { node } of found.variables) {
    const kind = node.kind === "const" ? "const" : "let";
    const isVar = node.kind === "var";
    for (const identifier of node.declarations.flatMap(({ id }) => identifiersIn(id))) {
      const { name } = identifier;
      found.byName.set(name, { kind, holdsFrom: isVar ? 0 : node.end });
      if (!isVar) found.keywords.set(identifier, kind);
      else if (isEnum(name, code.slice(node.start))) found.enums.push(name);
      else found.vars.push(name);
    }
  }

  for (const node of program.body.map(declarationIn)) {
    if (node.type === "ImportDeclaration") {
      for (const { local } of node.specifiers) {
        found.byName.set(local.name, { kind: "import", holdsFrom: 0 });
      }
    } else if (node.type === "FunctionDeclaration" && node.id) {
      found.byName.set(node.id.name, { kind: "let", holdsFrom: 0 });
      found.functions.push(node.id.name);
    } else if (node.type === "ClassDeclaration" && node.id) {
      found.byName.set(node.id.name, { kind: "let", holdsFrom: node.end });
      found.classes.push(node as ClassDeclaration);
    }
  }
  return found;
}

/** A `var` is among them even if it stands in a block. */
function variablesOf(program: Program): Declarations["variables"] {
  const variables: Declarations["variables"] = [];
  ancestor(program, {
    VariableDeclaration(node, _, ancestors) {
      if (homeOf(node, ancestors) === program) variables.push({ node, parent: ancestors.at(-2)! });
    },
  });
  return variables;
}

/** Sucrase turns an enum into a `var`, and a function that adds members to whatever that holds. */
function isEnum(name: string, code: string): boolean {
  return code.startsWith(`var ${name}; (function (${name}) {`);
}
