/** Lists and objects that are used like the arrays of MATLAB or NumPy. */
import type { AnyNode } from "acorn";
import { isFunction, isLoop } from "../names";
import { operandText, textOf } from "../parse";
import { formulaHint, joinsText, TAKES_MANY } from "./formulas";
import { fieldOfEachHint, forOfHint, hint, spreadHint } from "./hints";
import { COMPARISONS } from "./operator-rules";
import type { Rule, Site } from "./suspects";

const ARITHMETIC = ["+", "-", "*", "/", "**", "%", ...COMPARISONS];

function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** Elsewhere, a look at each value would slow a loop down. */
function runsOnce({ ancestors }: Site): boolean {
  return !ancestors.some((node) => isLoop(node) || isFunction(node));
}

function mayBeList({ type }: AnyNode): boolean {
  return /^(Identifier|(Array|Member|Call)Expression)$/.test(type);
}

const arithmeticOnList: Rule = (node, site) => {
  if (node.type !== "BinaryExpression" || !ARITHMETIC.includes(node.operator)) return undefined;
  if (!runsOnce(site) || joinsText(node)) return undefined;
  return [node.left, node.right].filter(mayBeList).map((operand) => ({
    node: operand,
    problem: `${node.operator} does not work on a list.`,
    cure: formulaHint(operand, [...site.ancestors, node], site.code),
    onlyIf: isList,
  }));
};

const searchWithIn: Rule = (node, site) => {
  if (node.type !== "BinaryExpression" || node.operator !== "in") return undefined;
  if (!runsOnce(site) || !mayBeList(node.right)) return undefined;
  const entry = operandText(node.left, site.code);
  const list = textOf(node.right, site.code);
  return {
    node: node.right,
    problem: "in looks among the positions of a list.",
    cure: hint("includes looks among its entries.", `${list}.includes(${entry})`),
    onlyIf: isList,
  };
};

const equalityOfLists: Rule = (node, site) => {
  if (node.type !== "BinaryExpression" || node.operator !== "==") return undefined;
  if (!runsOnce(site) || !mayBeList(node.right)) return undefined;
  const left = operandText(node.left, site.code);
  const right = textOf(node.right, site.code);
  return {
    node: node.right,
    problem: "== asks whether two lists are one and the same, and not whether they are equal.",
    cure: hint("compare their entries.", `${left}.every((value, i) => value === ${right}[i])`),
    onlyIf: isList,
  };
};

const mathOfList: Rule = (node, site) => {
  if (node.type !== "CallExpression" || !runsOnce(site)) return undefined;
  const name = /^Math\.(\w+)$/.exec(textOf(node.callee, site.code))?.[1];
  if (!name) return undefined;
  return node.arguments.filter(mayBeList).map((argument) => ({
    node: argument,
    problem: `Math.${name} does not work on a list.`,
    cure: TAKES_MANY.includes(name)
      ? spreadHint(name, textOf(argument, site.code))
      : formulaHint(argument, [...site.ancestors, node], site.code),
    onlyIf: isList,
  }));
};

/** As `[-30 -20 -10]`, which is `[-60]`. */
const listWithoutCommas: Rule = (node, { code }) => {
  if (node.type !== "ArrayExpression" || node.elements.length !== 1) return undefined;
  const text = textOf(node, code);
  if (!/^\[\s*-?[\w.]+( +[-+][\w.]+)+\s*\]$/.test(text)) return undefined;
  return {
    node,
    problem: "this list has one entry, since its numbers are added up.",
    cure: hint("put commas between the entries.", text.replace(/(?<=[\w.]) +(?=[-+])/g, ", ")),
  };
};

/** As `(1, 2)` or `matrix[1, 2]`, in which only the last value counts. */
const tuple: Rule = (node, { code, ancestors }) => {
  if (node.type !== "SequenceExpression") return undefined;
  const firstHasNoEffect = /^(Literal|Identifier|(Binary|Member)Expression)$/.test(
    node.expressions[0].type,
  );
  const parent = ancestors.at(-1)!;
  if (!firstHasNoEffect || (parent.type === "CallExpression" && parent.callee === node))
    return undefined;
  const entries = node.expressions.map((entry) => textOf(entry, code));
  const isIndex = parent.type === "MemberExpression" && parent.property === node;
  const cure = isIndex
    ? hint(
        "give each index its own brackets.",
        `${textOf(parent.object, code)}[${entries.join("][")}]`,
      )
    : hint("a list stands between square brackets.", `[${entries.join(", ")}]`);
  return { node, problem: "of values with commas between them, only the last counts here.", cure };
};

/** False where the code allows for a missing value, or assigns one. */
function needsValue(node: AnyNode, { ancestors }: Site): boolean {
  const parent = ancestors.at(-1)!;
  switch (parent.type) {
    case "BinaryExpression":
      return ARITHMETIC.includes(parent.operator);
    case "CallExpression":
      return parent.callee !== node;
    case "AssignmentExpression":
      return parent.right === node;
    case "VariableDeclarator":
      return parent.id.type === "Identifier";
    case "Property":
      return ancestors.at(-2)!.type === "ObjectExpression";
    default:
      return /^(ExpressionStatement|TemplateLiteral|ArrayExpression)$/.test(parent.type);
  }
}

