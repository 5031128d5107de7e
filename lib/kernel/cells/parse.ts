import { parse, type AnyNode, type Comment, type Node, type Program } from "acorn";
import { transform } from "sucrase";
import { declarationsOf, type Declarations } from "./declarations";
import { refuseDroppedRange, syntaxErrorOf } from "./habits/syntax-error";
import { topLevelMentions, type Mention } from "./names";
import { isOneOf } from "./node-kinds";

export interface ParsedCell {
  /** JavaScript, line for line like the source. */
  code: string;
  program: Program;
  comments: Comment[];
  mentions: Mention[];
  declarations: Declarations;
}

/** Drops a cell's types, unchecked, and parses the rest. */
export function parseCell(source: string): ParsedCell {
  const code = withoutTypes(source);
  refuseDroppedRange(source, code);
  const comments: Comment[] = [];
  const program = programOf(code, comments);
  const mentions = topLevelMentions(program);
  return { code, program, comments, mentions, declarations: declarationsOf(program, code) };
}

function withoutTypes(source: string): string {
  try {
    return transform(source, {
      transforms: ["typescript"],
      disableESTransforms: true,
      keepUnusedImports: true,
    }).code;
  } catch (error) {
    throw syntaxErrorOf(error, source);
  }
}

function programOf(code: string, onComment: Comment[]): Program {
  try {
    return parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true, onComment });
  } catch (error) {
    throw syntaxErrorOf(error, code);
  }
}

export function lineOf({ loc }: Node): number {
  return loc!.start.line;
}

export function textOf({ start, end }: Node, code: string): string {
  return code.slice(start, end);
}

/** In brackets if it has several operands, which an operator or a dot beside it would take apart. */
export function operandText(node: AnyNode, code: string): string {
  const isCompound = isOneOf(node, [
    "BinaryExpression",
    "LogicalExpression",
    "ConditionalExpression",
    "AwaitExpression",
  ]);
  return isCompound ? `(${textOf(node, code)})` : textOf(node, code);
}
