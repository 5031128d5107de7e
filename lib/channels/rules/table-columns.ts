/** The part that each column plays in a table with one row a hop. */
import { describeValue } from "../../model/checks";
import type { Column } from "../grid";
import {
  namesEfficiency,
  quantityIn,
  quantityOf,
  unitOf,
  unitOfQuantity,
  type Quantity,
} from "../headings";
import { isNamedAs, isTableName } from "../names";
import type { Source } from "../source";
import { pairedInOrder, type Selection } from "./columns";
import { raiseDoubts } from "./doubts";
import { quantities } from "./gains";
import {
  firstRepeat,
  isConstant,
  isLabels,
  isNumbering,
  isWhole,
  levelDb,
  rangeOf,
} from "./patterns";

export interface GainColumn {
  column: Column;
  quantity: Quantity;
}

/** Hops of one chain are seldom further apart. */
const ALIKE_DB = 20;

/** The one column of gains, or none if the grid is a matrix. */
export function findGainColumn(source: Source, selection: Selection): GainColumn | undefined {
  const { all, chosen, given } = selection;
  const { values, isExplicit } = source.told;
  if (chosen && values === "coefficient-pairs") {
    const pairs = chosen.length <= 2 ? pairedInOrder(source, chosen) : [];
    return pairs.length === 1 ? { column: pairs[0], quantity: "coefficient" } : undefined;
  }
  if (chosen && isExplicit) {
    return chosen.length === 1 ? { column: chosen[0], quantity: values as Quantity } : undefined;
  }
  const isKey = ({ name }: Column): boolean =>
    isNamedAs(name, "likeHop", "likeSample", "sender", "receiver") || namesEfficiency(name);
  const rest = chosen ? chosen.filter((column) => chosen.length === 1 || !isKey(column)) : all;
  if (chosen && rest.length !== 1) return undefined;

  const column = namedColumn(source, rest);
  if (column) {
    const named = quantityOf(column.name) as Quantity;
    if (!chosen && isTitle(source, all, column, named)) return undefined;
    const quantity = quantityToFollow(source, column, named, !!chosen);
    const beside = quantity === "distance-m" && !chosen && !values ? all : [];
    const subjects = beside.filter((other) => other !== column && !isKey(other));
    raiseDoubts(source, "besideDistance", subjects, column.grid.header?.place);
    if (!chosen) raiseDoubts(source, "besideGains", all, column.grid.header?.place);
    return { column, quantity };
  }

  // A single column of another name, beside one that numbers the hops or names their ends.
  const others = chosen ? rest : all.filter((other) => !isKey(other) && other.name !== "");
  const quantity = others[0]?.partner ? "coefficient" : values;
  if (others.length !== 1 || !quantity || quantity === "coefficient-pairs") return undefined;
  // "link1, link" would be a matrix: a column of hop numbers has to look like one.
  const numbersHops =
    given.hop ?? all.some((other) => isNamedAs(other.name, "likeHop") && isNumbering(other));
  if (!chosen && !source.options.route && !numbersHops) return undefined;
  if (!chosen) raiseDoubts(source, "units", [{ columns: others, quantity }]);
  return { column: others[0], quantity };
}

/** The one column whose heading names gains. What was measured comes before a model's distance. */
function namedColumn(source: Source, columns: Column[]): Column | undefined {
  const { values } = source.told;
  const hasSentPower = source.options.txPowerDbm !== undefined;
  const preferences: ((quantity: Quantity) => boolean)[] = [
    (quantity) => quantity === values || (quantity === "rssi-dbm" && hasSentPower),
    (quantity) => quantity !== "distance-m" && quantity !== "rssi-dbm",
    (quantity) => quantity === "distance-m",
    (quantity) => quantity === "rssi-dbm",
  ];
  const named = columns.filter(({ name }) => quantityOf(name, values));
  const [first, second] =
    preferences
      .map((prefers) => named.filter(({ name }) => prefers(quantityOf(name) as Quantity)))
      .find(({ length }) => length > 0) ?? [];
  if (second) {
    source.unclear(
      first.grid.header?.place,
      `${first.title} and ${second.title} may each hold the gains`,
    );
  }
  return first;
}

