/** The cures of the type errors that readers meet most. */
import type { Diagnostic } from "tslab/dist/converter";

const CANNOT_FIND_NAME = 2304;

export function hintFor(
  { code, messageText, start }: Diagnostic,
  source: string,
): string | undefined {
  if (code === CANNOT_FIND_NAME) return "Hint: import it, or run the cell that declares it.";
  if (messageText.startsWith(`Type 'string' is not assignable to type '"`)) {
    return `Hint: give the object its type where you declare it, as in const scenario: Scenario = { … }, after import type { Scenario } from "ts-swipt".`;
  }
  // TypeScript takes df["mean"] for danfo's method of that name.
  if (/'\(.*?\) => (Series|DataFrame)'/.test(messageText)) {
    const line = source.split("\n")[start.line] ?? "";
    const [, frame = "df", name = "mean"] = /([\w$]+)\[["'](\w+)["']\]/.exec(line) ?? [];
    return `Hint: that is a method of danfo's. For a column of the same name, write ${frame}.column("${name}").`;
  }
  return undefined;
}
