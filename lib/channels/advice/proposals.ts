/** The readings of a grid that are worth a trial, the likeliest first. */
import { InputError } from "../../model/checks";
import { columnsOf, type CellGrid, type Column } from "../grid";
import {
  namesEfficiency,
  suggestsEfficiency,
  unitOf,
  namesSentPower,
  quantitiesSuggested,
  type Quantity,
} from "../headings";
import { isMadeUp, isNamedAs, mainFamily, namesOneHop } from "../names";
import { NO_COLUMN, sideRoles, type SideRole, type Values } from "../roles";
import { chooseColumns, pairedByName, type Selection } from "../rules/columns";
import { couldBeEfficiency } from "../rules/efficiencies";
import { gainLaw } from "../rules/gains";
import { turnedIfPossible } from "../rules/orientation";
import {
  firstValues,
  hasHeadingsDown,
  isConstant,
  isLabels,
  isNumbering,
  LONG_CHAIN,
  rises,
  SHORT_CHAIN,
} from "../rules/patterns";
import { SENT_POWER, type Advised, type Source } from "../source";
import { matrixCastings } from "./matrices";
import { tableCastings } from "./tables";
import { mayBeGains, unitsFor } from "./units";

/** The role of each column that counts. An empty list says that none has the role. */
export interface Casting {
  values: Values;
  gains: Column[];
  roles: Partial<Record<SideRole, Column[]>>;
  route?: string[];
}

export interface Proposal {
  /** Ways to ask for it, the shortest first. */
  spellings: Advised[];
  /** How many hops it has, where a short spelling may give another reading. */
  hops?: number;
}

export function proposalsFor(source: Source, grid: CellGrid, given: Advised): Proposal[] {
  const turned = turnedIfPossible(grid);
  const across = (): Proposal[] =>
    turned ? inOrientation(source, turned, { ...given, transpose: true }) : [];
  if (given.transpose) return across();
  if (hasHeadingsDown(grid) && given.transpose === undefined) return across();
  const down = inOrientation(source, grid, given);
  if (given.transpose === false || given.route || source.told.gains) return down;
  const others = columnsOf(grid).slice(namesHopsDown(grid) ? 1 : 0);
  if (!mayBeRealisations(others)) return down;
  const isLikelier = namesHopsDown(grid)
    ? areRuns(others)
    : grid.width > Math.max(grid.rows, SHORT_CHAIN);
  return isLikelier ? [...across(), ...down] : [...down, ...across()];
}

/** Its first column numbers or names the hops, so a row is no realisation. */
function namesHopsDown(grid: CellGrid): boolean {
  const [first] = columnsOf(grid);
  const isNamed = isNamedAs(first.name, "likeHop") && (isLabels(first) || isNumbering(first));
  return isNamed || (isLabels(first) && namesOneHop(first.text(0)));
}

/** They are alike, their rows are few enough to be hops, and no heading says that they are hops. */
function mayBeRealisations(columns: Column[]): boolean {
  const kept = columns.filter(
    (column) =>
      column.index > 0 ||
      column.grid.header ||
      !(isLabels(column) || (isNumbering(column) && rises(column))),
  );
  if (kept.length < 2) return false;
  const { grid } = kept[0];
  const kindOf = (column: Column): string => {
    const [likeliest] = unitsFor([column]);
    return `${unitOf(column.name)} ${likeliest === "coefficient" ? "gain" : likeliest}`;
  };
  const first = kept.slice(0, 20);
  if (!first.every(mayBeGains) || new Set(first.map(kindOf)).size > 1) return false;
  if (namesHopsDown(grid)) return true;
  const isUnnamed = kept.every(({ name }) => isMadeUp(name));
  return (
    (isUnnamed || areRuns(kept)) &&
    grid.rows > 1 &&
    grid.rows < Math.max(grid.width, SHORT_CHAIN + 1)
  );
}

/** Their headings count, as "Run 1" and "Run 2" do, and name no hop. */
function areRuns(columns: Column[]): boolean {
  const family = mainFamily(columns.map(({ name }) => name));
  return (
    family !== undefined && (namesHopsDown(columns[0].grid) || isNamedAs(family, "likeSample"))
  );
}

function inOrientation(source: Source, grid: CellGrid, given: Advised): Proposal[] {
  const selection = selectionOf(source, grid);
  const hasHopsDown = !given.transpose && namesHopsDown(grid);
  const matrices =
    given.route || hasHopsDown ? { likely: [], possible: [] } : matrixCastings(source, selection);
  const tables = tableCastings(source, selection, matrices.likely.length > 0);
  return [...matrices.likely, ...tables, ...matrices.possible]
    .flatMap((casting, rank) => withEfficiencies(selection, casting, rank === 0))
    .map((casting) => proposalOf(source, selection, casting, given));
}