/** The user's unit beats the heading's, unless it suggests that another column was meant. */
function quantityToFollow(
  source: Source,
  column: Column,
  named: Quantity,
  isChosen: boolean,
): Quantity {
  const { values } = source.told;
  if (values === undefined || values === named) return named;
  const conflict = `${column.title} names ${quantities[named].words}, but ${source.say({ values })}`;
  const unit = unitOf(column.name);
  if (values === "coefficient-pairs" || (!isChosen && unit && unit !== unitOfQuantity[values])) {
    source.unclear(column.grid.header?.place, `${conflict} is given`);
  }
  if (unit) source.note(`${conflict} is followed`);
  return values;
}

/** "# channel power gain" has a word for each of three columns, which may all be hops. */
function isTitle(source: Source, all: Column[], column: Column, named: Quantity): boolean {
  const { header } = column.grid;
  const { values } = source.told;
  const others = all.filter((other) => other !== column);
  if (!header?.mayBeProse || others.length === 0 || named === "distance-m") return false;
  const numbersRows = (other: Column): boolean =>
    isNumbering(other) ||
    (isWhole(other) &&
      (!isWhole(column) ||
        (isNamedAs(other.name, "likeSample") && [0, 1].includes(rangeOf(other).most))));
  // The word "hop" heads a column only if whole numbers from about 1 stand under it.
  const fitsName = (other: Column): boolean => {
    if (isNamedAs(other.name, "hop")) return isWhole(other) && rangeOf(other).least <= 2;
    if (isNamedAs(other.name, "sample")) return isWhole(other) || isLabels(other);
    return isTableName(other.name);
  };
  if (others.some((other) => fitsName(other) || numbersRows(other))) return false;
  const quantity = quantityIn(values ?? named);
  const level = levelDb(source, column, quantity);
  const levels = others.map((other) => levelDb(source, other, quantity));
  const highest = source.options.allowGainAboveOne || source.options.extraLossDb ? ALIKE_DB : 0;
  if (!levels.every((other) => other <= highest)) return false;
  const alike = levels.every((other) => Math.abs(other - level) <= ALIKE_DB);
  if (values && (alike || values !== named)) return true;
  if (!values && !alike) return false;
  return source.unclear(
    header.place,
    `${describeValue(header.text)} may be a title over ${all.length} hops, or name the columns of a table`,
  );
}

/** The column whose heading gives it a role, if there is one. */
export function onlyColumn(
  source: Source,
  columns: Column[],
  role: string,
  isNamed: (heading: string) => boolean,
): Column | undefined {
  const [first, second] = columns.filter(({ name }) => isNamed(name));
  if (second) {
    source.unclear(
      first.grid.header?.place,
      `${first.title} and ${second.title} may each be the ${role}`,
    );
  }
  return first;
}

/** `sample`, or else the one column with a name such as "trial" that groups the rows. */
export function findSampleColumn(
  source: Source,
  columns: Column[],
  hop?: Column,
): Column | undefined {
  const exact = onlyColumn(source, columns, "sample", (name) => isNamedAs(name, "sample"));
  if (exact) return exact;
  const repeats = (column: Column): boolean => firstRepeat(column) >= 0;
  // Where each hop comes once there is one realisation, whichever run measured it.
  if (hop && !repeats(hop)) return undefined;
  const grouping = columns.filter(
    (column) => isNamedAs(column.name, "likeSample") && !isConstant(column) && repeats(column),
  );
  return onlyColumn(source, grouping, "sample", () => true);
}

/** `hop`, or else a column with a name such as "hop_index" that numbers the hops. */
export function findHopColumn(source: Source, columns: Column[]): Column | undefined {
  const numbersHops = (column: Column): boolean =>
    isNamedAs(column.name, "likeHop") && isNumbering(column);
  const hop = onlyColumn(source, columns, "hop", (name) => isNamedAs(name, "hop"));
  // Names such as "S → R1" are labels like any others, and the rows then count in order.
  if (hop && isLabels(hop)) return undefined;
  return hop ?? columns.find(numbersHops);
}
