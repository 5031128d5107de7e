/** The option `names`: the reader's words in place of ours. */
import { checkFields } from "../model/checks";
import { checkLabel, type Label } from "../rows/tex";

/** The reader's name for the first of these keys that has one. */
export type NameOf = (...keys: unknown[]) => Label | undefined;

/** `keys` are all that this table can rename. Any other would be ignored, and so is refused. */
export function checkNames(names: object | undefined, keys: readonly string[]): NameOf {
  if (names === undefined) return () => undefined;
  checkFields("names", names, [...new Set(keys)]);
  const labels = new Map<unknown, Label>(
    Object.entries(names).map(([key, name]) => [key, checkLabel(`names["${key}"]`, name)]),
  );
  return (...asked) => asked.map((key) => labels.get(key)).find((name) => name !== undefined);
}
