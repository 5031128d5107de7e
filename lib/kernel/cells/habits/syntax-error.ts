/** Words a parser's error for the reader: one fault, at its line, with the cure if we know one. */
import { Refusal } from "../../../notebook/errors";
import { unclosedBracket } from "./brackets";
import { cureForLine } from "./foreign-syntax";
import { hint } from "./hints";
import { withoutQuoted } from "./quoted";

/** Both parsers count lines from 1. Sucrase does not always know where it is. */
interface ParserError {
  message: string;
  loc?: { line: number };
  pos?: number;
}

interface Fault {
  line: number;
  problem: string;
  cure: string;
}

/** The colon of MATLAB's `1:10` or `k:end`. */
const RANGE_COLON = /(?<![\w$])[\d.]+:[\w-]|\w:end\b/;

/** `text` is what the parser read. */
export function syntaxErrorOf(error: unknown, text: string): Refusal {
  const { line, problem, cure } = faultOf(error as ParserError, text);
  const quoted = `${line} | ${text.split("\n")[line - 1].trim()}`;
  return new Refusal("SyntaxError", `SyntaxError: line ${line}: ${problem}\n${quoted}\n${cure}`);
}

/** Sucrase takes the `:10` of `f(1:10)` for a type, and drops it from `code` in silence. */
export function refuseDroppedRange(source: string, code: string): void {
  const kept = code.split("\n");
  const isDropped = (line: string, i: number): boolean =>
    RANGE_COLON.test(line) && !RANGE_COLON.test(kept[i]);
  // A string or a comment within a type is dropped with it, and rightly so.
  const line = withoutQuoted(source).split("\n").findIndex(isDropped) + 1;
  if (line > 0) throw syntaxErrorOf({ message: "Unexpected colon", loc: { line } }, source);
}

function faultOf({ message, loc, pos = 0 }: ParserError, text: string): Fault {
  const lines = text.split("\n");
  const lastLine = text.trimEnd().split("\n").length;
  const line = loc ? Math.min(loc.line, lastLine) : firstLineWithHabit(lines);
  const habit = cureForLine(lines[line - 1]);
  if (habit) return { line, problem: "this is not TypeScript.", cure: habit };

  const bracket = unclosedBracket(text);
  if (bracket && bracket.line <= line) {
    return {
      line: bracket.line,
      problem: `this ${bracket.opener} is not closed.`,
      cure: hint(`add the missing ${bracket.closer} ${placeToClose(lines, bracket.line)}.`),
    };
  }

  const lineAbove = lines.slice(0, line - 1).findLastIndex(hasCode) + 1;
  const opensLine = /\n\s*$/.test(text.slice(0, pos));
  if (message.includes('expected ","') && opensLine && lineAbove > 0) {
    const cure = hint("put a comma after this entry.");
    return { line: lineAbove, problem: "a comma is missing.", cure };
  }

  const problem = message.replace(/ \(\d+:\d+\)$/, "").replace(/\.?$/, ".");
  return { line, problem, cure: cureForMessage(message, text.slice(pos).split("\n")[0].trim()) };
}

/** Line 1 if there is none. */
function firstLineWithHabit(lines: string[]): number {
  const index = lines.findIndex((line) => cureForLine(line) !== undefined);
  return index < 0 ? 1 : index + 1;
}

function hasCode(line: string): boolean {
  return !/^\s*(\/\/|$)/.test(line);
}

/** What a bracket holds is indented further than the line that opens it. */
function placeToClose(lines: string[], openingLine: number): string {
  const indentOf = (line: string): number => line.search(/\S/);
  const isOutside = (line: string): boolean =>
    hasCode(line) && indentOf(line) <= indentOf(lines[openingLine - 1]);
  const below = lines.slice(openingLine);
  const inside = below.some(isOutside) ? below.slice(0, below.findIndex(isOutside)) : below;
  const linesHeld = inside.findLastIndex(hasCode) + 1;
  return linesHeld > 0 ? `on a new line after line ${openingLine + linesHeld}` : "on this line";
}

/** `rest` is the line from where the parser stopped. */
function cureForMessage(message: string, rest: string): string {
  const isSemicolonInList = message.includes('expected ","') && rest.startsWith(";");
  if (isSemicolonInList || message.startsWith("Shorthand property")) {
    return hint("fields have a colon, and commas between them.", "{ relays: 2, efficiency: 0.9 }");
  }
  if (message.includes("already been declared")) {
    return hint("within a cell, declare a name once, with let. After that, just assign to it.");
  }
  if (message.startsWith("'return' outside")) {
    return hint(
      "the body of a function stands between { and }, and is not closed by the word end.",
    );
  }
  if (/escape sequence/i.test(message)) {
    return hint(
      "in a string, a backslash is written twice. Mathematics in a label goes into tex`$\\xi$`.",
    );
  }
  if (message.startsWith("Unterminated")) return hint("close it with the mark that opens it.");
  if (/^[)\]}]/.test(rest))
    return hint(`either this ${rest[0]} is one too many, or something is missing before it.`);
  return hint(
    `look for a missing operator, comma or bracket ${rest ? `before: ${rest}` : "at the end of the line."}`,
  );
}
