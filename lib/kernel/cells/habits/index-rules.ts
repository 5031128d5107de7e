/** Indices and loops that count as in MATLAB or Python. */
import type { AnyNode, ForStatement } from "acorn";
import { operandText, textOf } from "../parse";
import { forOfHint, hint } from "./hints";
import { isList, surelyNeedsValue, runsOnce } from "./sites";
import type { Rule, Site } from "./suspects";

const negativeIndex: Rule = (node, { code }) => {
  if (node.type !== "MemberExpression" || !node.computed) return undefined;
  const index = textOf(node.property, code);
  if (!/^-\d+$/.test(index)) return undefined;
  return {
    node,
    problem: "a negative index finds nothing.",
    cure: hint("at counts from the end.", `${operandText(node.object, code)}.at(${index})`),
  };
};

/** As `v[3]` or `v[v.length]`, for the last of three entries. */
const indexPastEnd: Rule = (node, site) => {
  if (node.type !== "MemberExpression" || !node.computed) return undefined;
  const list = operandText(node.object, site.code);
  const index = textOf(node.property, site.code);
  const mayMeanLast = /^[1-9]\d*$/.test(index) || index.endsWith(".length");
  if (!mayMeanLast || !surelyNeedsValue(node, site) || !runsOnce(site)) return undefined;
  return {
    node,
    problem: `${list} has no entry at ${index}.`,
    cure: hint("the first entry is at 0, so the last is this one.", `${list}.at(-1)`),
    onlyIf: (value) => value === undefined,
  };
};

/** As `for (let k = 1; k <= v.length; k++)` around `v[k]`. */
const loopPastEnd: Rule = (node, { code }) => {
  if (node.type !== "ForStatement" || !node.test) return undefined;
  const upToLength = /^(?<index>[\w$]+)\s*<=\s*(?<list>.+)\.length$/.exec(textOf(node.test, code));
  if (!upToLength) return undefined;
  const { index, list } = upToLength.groups!;
  if (!textOf(node.body, code).includes(`${list}[${index}]`)) return undefined;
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
const readFromOne: Rule = (node, site) => {
  const access = accessInLoopFromOne(node, site);
  if (!access || !surelyNeedsValue(node, site)) return undefined;
  const { list, counter } = access;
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

/** As `v[k] = …` in such a loop, where `v` starts empty, or with the same entry for each pass. */
const writeFromOne: Rule = (node, site) => {
  if (node.type !== "AssignmentExpression" || node.left.type !== "MemberExpression")
    return undefined;
  const access = accessInLoopFromOne(node.left, site);
  if (!access) return undefined;
  const { list, counter, bound } = access;
  const squeezed = site.code.replace(/\s/g, "");
  const usesFirstEntry =
    squeezed.includes(`${list}[0]`) || squeezed.includes(`${list}[${counter}-1]`);
  if (usesFirstEntry) return undefined;

  const areAllEqual = (entries: unknown[]): boolean =>
    entries.every((entry) => entry === entries[0]);
  const fitsLoop = ({ length }: unknown[]): boolean =>
    length === 0 || length === Number(bound) || squeezed.includes(`Array(${bound})`);
  return {
    node: node.left.object,
    problem: `this loop leaves ${list}[0] out, and so puts every entry one place too far.`,
    cure: hint(
      "a list counts from 0, so a loop from 1 fills it like this. Give any list that the loop reads the same index.",
      `${list}[${counter} - 1]`,
    ),
    onlyIf: (value) => isList(value) && fitsLoop(value) && areAllEqual(value),
  };
};

/** The parts of `list[counter]` within `for (let counter = 1; counter <= bound; …)`, as text. */
function accessInLoopFromOne(
  node: AnyNode,
  site: Site,
): { list: string; counter: string; bound: string } | undefined {
  const { code, ancestors } = site;
  if (node.type !== "MemberExpression" || !node.computed) return undefined;
  const counter = textOf(node.property, code);
  const loop = ancestors
    .filter((above) => above.type === "ForStatement")
    .findLast((above) => boundOfCountFromOne(above, counter, code) !== undefined);
  if (!loop) return undefined;

  const list = operandText(node.object, code);
  const bound = boundOfCountFromOne(loop, counter, code)!;
  // That rule's cure starts the loop at 0, and a second cure on top of that would go one too far.
  if (loopPastEnd(loop, site)) return undefined;
  const loopRunsOnce = runsOnce({ ancestors: ancestors.slice(0, ancestors.indexOf(loop)) });
  // Within a function or another loop, only a loop that is surely short is cheap to watch.
  const isBoundANumber = /^\d+$/.test(bound);
  return loopRunsOnce || isBoundANumber ? { list, counter, bound } : undefined;
}

/** The `n` of `for (let counter = 1; counter <= n; …)`, if the loop has that form. */
function boundOfCountFromOne(
  { init, test }: ForStatement,
  counter: string,
  code: string,
): string | undefined {
  if (!init || !test) return undefined;
  const withoutSpaces = (part: AnyNode): string => textOf(part, code).replace(/\s/g, "");
  const startsAtOne = ["", "let", "var"].some(
    (keyword) => withoutSpaces(init) === `${keyword}${counter}=1`,
  );
  const comparison = `${counter}<=`;
  if (!startsAtOne || !withoutSpaces(test).startsWith(comparison)) return undefined;
  return withoutSpaces(test).slice(comparison.length);
}

const loopOverKeys: Rule = (node, { code }) => {
  if (node.type !== "ForInStatement") return undefined;
  return {
    node: node.right,
    problem: 'for … in gives the positions in a list, as the texts "0", "1" and so on.',
    cure: forOfHint(textOf(node.left, code), textOf(node.right, code)),
    onlyIf: isList,
  };
};

export const indexRules = [
  negativeIndex,
  indexPastEnd,
  loopPastEnd,
  readFromOne,
  writeFromOne,
  loopOverKeys,
];
