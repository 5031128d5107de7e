/** The option `names` of `plotLines`. */
import { checkObject, InputError } from "../model/checks";
import type { Row } from "../rows/row";
import { checkLabel, type Label } from "../rows/tex";
import { plainText, plotlyText } from "./text";

/** New names by the old ones, or a function of a line's first row and of its column. */
export type LineNames = Readonly<Record<string, Label>> | ((row: Row, y: string) => Label);

/** A line, or another entry of the legend. */
export interface Nameable {
  /** What the legend would call it. */
  label: string;
  /** What the rows call it: its values of `by`, and its column if there are several. */
  key?: string;
  rows?: readonly Row[];
  y?: string;
}

/** What the legend calls each of these, as plotly text. */
export function nameEach(entries: readonly Nameable[], names: LineNames = {}): string[] {
  if (typeof names === "function") {
    return entries.map(({ label, rows, y = "" }) =>
      rows ? plotlyText(checkLabel("what names returns", names(rows[0], y))) : plainText(label),
    );
  }
  checkObject("names", names);
  const known = entries.flatMap(({ label, key }) => [key, label]);
  const unknown = Object.keys(names).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const choices = new Set(entries.map(({ label, key }) => JSON.stringify(key || label)));
    throw new InputError(
      `names has "${unknown}", which is no line of this figure; it has ${[...choices].join(", ")}`,
      "names",
    );
  }
  return entries.map(({ label, key = label }) => {
    const name = [label, key].find((each) => Object.hasOwn(names, each));
    return name === undefined
      ? plainText(label)
      : plotlyText(checkLabel(`names["${name}"]`, names[name]));
  });
}
