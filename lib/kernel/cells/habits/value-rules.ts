/** Values that are not what a reader from MATLAB or Python expects. */
import type { AnyNode, Program } from "acorn";
import { simple } from "acorn-walk";
import { isOneOf, type NodeType } from "../node-kinds";
import { textOf } from "../parse";
import { hint } from "./hints";
import { isList, mayBeList, runsOnce } from "./sites";
import type { Rule } from "./suspects";

const WITHOUT_EFFECT: NodeType[] = [
  "Literal",
  "Identifier",
  "BinaryExpression",
  "MemberExpression",
];

/** As `(1, 2)` or `matrix[1, 2]`, in which only the last value counts. */
const tuple: Rule = (node, { code, ancestors }) => {
  if (node.type !== "SequenceExpression") return undefined;
  const parent = ancestors.at(-1)!;
  const isCalled = parent.type === "CallExpression" && parent.callee === node;
  if (isCalled || !isOneOf(node.expressions[0], WITHOUT_EFFECT)) return undefined;
  const entries = node.expressions.map((entry) => textOf(entry, code));
  const isIndex = parent.type === "MemberExpression" && parent.property === node;
  const cure = isIndex
    ? hint(
        "give each index its own brackets. Each counts from 0.",
        `${textOf(parent.object, code)}[${entries.join("][")}]`,
      )
    : hint("a list stands between square brackets.", `[${entries.join(", ")}]`);
  return { node, problem: "of values with commas between them, only the last counts here.", cure };
};

/** As `const b = a; b.relays = 3`, which leaves `a` alone in MATLAB. */
const changedAlias: Rule = (node, site) => {
  if (node.type !== "VariableDeclarator" || !runsOnce(site)) return undefined;
  if (node.id.type !== "Identifier" || node.init?.type !== "Identifier") return undefined;
  const alias = node.id.name;
  const original = node.init.name;
  if (!isChangedWithin(alias, site.program, node.end)) return undefined;
  return {
    node: node.init,
    problem: `${alias} is no copy, so a change within it also changes ${original}.`,
    cure: hint("make a copy.", `structuredClone(${original})`),
    onlyIf: (value) => typeof value === "object",
  };
};

/** Whether a field or an entry of the variable is assigned, after that position in the cell. */
function isChangedWithin(name: string, program: Program, after: number): boolean {
  const targets: AnyNode[] = [];
  simple(program, { AssignmentExpression: ({ left }) => targets.push(left) });
  return targets.some((target) => target.start >= after && ownerOf(target) === name);
}

/** The `a` of `a.b[0]`. */
function ownerOf(node: AnyNode): string | undefined {
  if (node.type !== "MemberExpression") return undefined;
  return node.object.type === "Identifier" ? node.object.name : ownerOf(node.object);
}

/** As `Array(2).fill([0, 0])` or `Array(2).fill(Array(3).fill(0))`, meant as a matrix. */
const sharedRow: Rule = (node, site) => {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const { object, property } = node.callee;
  const [entry] = node.arguments;
  if (textOf(property, site.code) !== "fill" || node.arguments.length !== 1) return undefined;
  if (!mayBeList(entry) && entry.type !== "NewExpression") return undefined;
  return {
    node: entry,
    problem: "fill puts this one list in every place, so a change to one row shows in all rows.",
    cure: hint(
      "Array.from gives each row a copy of its own.",
      `Array.from(${textOf(object, site.code)}, () => [...${textOf(entry, site.code)}])`,
    ),
    onlyIf: isList,
  };
};

const notANumber: Rule = (node, { program }) => {
  if (node.type !== "ExpressionStatement" || node !== program.body.at(-1)) return undefined;
  return {
    node: node.expression,
    problem: "the result is not a number.",
    cure: hint(
      "look for a list in a formula, which needs map, for an index past the end, since lists count from 0, or for the root or logarithm of a negative number.",
    ),
    onlyIf: Number.isNaN,
  };
};

export const valueRules = [tuple, changedAlias, sharedRow, notANumber];
