/** Strings that are written as for MATLAB's labels or its fprintf. */
import { accents, symbolFor } from "../../../rows/tex/symbols";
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

function withDollarSigns(typed: string): string {
  if (/\$(?!\{)/.test(typed)) return typed;
  return typed.replace(/(?:\{[^}]*\}|[^\s,])+/g, (word) =>
    firstTexCommand(word) || /[_^]/.test(word) ? `$${word}$` : word,
  );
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

const FORMAT = /%%|%[-+]?\d*(?:\.(\d+))?([dfegis])/g;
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

  const filled = typed.replace(/\\n$/, "").replace(FORMAT, (mark, digits = "6", letter) => {
    const value = letter && values.shift();
    if (!value) return letter ? mark : "%";
    const text = operandText(value, code);
    if (!ROUNDING[letter]) return `\${${text}}`;
    const owner = /^[-+\d]/.test(text) ? `(${text})` : text;
    return `\${${owner}.${ROUNDING[letter]}(${digits})}`;
  });
  return {
    node,
    problem: `console.log does not know ${unknown}.`,
    cure: hint(
      "text between backticks takes values in ${ }. toFixed and toExponential format a number.",
      `console.log(\`${filled}\`)`,
    ),
  };
};

export const textRules = [texInPlainString, printfFormat];
