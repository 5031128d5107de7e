/** The ways to take a grid as a table with a row for each hop, or as a log of links. */
import type { Column } from "../grid";
import { quantityOf, unitOf } from "../headings";
import { isMadeUp, isNamedAs, isTime, namesNoHop } from "../names";
import type { Selection } from "../rules/columns";
import { couldBeEfficiency } from "../rules/efficiencies";
import {
  firstRepeat,
  firstUnjoinedLink,
  isConstant,
  isLabels,
  isNumbering,
  isWhole,
  LONG_CHAIN,
  namesOtherOrder,
  repeatsInTurn,
} from "../rules/patterns";
import type { Source } from "../source";
import type { Casting } from "./proposals";
import { isCounter, mayBeGains, unitsFor } from "./units";

type Arrangement = Pick<Casting, "roles" | "route">;

const MOST_KEYS = 4;

/** Beside a likely matrix, only a column whose heading names gains makes a table. */
export function tableCastings(
  source: Source,
  selection: Selection,
  isLikelyMatrix: boolean,
): Casting[] {
  const isMatrix = isLikelyMatrix || (selection.chosen?.length ?? 0) > 1;
  const choices = gainChoices(source, selection).filter(
    ({ gains }) => !isMatrix || quantityOf(gains[0].name),
  );
  const isNamed = choices.some(({ gains }) => quantityOf(gains[0].name));
  const taken = choices.map(({ gains }) => gains[0].index);
  const others = selection.all.filter(({ index }) => !taken.includes(index));
  const arrangements =
    logArrangements(source, others) ?? hopArrangements(selection, others, isNamed);
  return choices.flatMap((choice) =>
    arrangements.map((arrangement) => ({ ...choice, ...arrangement })),
  );
}

/** Named gains first, then those with a unit. A distance comes last, and not at all beside a named loss. */
function gainChoices(
  source: Source,
  { all, chosen }: Selection,
): Pick<Casting, "values" | "gains">[] {
  const { values } = source.told;
  const isKey = ({ name }: Column): boolean => isNamedAs(name, "likeHop", "likeSample");
  const possible =
    chosen?.length === 1
      ? chosen
      : (chosen ?? all).filter((column) => mayBeGains(column) && !isKey(column));
  const isHeaded = ({ name }: Column): boolean => !!(quantityOf(name) ?? unitOf(name));
  // Beside a loss, a column of fractions is no second set of gains.
  const isMinor = (column: Column): boolean =>
    !isHeaded(column) && couldBeEfficiency(column) && !(column.at(0) < 0.05);
  const major = possible.filter(
    (column) =>
      !isMinor(column) && (isHeaded(column) || !namesNoHop(column.name) || /^d/i.test(column.name)),
  );
  const choices = (major.length > 0 ? major : possible).flatMap((column) =>
    unitsFor([column], values).map((unit) => ({ values: unit, gains: [column] })),
  );
  const rank = ({ values: unit, gains: [column] }: (typeof choices)[number]): number => {
    if (unit === "distance-m") return 4;
    if (quantityOf(column.name)) return unit === "rssi-dbm" ? 1 : 0;
    // With no unit, a number as small as a distance is no likely loss.
    if (isHeaded(column)) return 2;
    return unitsFor([column]).includes(unit) ? 3 : 5;
  };
  const best = Math.min(...choices.map(rank));
  const worst = best === 0 ? 2 : Math.max(best, 4);
  return choices.filter((choice) => rank(choice) <= worst).sort((a, b) => rank(a) - rank(b));
}

/** Nothing, unless the rows are readings of links. */
function logArrangements(source: Source, columns: Column[]): Arrangement[] | undefined {
  const route = source.options.route?.map(String);
  if (route) {
    const holding = (node: string): Column[] =>
      columns.filter((column) => !column.every((_, row) => column.text(row) !== node));
    const [sender] = holding(route[0]).filter((column) => holding(route[1]).includes(column));
    const receiver = holding(route[route.length - 1]).find(
      (column) => column !== sender && holding(route[1]).includes(column),
    );
    return sender && receiver
      ? [{ roles: { source: [sender], destination: [receiver] }, route }]
      : [];
  }
  const sender = columns.find(({ name }) => isNamedAs(name, "sender"));
  const receiver = columns.find(({ name }) => isNamedAs(name, "receiver"));
  const hasKey = columns.some(({ name }) => isNamedAs(name, "hop", "likeSample"));
  if (!sender || !receiver || hasKey || !firstUnjoinedLink(sender, columns, "rssi-dbm"))
    return undefined;
  const only = onlyRoute(sender, receiver);
  if (only) return [{ roles: { source: [sender], destination: [receiver] }, route: only }];
  return firstRepeat(sender) < 0 ? undefined : [];
}

