/** Lists that are used like the arrays of MATLAB or NumPy. */
import type { AnyNode } from "acorn";
import { operandText, textOf } from "../parse";
import { formulaHint, joinsText, mathFunctionOf, TAKES_MANY } from "./formulas";
import { equalEntriesHint, fieldOfEachHint, hint, spreadHint } from "./hints";
import { filterHint } from "./masks";
import {
  NUMERIC_OPERATORS,
  isInOptionalChain,
  isList,
  mayBeList,
  surelyNeedsValue,
  runsOnce,
} from "./sites";
import type { Rule, Site } from "./suspects";

const arithmeticOnList: Rule = (node, site) => {
  if (node.type !== "BinaryExpression" || !NUMERIC_OPERATORS.includes(node.operator))
    return undefined;
  if (!runsOnce(site) || joinsText(node)) return undefined;
  return [node.left, node.right].filter(mayBeList).map((operand) => ({
    node: operand,
    problem: `${node.operator} does not work on a list.`,
    cure: cureForMask(node, site) ?? formulaHint(operand, [...site.ancestors, node], site.code),
    onlyIf: isList,
  }));
};

/** For the comparison in `v(v > 3)` or `v[v > 3]`. */
function cureForMask(comparison: AnyNode, site: Site): string | undefined {
  const parent = site.ancestors.at(-1)!;
  const isCall = parent.type === "CallExpression" && parent.arguments.length === 1;
  const isIndex = parent.type === "MemberExpression" && parent.property === comparison;
  if (!isCall && !isIndex) return undefined;
  const list = parent.type === "CallExpression" ? parent.callee : parent.object;
  if (list.type !== "Identifier" || site.mayHoldFunction(list.name)) return undefined;
  return filterHint(list.name, textOf(comparison, site.code));
}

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
  const right = operandText(node.right, site.code);
  return {
    node: node.right,
    problem: "== asks whether two lists are one and the same, and not whether they are equal.",
    cure: equalEntriesHint(left, right),
    onlyIf: isList,
  };
};

const mathOfList: Rule = (node, site) => {
  if (node.type !== "CallExpression" || !runsOnce(site)) return undefined;
  const name = mathFunctionOf(node, site.code);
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

/** As `v = [v, x]`, or `[v, 40]`, which join lists in MATLAB. */
const listWithinList: Rule = (node, site) => {
  if (node.type !== "ArrayExpression" || node.elements.length < 2) return undefined;
  const entries = node.elements.filter((entry) => entry !== null);
  const inner = entries.find(
    (entry) => entry.type === "Identifier" && isMeantToJoin(entry, entries, site),
  );
  if (!inner) return undefined;
  const texts = entries.map((entry) => (entry === inner ? "..." : "") + textOf(entry, site.code));
  return {
    node: inner,
    problem: `${textOf(inner, site.code)} becomes a single entry here, and is not joined to the others.`,
    cure: hint("three dots spread a list into its entries.", `[${texts.join(", ")}]`),
    onlyIf: isList,
  };
};

/** Whether the whole list is assigned to this entry's variable, or all other entries are numbers. */
function isMeantToJoin(entry: AnyNode, entries: AnyNode[], site: Site): boolean {
  const parent = site.ancestors.at(-1)!;
  const target =
    parent.type === "AssignmentExpression" ? textOf(parent.left, site.code) : undefined;
  if (target === textOf(entry, site.code)) return true;
  const isNumber = (other: AnyNode): boolean => Number.isFinite(Number(textOf(other, site.code)));
  return runsOnce(site) && entries.every((other) => other === entry || isNumber(other));
}

/** As `rows.mean`, which in MATLAB gives that field of every row. */
const fieldOfList: Rule = (node, site) => {
  if (node.type !== "MemberExpression" || node.computed || !mayBeList(node.object))
    return undefined;
  const field = textOf(node.property, site.code);
  if (field in Array.prototype || isInOptionalChain(site)) return undefined;
  if (!runsOnce(site) || !surelyNeedsValue(node, site)) return undefined;
  const list = textOf(node.object, site.code);
  return {
    node: node.object,
    problem: `${list} is a list, and only its entries have ${field}.`,
    cure: fieldOfEachHint(list, field),
    onlyIf: (value) => Array.isArray(value) && !(field in value) && field in Object(value[0]),
  };
};

const sortAsText: Rule = (node, site) => {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const { object, property } = node.callee;
  const name = textOf(property, site.code);
  if (node.arguments.length > 0 || !["sort", "toSorted"].includes(name)) return undefined;
  if (!mayBeList(object) || isInOptionalChain(site)) return undefined;
  return {
    node: object,
    problem: `${name} orders numbers as text, so that 10 comes before 9.`,
    cure: hint("tell it how to compare.", `${name}((a, b) => a - b)`),
    onlyIf: (value) => Array.isArray(value) && typeof value[0] === "number",
  };
};

export const listRules = [
  arithmeticOnList,
  searchWithIn,
  equalityOfLists,
  mathOfList,
  listWithoutCommas,
  listWithinList,
  fieldOfList,
  sortAsText,
];
