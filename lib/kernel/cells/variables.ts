/** Moves a cell's top-level variables into the shared scope: `let a = b` to `let.a = scope.b`. */
import type { AnyNode, Identifier, Program } from "acorn";
import { ancestor } from "acorn-walk";
import { SCOPE } from "../../notebook/errors";
import type { Edits } from "./edits";
import { homeOf, identifiersIn, topLevelMentions, type Mention } from "./names";

/** The name under which compiled code finds the `SharedScope`. */
export const SHARED = "$cellScope";

export interface Variables {
  names: Set<string>;
  /** Statements to run before the cell's own. */
  hoisted: string[];
}

export function shareVariables(program: Program, edits: Edits): Variables {
  const [names, hoisted] = [new Set<string>(), new Array<string>()];
  const declaredAs = new Map<Identifier, string>();

  ancestor(program, {
    VariableDeclaration(node, _, ancestors) {
      if (homeOf(node, ancestors) !== program) return;
      const parent = ancestors.at(-2)!;
      const isLoopTarget = "left" in parent && parent.left === node;
      const isLoopStart = "init" in parent && parent.init === node;
      for (const { id, init } of node.declarations) {
        for (const identifier of identifiersIn(id)) {
          if (node.kind === "var") hoisted.push(`${SHARED}.hoist("${identifier.name}");`);
          else declaredAs.set(identifier, node.kind === "const" ? "const" : "let");
        }
        if (!init && node.kind === "let") edits.wrap(id, "", " = undefined");
      }
      const list = { start: node.declarations[0].start, end: node.declarations.at(-1)!.end };
      edits.replace({ start: node.start, end: list.start }, isLoopTarget ? "" : "void (");
      if (!isLoopTarget) edits.wrap(node.end > list.end ? list : node, "", ")");
      if (!isLoopTarget && !isLoopStart && node.end === list.end) edits.wrap(node, "", ";");
    },
  });

  for (const statement of program.body) {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type !== "FunctionDeclaration" && node?.type !== "ClassDeclaration") continue;
    const target = `${SHARED}.let.${node.id.name} = `;
    names.add(node.id.name);
    if (node.type === "ClassDeclaration") edits.wrap(node, target, ";");
    else hoisted.push(`${target}${node.id.name};`);
  }

  for (const mention of topLevelMentions(program)) {
    const kind = declaredAs.get(mention.node);
    names.add(mention.node.name);
    rewrite(mention, kind ? `${SHARED}.${kind}` : SCOPE, edits);
  }
  return { names, hoisted };
}

/** Turns a name into a property of `owner`, and undoes each way in which the two differ. */
function rewrite({ node, ancestors }: Mention, owner: string, edits: Edits): void {
  const { name } = node;
  const parent = ancestors.at(-1)!;
  let text = `${owner}.${name}`;

  if (parent.type === "UnaryExpression" && parent.operator === "typeof") {
    text = `${SHARED}.peek("${name}")`;
  }
  const isCalled =
    (parent.type === "CallExpression" && parent.callee === node) ||
    (parent.type === "TaggedTemplateExpression" && parent.tag === node);
  if (isCalled) {
    // No `this`. A statement that opened with a bracket could continue the line above.
    const opens = ancestors.some((a) => a.type === "ExpressionStatement" && a.start === node.start);
    text = `${opens ? "0, " : ""}(0, ${text})`;
  }
  const isShorthand = ancestors.some(
    (above) =>
      (above.type === "ObjectPattern" || above.type === "ObjectExpression") &&
      above.properties.some((p) => p.type === "Property" && p.shorthand && p.start === node.start),
  );
  edits.replace(node, isShorthand ? `${name}: ${text}` : text);

  // A function takes the name of its variable, and a sweep lists a scheme under that name.
  const value = assignedValue(node, parent);
  if (value && /Function|Class/.test(value.type) && !("id" in value && value.id)) {
    edits.wrap(value, `{ ["${name}"]: `, ` }.${name}`);
  }
}

function assignedValue(node: Identifier, parent: AnyNode): AnyNode | null | undefined {
  if (parent.type === "VariableDeclarator") return parent.id === node ? parent.init : undefined;
  const assigns = parent.type === "AssignmentPattern" || parent.type === "AssignmentExpression";
  return assigns && parent.left === node ? parent.right : undefined;
}
