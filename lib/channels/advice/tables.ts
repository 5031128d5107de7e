/** The ways to take a grid as a table with a row for each hop, or as a log of links. */
import type { Column } from "../grid";
import { quantitiesSuggested, quantityOf, unitOf } from "../headings";
import { isMadeUp, isNamedAs, isTime, namesNoHop, namesOneHop } from "../names";
import type { Selection } from "../rules/columns";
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
import type { Casting } from "./casting";
import { isCounter, isLikeFraction, mayBeGains, unitsFor } from "./units";

type GainChoice = Pick<Casting, "values" | "gains">;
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

/** How well a column's heading and numbers vouch for its gains, the best first. */
enum Evidence {
  NamedGain,
  NamedRssi,
  Unit,
  Size,
  Distance,
  None,
}

/** A distance is not offered beside a named gain, and a mere number not beside anything better. */
function gainChoices(source: Source, { all, chosen }: Selection): GainChoice[] {
  const isKey = ({ name }: Column): boolean => isNamedAs(name, "likeHop", "likeSample");
  const possible =
    chosen?.length === 1
      ? chosen
      : (chosen ?? all).filter((column) => mayBeGains(column) && !isKey(column));
  const major = possible.filter((column) => !isSideColumn(column));
  const choices = (major.length > 0 ? major : possible).flatMap((column) =>
    unitsFor([column], source.told.values).map((values) => ({ values, gains: [column] })),
  );
  const best = Math.min(...choices.map(evidenceFor));
  const worst = best === Evidence.NamedGain ? Evidence.Unit : Math.max(best, Evidence.Distance);
  return choices
    .filter((choice) => evidenceFor(choice) <= worst)
    .sort((a, b) => evidenceFor(a) - evidenceFor(b));
}

/** Beside a loss, a column of fractions or of phases is no second set of gains. */
function isSideColumn(column: Column): boolean {
  const { name } = column;
  if (quantityOf(name) || unitOf(name) || quantitiesSuggested(name).length > 0) return false;
  return isLikeFraction(column) || namesNoHop(name);
}

function evidenceFor({ values, gains: [column] }: GainChoice): Evidence {
  if (values === "distance-m") return Evidence.Distance;
  if (quantityOf(column.name))
    return values === "rssi-dbm" ? Evidence.NamedRssi : Evidence.NamedGain;
  if (unitOf(column.name)) return Evidence.Unit;
  return unitsFor([column]).includes(values) ? Evidence.Size : Evidence.None;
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
  const keys = columns.filter(tellsRowsApart);
  const repeating = keys
    .filter(groupsRows)
    .slice(0, MOST_KEYS)
    .sort((a, b) => hopLikeness(b) - hopLikeness(a));
  const hops = given.hop ?? repeating.filter(mayBeHop);
  const samples = given.sample ?? repeating.filter(mayBeSample);
  const pairs = hops.flatMap((hop) =>
    samples.filter((sample) => sample !== hop).map((sample) => ({ hop: [hop], sample: [sample] })),
  );
  const byHop = hops.map((hop) => ({ hop: [hop] }));
  if (pairs.length > 0) {
    // The readings of each hop may have times of their own, and then go together in turn.
    const inTurn = samples.every(({ name }) => isTime(name)) ? byHop : [];
    return [...pairs, ...inTurn].map((roles) => ({ roles }));
  }

  const bySample = samples.map((sample) => ({ sample: [sample] }));
  const standTogether = samples.length > 0 && samples.every((sample) => hopLikeness(sample) === 0);
  const several = standTogether ? [...bySample, ...byHop] : [...byHop, ...bySample];
  const isKeyed = repeating.some(
    (column) => namesHops(column) || isNamedAs(column.name, "likeSample"),
  );
  const isSeries = keys.some((column) => isTime(column.name, column.text(0)));
  const mayBeOneChain =
    grid.rows <= LONG_CHAIN || (hasNamedGains && several.length === 0 && !isSeries);
  const unique = keys.filter((column) => firstRepeat(column) < 0 && mayBeHop(column));
  const one = mayBeOneChain && !isKeyed ? oneChain(unique) : [];
  return [...several, ...one].map((roles) => ({ roles }));
}

function tellsRowsApart(column: Column): boolean {
  const isKey = isLabels(column) || isCounter(column) || isTime(column.name);
  return isKey && !isConstant(column) && !isNamedAs(column.name, "surroundings");
}

function groupsRows(column: Column): boolean {
  if (firstRepeat(column) < 0) return false;
  return (
    repeatsInTurn(column) || isWhole(column) || isNamedAs(column.name, "likeHop", "likeSample")
  );
}

function namesHops(column: Column): boolean {
  return isNamedAs(column.name, "likeHop") || namesOneHop(column.text(0));
}

function mayBeHop(column: Column): boolean {
  if (isNamedAs(column.name, "likeSample") || isTime(column.name, column.text(0))) return false;
  return isLabels(column) || isNumbering(column);
}

function mayBeSample(column: Column): boolean {
  return !namesHops(column) && !isNamedAs(column.name, "sender", "receiver");
}

/** Hops usually take turns, while a realisation's rows stand together. */
function hopLikeness(column: Column): number {
  return 2 * Number(namesHops(column)) + Number(column.key(0) !== column.key(1));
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
