/** Operators and functions that give another number than in MATLAB or Python. */
import type { AnyNode } from "acorn";
import { findNodeAround, full } from "acorn-walk";
import { isFunction } from "../node-kinds";
import { lineOf, operandText, textOf, type ParsedCell } from "../parse";
import { argumentsOf } from "./arguments";
import { cureForName } from "./foreign-names";
import { commentHint, hint, NEGATED_POWER } from "./hints";
import { COMPARISONS } from "./sites";
import type { Rule, Site, Suspect } from "./suspects";

const BIT_OPERATORS = ["&", "|", "<<", ">>", ">>>", "&=", "|=", "^=", "<<=", ">>=", ">>>="];
/** A hexadecimal or binary number, Math.imul, or the word xor. */
const SIGN_OF_BITS = /\b0[xb][\da-f]|\bimul\b|\bxor\b/i;

function hasOperator(node: AnyNode | undefined, operators: string[]): boolean {
  return node !== undefined && "operator" in node && operators.includes(node.operator);
}

/** It does not look for the word "bit", since `2^bits` is meant as a power. */
function isOnLineAboutBits(node: AnyNode, { program, code }: Site): boolean {
  const line = lineOf(node);
  let hasBitOperator = false;
  full(program, (other) => {
    if (lineOf(other) === line && hasOperator(other, BIT_OPERATORS)) hasBitOperator = true;
  });
  return hasBitOperator || SIGN_OF_BITS.test(code.split("\n")[line - 1]);
}

const caret: Rule = (node, site) => {
  const isOutermost =
    hasOperator(node, ["^"]) && !site.ancestors.some((above) => hasOperator(above, ["^"]));
  if (!isOutermost || isOnLineAboutBits(node, site)) return undefined;
  return {
    node,
    problem: "^ is not a power here. It is the exclusive or of bits, so 10^3 is 9.",
    cure: hint(
      "write ** for a power. If you do mean bits, end the line with // xor.",
      textOf(node, site.code)
        .replace(/\s*\^\s*/g, " ** ")
        .replace(new RegExp(NEGATED_POWER, "g"), "-($<base> ** $<exponent>)"),
    ),
  };
};

const tilde: Rule = (node, site) => {
  if (node.type !== "UnaryExpression" || node.operator !== "~") return undefined;
  const isDoubled = hasOperator(node.argument, ["~"]) || hasOperator(site.ancestors.at(-1), ["~"]);
  if (isDoubled || isOnLineAboutBits(node, site)) return undefined;
  return {
    node,
    problem: '~ is not "not" here. It flips bits, so ~1 is −2, which counts as true.',
    cure: hint('write ! for "not".', `!${operandText(node.argument, site.code)}`),
  };
};

/** As `eta = 0.9 % efficiency`, or a line that starts with the sign. */
const percentComment: Rule = (node, { code }) => {
  if (node.type !== "BinaryExpression" || node.operator !== "%") return undefined;
  const between = code.slice(node.left.end, node.right.start);
  const isWordAtEnd =
    node.right.type === "Identifier" && /^[ \t]*(\n|$)/.test(code.slice(node.end));
  const followsNumber = /(?<![\w$])[\d.]+$/.test(textOf(node.left, code));
  const opensLine = /\n\s*%/.test(between);
  const looksLikeComment = opensLine || (followsNumber && isWordAtEnd);
  if (!looksLikeComment) return undefined;
  return {
    node: node.right,
    problem: "% starts no comment here. It gives the remainder of a division.",
    cure: commentHint(` ${textOf(node.right, code)}`),
  };
};

const chainedComparison: Rule = (node, { code }) => {
  if (node.type !== "BinaryExpression" || node.left.type !== "BinaryExpression") return undefined;
  if (!hasOperator(node, COMPARISONS) || !hasOperator(node.left, COMPARISONS)) return undefined;
  const middle = operandText(node.left.right, code);
  const second = `${middle} ${node.operator} ${operandText(node.right, code)}`;
  return {
    node,
    problem: "comparisons do not chain. The second would compare true or false with a number.",
    cure: hint("join the two with &&.", `${textOf(node.left, code)} && ${second}`),
  };
};

const assignmentAsTest: Rule = (node, { code }) => {
  if (node.type !== "IfStatement" || !hasOperator(node.test, ["="])) return undefined;
  return {
    node,
    problem: "a single = assigns, even in a condition.",
    cure: hint("compare with three.", textOf(node.test, code).replace("=", "===")),
  };
};

const missingReturn: Rule = (node, { code, ancestors }) => {
  if (node.type !== "BlockStatement" || !isFunction(ancestors.at(-1)!)) return undefined;
  const last = node.body.at(-1);
  if (last?.type !== "ExpressionStatement" || last.expression.type !== "BinaryExpression")
    return undefined;
  return {
    node: last,
    problem: "this value is lost.",
    cure: hint("a function with braces has to return its result.", `return ${textOf(last, code)}`),
  };
};

const secondArgument: Rule = (node, { code }) => {
  if (node.type !== "CallExpression" || node.arguments.length !== 2) return undefined;
  const callee = textOf(node.callee, code);
  const [x, second] = argumentsOf(node.callee, node, code)!;
  const problem = `${callee} ignores a second argument.`;
  if (callee === "Math.log") {
    return {
      node,
      problem,
      cure: hint("divide by the base's logarithm.", `Math.log(${x}) / Math.log(${second})`),
    };
  }
  if (callee !== "Math.round") return undefined;
  return {
    node,
    problem,
    cure: hint("toFixed rounds to decimals.", `Number((${x}).toFixed(${second}))`),
  };
};

const missingFromMath: Rule = (node, { code, ancestors }) => {
  if (node.type !== "MemberExpression" || node.computed) return undefined;
  const name = textOf(node.property, code);
  if (textOf(node.object, code) !== "Math" || name in Math) return undefined;
  const cure = cureForName(name, argumentsOf(node, ancestors.at(-1)!, code));
  return cure ? { node, problem: `Math has no ${name}.`, cure } : undefined;
};

export const operatorRules = [
  caret,
  tilde,
  percentComment,
  chainedComparison,
  assignmentAsTest,
  missingReturn,
  secondArgument,
  missingFromMath,
];

/** As `7 // 2`: a comment that is only a divisor, straight after a name or a number. */
export function floorDivisions({ program, code, comments }: ParsedCell): Suspect[] {
  return comments.flatMap(({ type, start, value }) => {
    const divisor = /^\s*(\d+);?\s*$/.exec(value)?.[1];
    const before = code.slice(0, start).replace(/[ \t]+$/, "");
    if (type !== "Line" || !divisor || !/[\w$]$/.test(before)) return [];
    const node = findNodeAround(program, before.length - 1, "Expression")?.node;
    if (!node) return [];
    return {
      node,
      problem: `// starts a comment here, so nothing is divided by ${divisor}.`,
      cure: hint(
        "round a quotient down like this. Before a real comment, put a semicolon.",
        `Math.floor(${textOf(node, code)} / ${divisor})`,
      ),
    };
  });
}
