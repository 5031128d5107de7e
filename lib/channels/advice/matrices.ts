/** The sets of columns that may be the hops of a matrix. */
import { columnsOf, type Column } from "../grid";
import { quantityIn, quantityOf, unitOf, withoutLink } from "../headings";
import { inChainOrder, isMadeUp, isNamedAs, namesNoHop, namesOneHop, numbered } from "../names";
import type { Selection } from "../rules/columns";
import { isDoubtedHop } from "../rules/doubts";
import { isOutOfOrder, isSentence, strangersAmong } from "../rules/hop-columns";
import {
  firstRepeat,
  firstValues,
  hasHeadingsDown,
  isLabels,
  levelDb,
  profilesOf,
} from "../rules/patterns";
import type { Source } from "../source";
import type { Casting } from "./casting";
import { holdsNumbers, kindOf, mayBeGains, unitsFor } from "./units";

const LEAST_LOSS_DB = 10;

/** A likely matrix comes before any table, and a possible one after them all. */
export function matrixCastings(
  source: Source,
  selection: Selection,
): { likely: Casting[]; possible: Casting[] } {
  const { grid, chosen } = selection;
  if (hasHeadingsDown(grid) || chosen?.length === 1) return { likely: [], possible: [] };
  const { values } = source.told;
  const isTitle = grid.header?.mayBeProse && !chosen && isSentence(selection.all);
  const all = isTitle ? withoutHeadings(selection.all) : selection.all;
  const labels = all.find((column) => labelsRows(column) && !chosen?.includes(column));
  const roles = labels ? { sample: [labels] } : {};
  const castings = (gains: Column[], unit = values): Casting[] =>
    gains.length < 2 ? [] : unitsFor(gains, unit).map((each) => ({ values: each, gains, roles }));
  const numeric = (chosen ?? all).filter((column) => holdsNumbers(column) && column !== labels);

  const likely: Casting[] = [];
  const possible: Casting[] = [];
  const namedGains = all.filter(({ name }) => quantityOf(name));
  for (const group of alikeGroups(numeric.filter(mayBeGains))) {
    const hops = withoutDoubted(source, group);
    const found = castings(isOutOfOrder(hops) ? inChainOrder(hops) : hops);
    const isVouched = hops.every((column) => isMadeUp(column.name) || isNamedHop(column));
    if (isTitle && hops.length < numeric.filter(mayBeGains).length) continue;
    if (isVouched || grid.header?.chosen) likely.push(...found);
    else if (namedGains.every((column) => hops.includes(column))) possible.push(...found);
  }

  // A doubt may be mistaken, but a column with hardly any loss is a count, a distance or a fraction.
  const unit =
    values ?? (numeric.every(({ name }) => isMadeUp(name)) ? likely[0]?.values : undefined);
  const mayBeHop = (column: Column): boolean =>
    unit !== undefined &&
    levelDb(source, column, quantityIn(unit)) < -LEAST_LOSS_DB &&
    !namesNoHop(column.name) &&
    !isNamedAs(column.name, "likeHop", "likeSample") &&
    unitsFor([column], unit).length > 0;
  if (numeric.every(mayBeHop)) possible.push(...castings(numeric, unit));
  return { likely, possible };
}

function withoutHeadings(columns: Column[]): Column[] {
  return columnsOf({ ...columns[0].grid, header: undefined }).filter(({ index }) =>
    columns.some((column) => column.index === index),
  );
}

function labelsRows(column: Column): boolean {
  const isLabel = isNamedAs(column.name, "likeSample") || (column.index === 0 && isLabels(column));
  return isLabel && firstRepeat(column) < 0;
}

/** "d1, d2, PL1, PL2" are two groups. The distances come last. */
function alikeGroups(columns: Column[]): Column[][] {
  // A column with no values could belong to any group.
  if (columns.some((column) => firstValues(column).every(Number.isNaN))) return [columns];
  if (!columns.every(isNamedHop)) return groupedBy(columns, kindOf);
  // Named hops may differ in size, and their names need have nothing in common.
  const byName = groupedBy(columns, ({ name }) => withoutLink(name));
  return byName.every(({ length }) => length > 1)
    ? byName
    : groupedBy(columns, ({ name }) => unitOf(name));
}

function groupedBy(columns: Column[], keyOf: (column: Column) => unknown): Column[][] {
  const groups = new Map<unknown, Column[]>();
  for (const column of columns) {
    const key = keyOf(column);
    groups.set(key, groups.get(key) ?? []);
    groups.get(key)?.push(column);
  }
  const isDistance = (group: Column[]): number => Number(unitsFor(group)[0] === "distance-m");
  return [...groups.values()].sort((a, b) => isDistance(a) - isDistance(b));
}

function isNamedHop({ name }: Column): boolean {
  return !isMadeUp(name) && (!!numbered(name) || namesOneHop(name));
}

function withoutDoubted(source: Source, group: Column[]): Column[] {
  const strangers = group[0].grid.header ? strangersAmong(group) : [];
  const kept = group.filter((column) => !strangers.includes(column));
  const [unit] = kept.length > 1 ? unitsFor(kept, source.told.values) : [];
  if (!unit || kept.every(isNamedHop)) return kept;
  return profilesOf(source, kept, quantityIn(unit))
    .filter((profile) => !isDoubtedHop(source, profile))
    .map(({ column }) => column);
}
