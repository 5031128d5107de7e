/** From cells to the efficiencies of the relays. */
import { inRange } from "../../model/checks";
import { efficiencyRange } from "../../model/network";
import type { CellGrid, Column } from "../grid";
import { namesSetting, suggestsEfficiency, unitOf } from "../headings";
import { counted, type Source } from "../source";
import { parseNumber } from "../text/numbers";
import type { GainsRead } from "./gains";
import { firstValues } from "./patterns";

const BLANK = /^(|-|–|—|na|n\/a|nan|null|none)$/i;

/** The cell's number, where it is written as "80 %". */
function percentageAt(column: Column, row: number): number {
  const text = column.text(row);
  return (text.endsWith("%") ? parseNumber(text.slice(0, -1).trim())?.[0] : undefined) ?? NaN;
}

/** By its first cells it holds fractions, or percentages where `mayBePercent`. */
export function couldBeEfficiency(column: Column, mayBePercent = false): boolean {
  const unit = unitOf(column.name);
  const isOther = namesSetting(column.name) && !suggestsEfficiency(column.name);
  if (column.partner || isOther || (unit ?? "%") !== "%") return false;
  const most = mayBePercent || unit ? 100 : 1;
  const first = Number.isNaN(column.at(0)) ? percentageAt(column, 0) / 100 : column.at(0);
  const values = [first, ...firstValues(column).filter((value) => !Number.isNaN(value))];
  return first > 0 && values.every((value) => value >= 0 && value <= most);
}

/**
 * What a plain number is divided by. A heading in per cent decides, unless the numbers speak
 * against it. Then the user has to confirm the column, and the numbers decide.
 */
function scaleOf(source: Source, column: Column, isGiven: boolean): number {
  const numbers = firstValues(column).filter((value) => value > 0);
  const saysPercent = unitOf(column.name) === "%";
  const disagrees = saysPercent
    ? column.every((value) => !(value > 1))
    : numbers.every((value) => value > 1 && value <= 100);
  if (numbers.length === 0 || !disagrees) return saysPercent ? 100 : 1;
  const finding = saysPercent
    ? `${column.title} is headed in per cent, but holds nothing above 1`
    : `${column.title} holds numbers above 1, but is not headed in per cent`;
  if (!isGiven) source.unclear(column.grid.header?.place, finding);
  source.note(`${finding}; reading them as ${saysPercent ? "fractions" : "percentages"}`);
  return saysPercent ? 1 : 100;
}

/** A function from a row to its efficiency, which refuses what no relay can have. */
export function efficiencyReader(
  source: Source,
  column: Column,
  isGiven: boolean,
): (row: number) => number {
  const scale = scaleOf(source, column, isGiven);
  return (row) => {
    const plain = column.at(row);
    const value = Number.isNaN(plain) ? percentageAt(column, row) / 100 : plain / scale;
    if (inRange(value, efficiencyRange) && column.imaginaryAt(row) === 0) return value;
    const text = column.text(row);
    const cause = BLANK.test(text)
      ? `${column.label} is empty; only the last hop needs no efficiency`
      : `${column.label} must be ${efficiencyRange.allowed}; got ${text}`;
    const place = column.grid.place(row);
    // If its first cell is wrong already, the column may hold something else.
    return row === 0 && !isGiven ? source.unclear(place, cause) : source.fail(place, cause);
  };
}

/** One for each gain. The last hop ends at the destination, which harvests nothing. */
export function relayEfficiencies(
  length: number,
  hops: number,
  valueAt: (at: number) => number,
): Float64Array {
  const values = new Float64Array(length);
  for (let at = 0; at < length; at++) if ((at + 1) % hops !== 0) values[at] = valueAt(at);
  return values;
}

/** With the efficiencies from another part of the file, if it has any. */
export function withEfficiencyBeside(
  source: Source,
  { efficiencyBeside }: CellGrid,
  read: GainsRead,
): GainsRead {
  if (!efficiencyBeside) return read;
  const { name, fractions, withoutIt } = efficiencyBeside;
  const { hops, gains, arrangement } = read;
  const fits =
    [1, hops - 1, hops].includes(fractions.length) &&
    fractions.slice(0, hops - 1).every((value) => inRange(value, efficiencyRange));
  if (read.efficiencies || !fits) {
    const cause = read.efficiencies
      ? `${name} and a column each give the efficiencies`
      : `${name} does not give each of ${counted(hops - 1, "relay")} one efficiency`;
    source.unclear(undefined, cause, { parts: [withoutIt] });
  }
  return {
    ...read,
    efficiencies: relayEfficiencies(
      gains.length,
      hops,
      (at) => fractions[(at % hops) % fractions.length],
    ),
    arrangement: [arrangement, `with ${name}`].filter(Boolean).join(", "),
  };
}
