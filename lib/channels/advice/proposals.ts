/** The readings of a grid that are worth a trial, the likeliest first. */
import { InputError } from "../../model/checks";
import { columnsOf, type CellGrid, type Column } from "../grid";
import { namesEfficiency, suggestsEfficiency } from "../headings";
import { isMadeUp, isNamedAs, isTime, mainFamily, namesOneHop } from "../names";
import { chooseColumns, pairedByName, type Selection } from "../rules/columns";
import { couldBeEfficiency } from "../rules/efficiencies";
import { turnedIfPossible } from "../rules/orientation";
import {
  firstValues,
  hasHeadingsDown,
  isLabels,
  isNumbering,
  rises,
  SHORT_CHAIN,
} from "../rules/patterns";
import type { Advised, Source } from "../source";
import { proposalOf, type Casting, type Proposal } from "./casting";
import { matrixCastings } from "./matrices";
import { tableCastings } from "./tables";
import { isLikeFraction, kindOf, mayBeGains } from "./units";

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
  // Each of many runs by itself is no reading worth a line.
  if (isLikelier && namesHopsDown(grid) && others.length > 3) return across();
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
  const kept = columns.filter((column) => !mayLabelHops(column));
  if (kept.length < 2) return false;
  const { grid } = kept[0];
  const first = kept.slice(0, 20);
  if (!first.every(mayBeGains) || new Set(first.map(kindOf)).size > 1) return false;
  if (namesHopsDown(grid)) return true;
  const isLabelled = kept.length < columns.length && !kept.some(({ name }) => namesOneHop(name));
  const isUnnamed = kept.every(({ name }) => isMadeUp(name));
  const hasFewRows = grid.rows > 1 && (grid.rows <= SHORT_CHAIN || grid.rows < grid.width);
  return hasFewRows && (isUnnamed || isLabelled || areRuns(kept));
}

function mayLabelHops(column: Column): boolean {
  if (column.index > 0) return false;
  if (!column.grid.header) return isLabels(column) || (isNumbering(column) && rises(column));
  return (
    isLabels(column) &&
    !isNamedAs(column.name, "likeSample") &&
    !isTime(column.name, column.text(0))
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

  const areLinear = casting.values === "gain" || casting.values.startsWith("coefficient");
  const columns =
    suggested.length > 0 || (areLinear && gains.length > 1)
      ? suggested
      : free.filter((column) => isLikeFraction(column) && column.at(0) !== 1);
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
