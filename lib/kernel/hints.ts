/** The cures of the type errors that readers meet most. */
import type { Diagnostic } from "tslab/dist/converter";

const CANNOT_FIND_NAME = 2304;

export function hintFor(
  { code, messageText, start, fileName }: Diagnostic,
  source: string,
  typeAt: (source: string, offset: number) => string,
): string | undefined {
  if (fileName) return undefined;
  if (code === CANNOT_FIND_NAME) return "Hint: import it, or run the cell that declares it.";
  if (/^Type 'string' is not assignable to type '("|[A-Z])/.test(messageText)) {
    return `Hint: give the object its type where you declare it, as in const scenario: Scenario = { … }, after import type { Scenario } from "ts-swipt".`;
  }

  // TypeScript takes df["mean"] for danfo's method of that name, and complains of a function.
  if (!messageText.includes("=>")) return undefined;
  const accesses = source.matchAll(/([\w$]+)(?:\[["'](\w+)["']\]|\.(\w+))(?![\w(])/g);
  for (const { index, 0: whole, 1: frame, 2: quoted, 3: dotted } of accesses) {
    const line = source.slice(0, index).split("\n").length - 1;
    const isMethod = (): boolean =>
      /^\(method\) DataFrame\./.test(typeAt(source, index + whole.length - (quoted ? 3 : 1)));
    if (line <= start.line && isMethod()) {
      const name = quoted ?? dotted;
      return `Hint: ${whole} is danfo's method ${name}(). For the column, write ${frame}.column("${name}").`;
    }
  }
  return undefined;
}