/** What the user said of the columns, unless it names one that is not there. */
function selectionOf(source: Source, grid: CellGrid): Selection {
  try {
    return chooseColumns(source, grid);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { grid, all: pairedByName(columnsOf(grid)), given: {} };
  }
}

/** With each column that may hold them. The likeliest casting comes without them too, unless it is sure. */
function withEfficiencies(
  { all, given }: Selection,
  casting: Casting,
  isLikeliest: boolean,
): Casting[] {
  const { gains, roles } = casting;
  if (given.efficiency || casting.route) return [casting];
  const used = [...gains, ...Object.values(roles).flat()].map(({ index }) => index);
  const free = all.filter(({ index }) => !used.includes(index));
  const suggested = free.filter(
    (column) => suggestsEfficiency(column.name) || namesEfficiency(column.name),
  );
  const isFraction = (column: Column): boolean =>
    couldBeEfficiency(column) && column.at(0) !== 1 && !(column.at(0) < 0.05);
  const areLinear = casting.values === "gain" || casting.values.startsWith("coefficient");
  const columns =
    suggested.length > 0 || (areLinear && gains.length > 1) ? suggested : free.filter(isFraction);
  if (columns.length === 0) return [casting];
  const isTable = gains.length === 1;
  const choices = isTable ? columns.slice(0, 2).map((column) => [column]) : [columns];
  const isSure =
    isTable &&
    columns.length === 1 &&
    namesEfficiency(columns[0].name) &&
    couldBeEfficiency(columns[0]);
  // An eta of 2.7 is more likely a path-loss exponent than a percentage.
  const isExponent = firstValues(columns[0]).every((value) => !(value <= 1 || value > 7));
  if (isLikeliest && !isSure) choices.splice(isExponent ? 0 : choices.length, 0, []);
  return choices.map((efficiency) => ({ ...casting, roles: { ...roles, efficiency } }));
}

function proposalOf(
  source: Source,
  selection: Selection,
  casting: Casting,
  given: Advised,
): Proposal {
  const { values, gains, route } = casting;
  const roles = { ...casting.roles, ...selection.given };
  const { txPowerDbm } = given;
  const kept = without(given, ["values", "columns", "txPowerDbm"]);
  const others: Advised = route ? { ...kept, route } : kept;
  if (values === "rssi-dbm" && !roles["tx-power-dbm"]?.length) {
    const sent = selection.all.find(({ name }) => namesSentPower(name));
    if (sent && (txPowerDbm === undefined || !isConstant(sent))) roles["tx-power-dbm"] = [sent];
    else others.txPowerDbm = txPowerDbm ?? SENT_POWER;
  }
  if (isNormalised(source, casting)) others.allowGainAboveOne = true;

  // In the order of the columns, as the message shows them.
  const named = sideRoles.flatMap((role) => (roles[role] ? [{ role, columns: roles[role] }] : []));
  const entries = [{ role: values, columns: gains }, ...named]
    .sort((a, b) => (a.columns[0]?.index ?? Infinity) - (b.columns[0]?.index ?? Infinity) || 0)
    .map(({ role, columns }) => [role, numbersOf(columns)]);
  const inFull: Advised = { columns: Object.fromEntries(entries), ...others };
  if (gains.length === 1 || roles.efficiency || roles["tx-power-dbm"])
    return { spellings: [inFull] };

  const hops = values === "coefficient-pairs" ? gains.length / 2 : gains.length;
  const isWhole = gains.length + (roles.sample?.length ?? 0) === selection.all.length;
  const isInOrder = gains.every(({ index }, i) => i === 0 || index > gains[i - 1].index);
  if (!isWhole || !isInOrder || given.columns) return { spellings: [inFull], hops };
  const upright = hops > LONG_CHAIN ? [{ values, transpose: false, ...others }] : [];
  return { spellings: [{ values, ...others }, ...upright, inFull], hops };
}

export function without(options: Advised, fields: (keyof Advised)[]): Advised {
  return Object.fromEntries(
    Object.entries(options).filter(([field]) => !fields.includes(field as keyof Advised)),
  );
}

function numbersOf(columns: Column[]): number | number[] | typeof NO_COLUMN {
  const numbers = columns.flatMap(({ index, partner }) =>
    partner ? [index + 1, partner.index + 1] : index + 1,
  );
  return numbers.length > 1 ? numbers : (numbers[0] ?? NO_COLUMN);
}

/** Its gains lie about 1, some of them above. */
function isNormalised(source: Source, { values, gains }: Casting): boolean {
  if (source.options.extraLossDb || !["gain", "gain-db", "coefficient"].includes(values))
    return false;
  if (gains.length === 1 && quantitiesSuggested(gains[0].name).length === 0) return false;
  const law = gainLaw(values as Quantity, source.options);
  const all = gains
    .slice(0, 20)
    .flatMap((column) =>
      firstValues(column).map((value, row) => law(value, column.imaginaryAt(row))),
    );
  return all.some((gain) => gain > 1) && all.every((gain) => gain < 20);
}
