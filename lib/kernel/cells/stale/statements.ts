/** What each top-level statement of a cell does with the shared variables, as its text shows. */
import type { AnyNode, Program } from "acorn";
import { ancestor } from "acorn-walk";
import { identifiersIn, isAssigned, type Mention } from "../names";
import { declarationIn, isFunction, isOneOf, type NodeType } from "../node-kinds";

export interface Use {
  name: string;
  /**
   * - declares: `const a = 1`
   * - sets: `a = 1`, outside any branch or function. A loop is no branch: we assume that it runs
   * - counts: `a++` or `a += 2`
   * - updates: any other assignment, such as `a *= b`, `a.b = 1`, or an `a = 1` that may be skipped
   * - holds: `const b = { a }`, after which `b` sees a change within `a`
   * - reads: anything else
   */
  how: "declares" | "sets" | "counts" | "updates" | "holds" | "reads";
  /** The one field that is read, as in `a.b`. */
  field?: string;
}

export interface Statement {
  node: AnyNode;
  text: string;
  /** What it does by itself. */
  uses: Use[];
  /** What the functions written in it do, whenever they are called. */
  usesOfFunctions: Use[];
  /** False if no function can run before it ends, as in `const f = () => a`. */
  mayCall: boolean;
}

const BRANCHES: NodeType[] = [
  "IfStatement",
  "SwitchStatement",
  "TryStatement",
  "ConditionalExpression",
  "LogicalExpression",
];
const SETTERS: NodeType[] = [
  "AssignmentExpression",
  "VariableDeclarator",
  "ForOfStatement",
  "ForInStatement",
];
/** The parts of an object or a list that is written out. */
const CONTAINERS: NodeType[] = ["ObjectExpression", "ArrayExpression", "Property", "SpreadElement"];

/** Functions come first, since they are declared before anything runs. */
export function statementsOf(program: Program, code: string, mentions: Mention[]): Statement[] {
  const calling = statementsThatMayCall(program);
  const statements = program.body.map((node): Statement => {
    const own = mentions.filter(({ ancestors }) => topStatementIn(ancestors) === node);
    const direct = own.filter(({ ancestors }) => !ancestors.some(isDeferred));
    const deferred = own.filter(({ ancestors }) => ancestors.some(isDeferred));
    return {
      node,
      text: code.slice(node.start, node.end),
      uses: [...functionOrClassIn(node), ...withoutUsesOfOwnValues(direct)],
      usesOfFunctions: deferred.map(useOf),
      mayCall: calling.has(node),
    };
  });
  return [...statements.filter(isHoisted), ...statements.filter((item) => !isHoisted(item))];
}

export function isHoisted({ node }: Statement): boolean {
  return declarationIn(node).type === "FunctionDeclaration";
}

export function discardsOldValue({ how }: Use): boolean {
  return how === "declares" || how === "sets";
}

/** The most thorough way in which some uses assign a variable, if they do. */
export function assignmentOf(name: string, uses: Use[]): Use["how"] | undefined {
  const ways = ["declares", "sets", "updates", "counts"] as const;
  return ways.find((how) => uses.some((use) => use.name === name && use.how === how));
}

/** The first of a node's ancestors is the program. */
function topStatementIn(ancestors: AnyNode[]): AnyNode {
  return ancestors[1];
}

/** Whether the code within a node runs later than the node itself. */
function isDeferred(node: AnyNode): boolean {
  return isFunction(node) || (node.type === "PropertyDefinition" && !node.static);
}

function statementsThatMayCall(program: Program): Set<AnyNode> {
  const statements = new Set<AnyNode>();
  const add = (_: AnyNode, __: unknown, ancestors: AnyNode[]): void => {
    if (!ancestors.some(isDeferred)) statements.add(topStatementIn(ancestors));
  };
  ancestor(program, {
    CallExpression: add,
    NewExpression: add,
    TaggedTemplateExpression: add,
    // These may reach a getter or an iterator.
    MemberExpression: add,
    ObjectPattern: add,
    ForOfStatement: add,
  });
  return statements;
}

function functionOrClassIn(statement: AnyNode): Use[] {
  const node = declarationIn(statement);
  const isNamed = node.type === "FunctionDeclaration" || node.type === "ClassDeclaration";
  return isNamed && node.id ? [{ name: node.id.name, how: "declares" }] : [];
}

/** Once a statement has set a variable, as `for (i = 0; …)` does, its old value plays no part. */
function withoutUsesOfOwnValues(mentions: Mention[]): Use[] {
  const setAt = new Map<string, number>();
  const uses: Use[] = [];
  for (const mention of [...mentions].sort((a, b) => a.node.start - b.node.start)) {
    const use = useOf(mention);
    if (mention.node.start >= (setAt.get(use.name) ?? Infinity)) continue;
    if (discardsOldValue(use)) setAt.set(use.name, positionOnceSet(mention));
    uses.push(use);
  }
  return uses;
}

/** Where a target has its new value. In `[a, b] = [b, a]`, that is only after the right side. */
function positionOnceSet({ ancestors }: Mention): number {
  const setter = ancestors.findLast((above) => isOneOf(above, SETTERS))!;
  const isLoop = setter.type === "ForOfStatement" || setter.type === "ForInStatement";
  return isLoop ? setter.right.end : setter.end;
}

function useOf(mention: Mention): Use {
  const { name } = mention.node;
  if (isAssigned(mention)) return { name, how: kindOfAssignment(mention) };
  if (isFieldAssigned(mention)) return { name, how: "updates" };
  if (isHeld(mention)) return { name, how: "holds" };
  return { name, how: "reads", field: fieldRead(mention) };
}

function kindOfAssignment({ node, ancestors }: Mention): Use["how"] {
  const isDeclared = ancestors.some(
    (above) => above.type === "VariableDeclarator" && identifiersIn(above.id).includes(node),
  );
  if (isDeclared) return "declares";

  const parent = ancestors.at(-1)!;
  if (parent.type === "UpdateExpression") return "counts";
  if (parent.type === "AssignmentExpression" && parent.operator !== "=") {
    const isStep = ["+=", "-="].includes(parent.operator) && parent.right.type === "Literal";
    return isStep ? "counts" : "updates";
  }
  const mayBeSkipped = ancestors.some((above) => isOneOf(above, BRANCHES) || isFunction(above));
  return mayBeSkipped ? "updates" : "sets";
}

/** As `a` in `a.b[0] = 1` or `delete a.b`. */
function isFieldAssigned({ node, ancestors }: Mention): boolean {
  let target: AnyNode = node;
  for (const above of [...ancestors].reverse()) {
    if (above.type === "MemberExpression" && above.object === target) target = above;
    else if (above.type === "AssignmentExpression") return above.left === target;
    else if (above.type === "UnaryExpression") return above.operator === "delete";
    else return above.type === "UpdateExpression";
  }
  return false;
}

function isHeld({ ancestors }: Mention): boolean {
  const receiver = ancestors.findLast((above) => !isOneOf(above, CONTAINERS));
  return receiver?.type === "VariableDeclarator" || receiver?.type === "AssignmentExpression";
}

function fieldRead({ node, ancestors }: Mention): string | undefined {
  const parent = ancestors.at(-1)!;
  if (parent.type !== "MemberExpression" || parent.object !== node || parent.computed)
    return undefined;
  return parent.property.type === "Identifier" ? parent.property.name : undefined;
}
