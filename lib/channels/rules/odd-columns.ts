/** Where no name vouches for a column of a matrix, its values have to. */
import { linearToDb } from "../../model/units";
import { columnsFlag, type Column } from "../grid";
import type { Quantity } from "../names";
import type { Source } from "../source";
import { gainLaw } from "./gains";
import { firstValues, isLabels, isNumbering, isWhole, rangeOf, repeatsInTurn } from "./patterns";

/** A column this far from every other stands apart, and this far is worth a note by itself. */
const [APART_DB, FAR_APART_DB] = [20, 30];
/** By chance, fewer values than this may well rise throughout. */
const LONG_RISE = 8;

interface Profile {
  column: Column;
  values: number[];
  levelDb: number;
  whole: boolean;
  varies: boolean;
  rises: boolean;
}

/** The median gain of a column's first rows. */
export function levelDb(source: Source, column: Column, quantity: Quantity): number {
  const law = gainLaw(quantity, source.options);
  const gains = firstValues(column).map((value, row) => law(value, column.imaginaryAt(row)));
  return linearToDb(Float64Array.from(gains).sort()[gains.length >> 1]);
}

/** Stops at a column that counts, and notes one that is merely unlike the others. */
export function checkOddColumns(source: Source, columns: Column[], quantity: Quantity): void {
  const profiles = columns.map((column): Profile => {
    const values = firstValues(column);
    return {
      column,
      values,
      levelDb: levelDb(source, column, quantity),
      whole: isWhole(column),
      varies: values.some((value) => value !== values[0]),
      rises: values.every((value, row) => row === 0 || value > values[row - 1]),
    };
  });
  for (const profile of profiles) {
    const { column } = profile;
    const others = profiles.filter((other) => other !== profile);
    const without = (): string =>
      others.length > 1
        ? `leave it out with ${columnsFlag(others.map((other) => other.column))}`
        : "remove it";
    const gapDb = Math.min(...others.map((other) => Math.abs(other.levelDb - profile.levelDb)));
    if (isLabels(column))
      source.fail(column.grid.place(0), `${column.title} holds text; ${without()}`);
    if (counts(profile, others, gapDb, quantity)) {
      source.fail(
        column.grid.place(0),
        `${column.title} looks like a row index or a counter. If it is one, ${without()}; if it is a hop, give ${columnsFlag(columns)}`,
      );
    }
    const oddity = oddityOf(profile, others, gapDb);
    if (oddity) source.note(`${column.title} ${oddity}; if it is no hop, ${without()}`);
  }
}

function counts(profile: Profile, others: Profile[], gapDb: number, quantity: Quantity): boolean {
  const { column, values, whole, rises } = profile;
  if (!whole) return false;
  const { least, most } = rangeOf(column);
  const isFirst = column.index === 0;
  const apart = gapDb >= APART_DB;
  if (least < 0) return false;
  if (values.length === 1) {
    return isFirst && most <= 1 && apart && others.length > 1 && /-dbm?$/.test(quantity);
  }
  const step = values[1] - values[0];
  const even = values.every((value, row) => value === values[0] + row * step);
  if (even && step === 1 && least <= 1) return isFirst || values.length > 2;
  if (most <= 1) return false;
  if (isNumbering(column) && repeatsInTurn(column)) return true;

  // What is left of an index after filtering or shuffling, or a counter that starts elsewhere.
  const amongFractions = others.every((other) => !other.whole);
  if (isFirst && least <= 1 && new Set(values).size === values.length)
    return amongFractions || apart;
  if (isFirst && rises && most < 10 && gapDb >= FAR_APART_DB && (amongFractions || !even))
    return true;
  // A hop that is swept rises too, but evenly, or beside hops that do not fade.
  if (!rises || (even && step !== 1) || !others.every((other) => other.varies && !other.rises))
    return false;
  return values.length >= LONG_RISE || (values.length > 2 && amongFractions && apart);
}

function oddityOf(profile: Profile, others: Profile[], gapDb: number): string | undefined {
  const { values, whole, varies, levelDb, column } = profile;
  // Of two columns far apart, the one with hardly any loss is the suspect.
  const isSuspect = others.length > 1 || levelDb > others[0].levelDb;
  if (gapDb >= FAR_APART_DB && gapDb < Infinity && isSuspect) {
    return `is ${gapDb.toFixed(0)} dB from the nearest other column`;
  }
  if (
    whole &&
    others.every((other) => !other.whole) &&
    (values.length > 2 || (column.index === 0 && gapDb >= APART_DB))
  ) {
    return "alone holds only whole numbers";
  }
  const alone = values.length > 2 && !varies && others.every((other) => other.varies);
  return alone ? "alone is constant" : undefined;
}