/** The nodes in order, if the links form one chain and nothing else. */
function onlyRoute(sender: Column, receiver: Column): string[] | undefined {
  const next = new Map<string, string>();
  for (let row = 0; row < sender.grid.rows; row++) {
    const from = sender.text(row);
    const to = receiver.text(row);
    if ((next.get(from) ?? to) !== to || next.size > LONG_CHAIN) return undefined;
    next.set(from, to);
  }
  const receivers = new Set(next.values());
  const route = [...next.keys()].filter((node) => !receivers.has(node));
  if (route.length !== 1 || receivers.size !== next.size) return undefined;
  for (let node = next.get(route[0]); node !== undefined; node = next.get(node)) route.push(node);
  return route.length === next.size + 1 ? route : undefined;
}

/** Which columns number the hops and label the realisations. */
function hopArrangements(
  { grid, given }: Selection,
  columns: Column[],
  hasNamedGains: boolean,
): Arrangement[] {
  if (given.hop?.length && given.sample) return [{ roles: {} }];
  const keys = columns
    .filter(
      (column) =>
        (isLabels(column) || isCounter(column) || isTime(column.name)) && !isConstant(column),
    )
    .filter(({ name }) => !isNamedAs(name, "surroundings"));
  const mayBeHop = (column: Column): boolean =>
    !isNamedAs(column.name, "likeSample") &&
    !isTime(column.name, column.text(0)) &&
    (isLabels(column) || isNumbering(column));
  const mayBeSample = ({ name }: Column): boolean =>
    !isNamedAs(name, "likeHop", "sender", "receiver");
  // Hops usually take turns, while a realisation's rows stand together.
  const likeness = (column: Column): number =>
    2 * Number(isNamedAs(column.name, "likeHop")) + Number(column.key(0) !== column.key(1));
  const repeating = keys
    .filter(
      (column) =>
        firstRepeat(column) >= 0 &&
        (repeatsInTurn(column) ||
          isNamedAs(column.name, "likeHop", "likeSample") ||
          isWhole(column)),
    )
    .slice(0, MOST_KEYS)
    .sort((a, b) => likeness(b) - likeness(a));
  const hops = given.hop ?? repeating.filter(mayBeHop);
  const samples = given.sample ?? repeating.filter(mayBeSample);
  const pairs = hops.flatMap((hop) =>
    samples.filter((sample) => sample !== hop).map((sample) => ({ hop: [hop], sample: [sample] })),
  );
  const singles = [
    ...samples.filter((sample) => likeness(sample) === 0).map((sample) => ({ sample: [sample] })),
    ...hops.map((hop) => ({ hop: [hop] })),
    ...samples.filter((sample) => likeness(sample) > 0).map((sample) => ({ sample: [sample] })),
  ];
  const several: Casting["roles"][] = pairs.length > 0 ? pairs : singles;
  const isKeyed =
    repeating.some(({ name }) => isNamedAs(name, "likeHop", "likeSample")) || pairs.length > 0;
  const isSeries = keys.some((column) => isTime(column.name, column.text(0)));
  const isShort = grid.rows <= LONG_CHAIN || (hasNamedGains && several.length === 0 && !isSeries);
  const one =
    isShort && !isKeyed
      ? oneChain(keys.filter((column) => firstRepeat(column) < 0 && mayBeHop(column)))
      : [];
  return [...several, ...one].map((roles) => ({ roles }));
}

/** All the rows as one realisation. */
function oneChain(keys: Column[]): Casting["roles"][] {
  const names = keys.find((column) => isLabels(column) && namesOtherOrder(column, false));
  if (names) return [{ hop: [names] }];
  const numbers = keys.filter(
    (column) => isNumbering(column) && (column.name !== "" || !column.grid.header),
  );
  const hop = numbers.find(({ name }) => isNamedAs(name, "likeHop")) ?? numbers[0];
  if (!hop) return [{}];
  return isNamedAs(hop.name, "hop") || isMadeUp(hop.name)
    ? [{ hop: [hop] }]
    : [{ hop: [hop] }, { hop: [] }];
}
