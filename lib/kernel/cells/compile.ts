import type { ImportDeclaration, Node, Program } from "acorn";
import { simple } from "acorn-walk";
import { Edits } from "./edits";
import type { Suspect } from "./habits/suspects";
import { isOneOf, type NodeType } from "./node-kinds";
import type { ParsedCell } from "./parse";
import type { SharedScope } from "./scope";
import { isHoisted, statementsOf, type Statement } from "./stale/statements";
import { shareVariables } from "./variables";

/** The names under which compiled code finds the helpers of `run.ts`. */
export const HELPERS = {
  load: "$cellLoad",
  begin: "$cellBegin",
  checkSuspect: "$cellCheckSuspect",
  mayStop: "$cellMayStop",
  goOn: "$cellGoOn",
  pollStop: "$cellPollStop",
  beforeAwait: "$cellBeforeAwait",
  afterAwait: "$cellAfterAwait",
} as const;

/**
 * Opens every pass of a loop, so that Stop reaches it after an `await` and on Windows too. An `if`
 * would make a tight loop five times slower: V8 then boxes its numbers for the other branch.
 */
const POLL = `(${HELPERS.mayStop}[0] === 0 ? ${HELPERS.goOn} : ${HELPERS.pollStop})();`;

const EXPORTS: NodeType[] = [
  "ExportNamedDeclaration",
  "ExportDefaultDeclaration",
  "ExportAllDeclaration",
];

export interface Import {
  from: string;
  /** `exported` is "default", "*" for the whole module, or the name of an export. */
  names: { local: string; exported: string }[];
}

export interface CompiledCell {
  /** The body of an async function, line for line like the source. */
  body: string;
  imports: Import[];
  /** The top-level and global names that it mentions. */
  names: string[];
  /** The body announces each by its index here, before it runs. */
  statements: Statement[];
}

/**
 * Leads a cell's top-level names to the shared scope, and lets Stop reach its loops and waits. The
 * body reports the value of each suspect that has an `onlyIf`, by its index in `suspects`.
 */
export function compileCell(
  cell: ParsedCell,
  suspects: Suspect[],
  scope: SharedScope,
): CompiledCell {
  const { code, program, mentions, declarations } = cell;
  const edits = new Edits(code);
  const statements = statementsOf(program, code, mentions);

  // From the inside out, since of two wrappers around one text the later is the outer.
  removeModuleSyntax(program, edits);
  const opening = shareVariables(cell, scope, edits);
  addStopChecks(program, edits);
  for (const [index, { node, onlyIf }] of suspects.entries()) {
    if (onlyIf) edits.wrap(node, `${HELPERS.checkSuspect}(${index}, (`, "))");
  }
  returnLastValue(program, code, edits);
  for (const [index, statement] of statements.entries()) {
    const announcement = `${HELPERS.begin}(${index});`;
    if (isHoisted(statement)) opening.push(announcement);
    else edits.wrap(statement.node, announcement, "");
  }

  const names = new Set([...declarations.byName.keys(), ...mentions.map(({ node }) => node.name)]);
  return {
    body: opening.join("") + edits.apply(),
    imports: program.body.filter((node) => node.type === "ImportDeclaration").map(importOf),
    names: [...names],
    statements,
  };
}

/** The runner does the importing. Every top-level name is shared, so `export` has nothing to add. */
function removeModuleSyntax(program: Program, edits: Edits): void {
  for (const node of program.body) {
    if (node.type === "ImportDeclaration") {
      edits.replace(node, ";");
    } else if (node.type === "ExportNamedDeclaration" && !node.source) {
      edits.replace({ start: node.start, end: node.declaration?.start ?? node.end }, ";");
    } else if (isOneOf(node, EXPORTS)) {
      throw new SyntaxError("a cell cannot export this; later cells see all its names anyway");
    }
  }
  simple(program, {
    ImportExpression: ({ start }) =>
      edits.replace({ start, end: start + "import".length }, HELPERS.load),
  });
}

function addStopChecks(program: Program, edits: Edits): void {
  const poll = ({ body }: { body: Node }): void => edits.wrap(body, `{ ${POLL} `, " }");
  simple(program, {
    ForStatement: poll,
    ForInStatement: poll,
    ForOfStatement: poll,
    WhileStatement: poll,
    DoWhileStatement: poll,
    AwaitExpression: (node) =>
      edits.wrap(node, `${HELPERS.afterAwait}(${HELPERS.beforeAwait}(), `, ")"),
  });
}

function returnLastValue(program: Program, code: string, edits: Edits): void {
  const last = program.body.findLast(({ type }) => type !== "EmptyStatement");
  if (last?.type !== "ExpressionStatement") return;
  const end = code[last.end - 1] === ";" ? last.end - 1 : last.end;
  edits.wrap({ start: last.start, end }, "return (", ")");
}

function importOf({ source, specifiers }: ImportDeclaration): Import {
  const names = specifiers.map((specifier) => ({
    local: specifier.local.name,
    exported: exportedName(specifier),
  }));
  return { from: String(source.value), names };
}

function exportedName(specifier: ImportDeclaration["specifiers"][number]): string {
  if (specifier.type === "ImportDefaultSpecifier") return "default";
  if (specifier.type === "ImportNamespaceSpecifier") return "*";
  const { imported } = specifier;
  return imported.type === "Identifier" ? imported.name : String(imported.value);
}
