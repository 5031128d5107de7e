/** A row of units under the headings, as in "Hop, Path loss" over "-, dB". */
import { asUnit, unitOf } from "../headings";
import { COMMENT_MARK, splitLine, type Delimiter } from "./cells";
import type { Line } from "./layout";
import { isNumber } from "./numbers";

/** What stands under a heading that has no unit. */
const NO_UNIT =
  /^([-–—#/]*|[([].*[)\]]|units?:?|no\.?|n\/a|none|unitless|dimensionless|fraction|ratio|index|count)$/i;
const LONGEST_ROW = 20_000;
const MOST_LINES_ABOVE = 100;

/** The lines, with the first row of units taken into the headings above it: "Path loss (dB)". */
export function withUnitsJoined(lines: Line[], delimiters: Delimiter[]): Line[] {
  for (let at = 1; at < Math.min(lines.length, MOST_LINES_ABOVE); at++) {
    const headings = lines[at - 1];
    const units = lines[at];
    if (units.text.length > LONGEST_ROW || /^[\s"]*[-+]?\d/.test(units.text)) continue;
    // With no unit in it, it could be a row whose values were lost, unless the first hop follows.
    const mayBeBare = /^\s*[01][\s,;|]/.test(lines[at + 1]?.text ?? "");
    const text = delimiters
      .map((delimiter) => joined(headings, units, delimiter, mayBeBare))
      .find(Boolean);
    if (text) return lines.toSpliced(at - 1, 2, { ...headings, text, unitsOn: units.number });
  }
  return lines;
}

function joined(
  headings: Line,
  below: Line,
  delimiter: Delimiter,
  mayBeBare: boolean,
): string | undefined {
  const mark = COMMENT_MARK.exec(headings.text)?.[0] ?? "";
  const names = splitLine(headings.text.slice(mark.length), delimiter);
  const cells = splitLine(mark ? below.text.replace(COMMENT_MARK, "") : below.text, delimiter);
  const fits = delimiter === " " ? cells.length === names.length : cells.length <= names.length;
  const hasUnit = cells.some(asUnit) || (mayBeBare && names.length > 1 && cells.includes("-"));
  const areUnits = hasUnit && cells.every((cell) => asUnit(cell) || NO_UNIT.test(cell));
  if (!fits || !areUnits || names.some(isNumber)) return undefined;
  const withUnits = names.map((name, i) => {
    const cell = cells[i] ?? "";
    const unit = asUnit(cell);
    return unit && unit !== unitOf(name) ? `${name} (${cell.replace(/^[([]|[)\]]$/g, "")})` : name;
  });
  const quoted = (name: string): string =>
    delimiter !== " " && name.includes(delimiter) ? `"${name.replaceAll('"', '""')}"` : name;
  return mark + withUnits.map(quoted).join(delimiter);
}
