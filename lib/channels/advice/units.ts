/** What the numbers of a column may be, by its heading and then by their size. */
import type { Column } from "../grid";
import {
  namesSetting,
  quantitiesSuggested,
  quantityIn,
  quantityOf,
  quantityOfHop,
  suggestsEfficiency,
  unitOf,
  unitOfQuantity,
  type Quantity,
} from "../headings";
import { isNamedAs, isTime, namesOneHop, numbered } from "../names";
import type { Values } from "../roles";
import { couldBeEfficiency } from "../rules/efficiencies";
import { MOST_FADING } from "../rules/gains";
import { firstValues, isNumbering, isWhole, repeatsInTurn } from "../rules/patterns";
import { isMissing } from "../text/numbers";

/** Below this a number is no likely path loss in dB, and above it no likely length of a hop in metres. */
const LEAST_LOSS_DB = 20;
const LEAST_FRACTION = 0.05;
/** Numbers that are mostly below this are in dB. */
const SURELY_DB = -15;

/** A hop whose values are all missing counts too, so that no advice leaves it out. */
export function holdsNumbers(column: Column): boolean {
  if (!firstValues(column).every(Number.isNaN)) return true;
  return isMissing(column.text(0)) && (namesOneHop(column.name) || !column.grid.header);
}

/** It counts or labels the rows. */
export function isCounter(column: Column): boolean {
  if (quantityOf(column.name) || unitOf(column.name) || !isWhole(column)) return false;
  const isNamed =
    column.name !== "" &&
    isNamedAs(column.name, "likeHop", "likeSample", "rowIndex", "sender", "receiver");
  const isSmall = column.at(0) >= 0 && column.at(0) < LEAST_LOSS_DB;
  return (
    (isNamed && column.at(0) >= 0) || isNumbering(column) || (isSmall && repeatsInTurn(column))
  );
}

/** Its numbers suit an efficiency better than a linear gain. */
export function isLikeFraction(column: Column): boolean {
  return couldBeEfficiency(column) && !(column.at(0) < LEAST_FRACTION);
}

/** Nothing in its heading or its cells speaks against gains. */
export function mayBeGains(column: Column): boolean {
  const { name } = column;
  if (!holdsNumbers(column)) return false;
  if (quantityOf(name)) return true;
  const isOther =
    namesSetting(name) || suggestsEfficiency(name) || (isTime(name) && !numbered(name));
  return !isOther && !isCounter(column) && !isNamedAs(name, "surroundings");
}

/** The likeliest first. The user's own `values` is the only one, if the headings allow it. */
export function unitsFor(columns: Column[], values?: Values): Values[] {
  const { name, grid } = columns[0];
  const heading = name || (grid.part?.kind === "variable" ? grid.part.name : "");
  const unit = columns.map((column) => unitOf(column.name || heading)).find(Boolean);
  const allows = (quantity: Values): boolean =>
    !unit || unit === unitOfQuantity[quantityIn(quantity)];
  if (values) return allows(values) ? [values] : [];
  if (columns.some(isComplex)) return ["coefficient"];

  const numbers = columns.slice(0, 20).flatMap(firstValues).filter(Number.isFinite);
  const bySize = quantitiesOfSize(numbers);
  const isPositive = numbers.every((value) => value >= 0);
  if (unit === "dB") return isPositive && !bySize.includes("gain") ? ["path-loss-db"] : ["gain-db"];
  if (unit) return (["gain", "rssi-dbm", "distance-m"] as const).filter(allows);
  const named = quantityOf(heading) ?? quantityOfHop(heading);
  if (named && (named !== "gain" || bySize.includes(named))) return [named];
  const suggested = quantitiesSuggested(heading);
  if (suggested.includes("distance-m") || suggested.includes("rssi-dbm")) return suggested;
  const agreed = bySize.filter((quantity) => suggested.includes(quantity));
  if (agreed.length > 0) return agreed;
  const mayPair = bySize[0] === "coefficient" && columns.length % 2 === 0 && columns.length > 2;
  return mayPair ? ["coefficient-pairs", ...bySize] : bySize;
}

/** Equal for columns of one unit and one size of number. */
export function kindOf(column: Column): string {
  const [likeliest] = unitsFor([column]);
  const kind = quantityOf(column.name) ?? (likeliest === "coefficient" ? "gain" : likeliest);
  return `${kind} ${unitOf(column.name)}`;
}

function isComplex(column: Column): boolean {
  return firstValues(column).some((_, row) => column.imaginaryAt(row) !== 0);
}

function quantitiesOfSize(numbers: number[]): Quantity[] {
  const sorted = Float64Array.from(numbers).sort();
  const least = sorted[0];
  const median = sorted[sorted.length >> 1];
  const most = sorted[sorted.length - 1];
  if (median < SURELY_DB) return ["gain-db", "rssi-dbm"];
  if (least < 0) return Math.max(-least, most) < 4 ? ["coefficient"] : ["gain-db"];
  if (most <= 1) return ["gain", "coefficient"];
  if (median >= LEAST_LOSS_DB) return ["path-loss-db"];
  return least < 1 && most < MOST_FADING ? ["gain", "distance-m"] : ["distance-m"];
}