const indexOutside: Rule = (node, site) => {
  if (node.type !== "MemberExpression" || !node.computed) return undefined;
  const list = operandText(node.object, site.code);
  const index = textOf(node.property, site.code);
  if (/^-\d+$/.test(index)) {
    const cure = hint("at counts from the end.", `${list}.at(${index})`);
    return { node, problem: "a negative index finds nothing.", cure };
  }

  if (!needsValue(node, site) || !runsOnce(site) || !/^[1-9]\d*$|\.length$/.test(index))
    return undefined;
  return {
    node,
    problem: `${list} has no entry at ${index}.`,
    cure: hint("the first entry is at 0, so the last is this one.", `${list}.at(-1)`),
    onlyIf: (value) => value === undefined,
  };
};

const loopFromOne: Rule = (node, { code }) => {
  if (node.type !== "ForStatement" || !node.test) return undefined;
  const [, index, list] = /^([\w$]+)\s*<=\s*(.+)\.length$/.exec(textOf(node.test, code)) ?? [];
  if (!index || !textOf(node.body, code).includes(`${list}[${index}]`)) return undefined;
  return {
    node,
    problem: `this loop runs past the end of ${list}.`,
    cure: hint(
      "a list counts from 0.",
      `for (let ${index} = 0; ${index} < ${list}.length; ${index}++)`,
    ),
  };
};

/** As `d[k]` within `for (let k = 1; k <= 3; k++)`, where only the run shows the list's length. */
const counterFromOne: Rule = (node, site) => {
  if (node.type !== "MemberExpression" || !node.computed) return undefined;
  const { code, ancestors } = site;
  const counter = textOf(node.property, code);
  const compact = (part?: AnyNode | null): string =>
    part ? textOf(part, code).replace(/^(let|var)\b|\s/g, "") : "";
  const loop = ancestors
    .filter((above) => above.type === "ForStatement")
    .findLast(
      ({ init, test }) =>
        compact(init) === `${counter}=1` && compact(test).startsWith(`${counter}<=`),
    );
  if (!loop || !needsValue(node, site)) return undefined;

  const list = operandText(node.object, code);
  const bound = compact(loop.test).slice(`${counter}<=`.length);
  const isKnownAlready = bound === `${list}.length`;
  const loopRunsOnce = runsOnce({
    ...site,
    ancestors: ancestors.slice(0, ancestors.indexOf(loop)),
  });
  if (isKnownAlready || !(loopRunsOnce || /^\d+$/.test(bound))) return undefined;
  return {
    node,
    problem: `this loop skips ${list}[0], and reads an entry that ${list} does not have.`,
    cure: hint(
      "a list counts from 0, so a loop from 1 reads it like this.",
      `${list}[${counter} - 1]`,
    ),
    onlyIf: (value) => value === undefined,
  };
};

/** As `rows.mean`, which in MATLAB gives that field of every row. */
const fieldOfList: Rule = (node, site) => {
  if (node.type !== "MemberExpression" || node.computed || !mayBeList(node.object))
    return undefined;
  const field = textOf(node.property, site.code);
  const isInChain = site.ancestors.some(({ type }) => type === "ChainExpression");
  if (field in [] || isInChain || !runsOnce(site) || !needsValue(node, site)) return undefined;
  const list = textOf(node.object, site.code);
  return {
    node: node.object,
    problem: `${list} is a list, and only its entries have ${field}.`,
    cure: fieldOfEachHint(list, field),
    onlyIf: (value) => Array.isArray(value) && !(field in value) && field in Object(value[0]),
  };
};

const loopOverKeys: Rule = (node, { code }) => {
  if (node.type !== "ForInStatement") return undefined;
  return {
    node: node.right,
    problem: 'for … in gives the positions in a list, as the texts "0", "1" and so on.',
    cure: forOfHint(textOf(node.left, code), textOf(node.right, code)),
    onlyIf: isList,
  };
};

const sortAsText: Rule = (node, { code, ancestors }) => {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const { object, property } = node.callee;
  const name = textOf(property, code);
  if (node.arguments.length > 0 || !["sort", "toSorted"].includes(name)) return undefined;
  // A look at the value would cut a chain such as `a?.b.sort()` in two.
  const isInChain = ancestors.some(({ type }) => type === "ChainExpression");
  if (!mayBeList(object) || isInChain) return undefined;
  return {
    node: object,
    problem: `${name} orders numbers as text, so that 10 comes before 9.`,
    cure: hint("tell it how to compare.", `${name}((a, b) => a - b)`),
    onlyIf: (value) => Array.isArray(value) && typeof value[0] === "number",
  };
};

/** As `const b = a; b.relays = 3`, which leaves `a` alone in MATLAB. */
const changedAlias: Rule = (node, site) => {
  if (node.type !== "VariableDeclarator" || !runsOnce(site)) return undefined;
  if (node.id.type !== "Identifier" || node.init?.type !== "Identifier") return undefined;
  const alias = node.id.name;
  const original = node.init.name;
  const assignedMembers = site.code
    .slice(node.end)
    .matchAll(/([\w$.]+?)(?:\.\w+|\[[^\]]*\])+\s*[-+*/]?=[^=]/g);
  if (![...assignedMembers].some(([, owner]) => owner === alias)) return undefined;
  return {
    node: node.init,
    problem: `${alias} is no copy, so a change within it also changes ${original}.`,
    cure: hint("make a copy.", `structuredClone(${original})`),
    onlyIf: (value) => typeof value === "object",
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

export const listRules = [
  arithmeticOnList,
  searchWithIn,
  equalityOfLists,
  mathOfList,
  listWithoutCommas,
  tuple,
  indexOutside,
  loopFromOne,
  counterFromOne,
  fieldOfList,
  loopOverKeys,
  sortAsText,
  changedAlias,
  notANumber,
];
