/** Finds the bracket that a cell does not close. A parser notices only some lines later. */
import { tokenizer } from "acorn";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "${": "}" };

export interface Bracket {
  opener: string;
  closer: string;
  line: number;
}

export function unclosedBracket(source: string): Bracket | undefined {
  const lines = source.split("\n");
  const indentOf = (line: number): number => lines[line - 1].search(/\S/);
  const open: Bracket[] = [];
  // The first bracket whose closer stands left of the indent of the line that opened it. That
  // closer was meant for an outer bracket.
  let outdented: Bracket | undefined;

  for (const { text, line, column } of tokensOf(source)) {
    if (Object.hasOwn(CLOSERS, text)) open.push({ opener: text, closer: CLOSERS[text], line });
    if (!Object.values(CLOSERS).includes(text)) continue;
    const innermost = open.pop();
    if (!innermost) return undefined;
    if (innermost.closer !== text) {
      const closesAnother = open.some(({ closer }) => closer === text);
      return closesAnother ? (outdented ?? innermost) : undefined;
    }
    if (column < indentOf(innermost.line)) outdented ??= innermost;
  }
  return open.length > 0 ? (outdented ?? open.at(-1)) : undefined;
}

/** None if the text cannot be read, since its brackets cannot be counted then. */
function tokensOf(source: string): { text: string; line: number; column: number }[] {
  try {
    const tokens = [...tokenizer(source, { ecmaVersion: "latest", locations: true })];
    return tokens.map(({ type, loc }) => ({ text: type.label, ...loc!.start }));
  } catch {
    return [];
  }
}
