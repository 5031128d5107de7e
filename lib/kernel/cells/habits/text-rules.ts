/** Strings that are written as for MATLAB's labels or its fprintf. */
import { accents, symbolFor } from "../../../rows/tex/symbols";
import { Edits } from "../edits";
import { operandText, textOf } from "../parse";
import { hint, importLine } from "./hints";
import type { Rule } from "./suspects";

/** More often a new line or a tab before a short word. */
const LIKELY_ESCAPES = ["\\ne", "\\ni", "\\to"];
const COMMANDS_WITH_ARGUMENT = ["\\mathrm", "\\text", "\\textrm", "\\frac", "\\sqrt"];

/** In text as it is typed, where a doubled backslash starts no command. */
function firstTexCommand(typed: string): string | undefined {
  return typed
    .match(/\\\\|\\[a-zA-Z]{2,}/g)
    ?.filter((word) => word !== "\\\\" && !LIKELY_ESCAPES.includes(word))
    .find((word) => symbolFor(word) || accents.has(word) || COMMANDS_WITH_ARGUMENT.includes(word));
}

/** Before a brace, the sign opens a value of a template. */
const DOLLAR_OF_TEX = /\$(?!\{)/;
/** Within braces, a word may hold spaces and commas. */
const WORD = /(?:\{[^}]*\}|[^\s,])+/g;

/** `gain \xi` becomes `gain $\xi$`. */
function withDollarSigns(typed: string): string {
  if (DOLLAR_OF_TEX.test(typed)) return typed;
  return typed.replace(WORD, (word) => {
    const isMathematics = firstTexCommand(word) !== undefined || /[_^]/.test(word);
    return isMathematics ? `$${word}$` : word;
  });
}

const texInPlainString: Rule = (node, { code, ancestors, isImported }) => {
  const isPlain =
    node.type === "TemplateLiteral"
      ? ancestors.at(-1)!.type !== "TaggedTemplateExpression"
      : node.type === "Literal" && typeof node.value === "string";
  if (!isPlain) return undefined;
  const typed = textOf(node, code).slice(1, -1);
  const ownText =
    node.type === "TemplateLiteral" ? node.quasis.map(({ value }) => value.raw).join(" ") : typed;
  const command = firstTexCommand(ownText);
  if (!command) return undefined;
  return {
    node,
    problem: `a plain string knows no TeX, and loses the backslash of ${command}.`,
    cure: hint(
      "in a label, tex sets mathematics between dollar signs. A backslash itself is written twice.",
      ...(isImported("tex") ? [] : [importLine(["tex"])]),
      `tex\`${withDollarSigns(typed)}\``,
    ),
  };
};

/** Such as `%d` or `%8.3f`, or `%%` for the sign itself. */
const FORMAT = /%%|%[-+]?\d*(?:\.(?<digits>\d+))?(?<letter>[dfegis])/g;
/** Those that console.log prints as they stand. */
const UNKNOWN_FORMAT = /%[-+]?[\d.]+[dfegis]|%[eg]\b/;
const ROUNDING: Record<string, string> = { f: "toFixed", e: "toExponential", g: "toPrecision" };

const printfFormat: Rule = (node, { code }) => {
  if (node.type !== "CallExpression" || textOf(node.callee, code) !== "console.log")
    return undefined;
  const [format, ...values] = node.arguments;
  if (values.length === 0 || format.type !== "Literal") return undefined;
  const typed = textOf(format, code).slice(1, -1);
  const unknown = UNKNOWN_FORMAT.exec(typed)?.[0];
  if (!unknown) return undefined;

  const withoutLineBreak = typed.replace(/\\n$/, "");
  const texts = values.map((value) => operandText(value, code));
  return {
    node,
    problem: `console.log does not know ${unknown}.`,
    cure: hint(
      "text between backticks takes values in ${ }. toFixed and toExponential format a number.",
      `console.log(\`${filledIn(withoutLineBreak, texts)}\`)`,
    ),
  };
};

/** Puts the values in the places of the format's marks, in their order. */
function filledIn(format: string, values: string[]): string {
  const edits = new Edits(format);
  let used = 0;
  for (const mark of format.matchAll(FORMAT)) {
    const span = { start: mark.index, end: mark.index + mark[0].length };
    const { letter, digits = "6" } = mark.groups!;
    if (letter === undefined) {
      edits.replace(span, "%");
    } else if (used < values.length) {
      edits.replace(span, "${" + rounded(values[used], letter, digits) + "}");
      used++;
    }
  }
  return edits.apply();
}

function rounded(value: string, letter: string, digits: string): string {
  const method = ROUNDING[letter];
  if (!method) return value;
  const needsBrackets = /^[-+\d]/.test(value); // a sign or a digit binds otherwise than the dot
  return `${needsBrackets ? `(${value})` : value}.${method}(${digits})`;
}

export const textRules = [texInPlainString, printfFormat];
