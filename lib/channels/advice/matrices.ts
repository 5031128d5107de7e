/** The sets of columns that may be the hops of a matrix. */
import { columnsOf, type Column } from "../grid";
import { quantityIn, quantityOf, unitOf } from "../headings";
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
import type { Casting } from "./proposals";
import { holdsNumbers, mayBeGains, unitsFor } from "./units";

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
    const isVouched = hops.every(
      ({ name }) => isMadeUp(name) || numbered(name) || namesOneHop(name),
    );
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

/** Columns of one unit and one kind of number. "d1, d2, PL1, PL2" are two groups, the distances last. */
function alikeGroups(columns: Column[]): Column[][] {
  const families = new Set(
    columns.map(({ name }) => (isMadeUp(name) ? undefined : numbered(name)?.family)),
  );
  const hasGap = columns.some((column) => firstValues(column).every(Number.isNaN));
  if (hasGap || (families.size === 1 && !families.has(undefined))) return [columns];
  const groups = new Map<string, Column[]>();
  for (const column of columns) {
    const [likeliest] = unitsFor([column]);
    const isSmall = likeliest === "gain" || likeliest === "coefficient";
    const kind = quantityOf(column.name) ?? (isSmall ? "small" : likeliest);
    const key = `${kind} ${unitOf(column.name)}`;
    groups.set(key, groups.get(key) ?? []);
    groups.get(key)?.push(column);
  }
  const isDistance = ([key]: [string, Column[]]): number => Number(key.startsWith("distance-m"));
  return [...groups].sort((a, b) => isDistance(a) - isDistance(b)).map(([, group]) => group);
}

function withoutDoubted(source: Source, group: Column[]): Column[] {
  const strangers = group[0].grid.header ? strangersAmong(group) : [];
  const named = group.filter((column) => !strangers.includes(column));
  const [unit] = named.length > 1 ? unitsFor(named, source.told.values) : [];
  if (!unit || named.every(({ name }) => namesOneHop(name))) return named;
  return profilesOf(source, named, quantityIn(unit))
    .filter((profile) => !isDoubtedHop(source, profile))
    .map(({ column }) => column);
}
