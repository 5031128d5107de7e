/** A table: one row a hop. */
import { describeValue, InputError, inRange, wholeNumber } from "../../model/checks";
import { MAX_RELAYS } from "../../model/network";
import { unescapeFormula } from "../../tables/csv";
import type { Column } from "../grid";
import { namesEfficiency, quantityOf, suggestsEfficiency } from "../headings";
import { isNamedAs, inChainOrder } from "../names";
import { NO_COLUMN } from "../roles";
import { Source } from "../source";
import { noteIgnored, refuseRoles, type Selection } from "./columns";
import { raiseDoubts } from "./doubts";
import { couldBeEfficiency, efficiencyReader, relayEfficiencies } from "./efficiencies";
import { readGains, refuseNoNumber, type GainsRead } from "./gains";
import { distinctTexts, isLabels, isWhole, namesOtherOrder, rangeOf } from "./patterns";
import { groupInTurn, groupRows, placeRows, type HopNumbering } from "./samples";
import { findHopColumn, findSampleColumn, onlyColumn, type GainColumn } from "./table-columns";

export function readTable(source: Source, selection: Selection, gain: GainColumn): GainsRead {
  const { grid, all, chosen, given } = selection;
  const { column, quantity } = gain;
  refuseRoles(
    source,
    selection,
    ["source", "destination"],
    `a table, without ${source.say("route")}`,
  );
  if ((given.efficiency?.length ?? 0) > 1) {
    source.refuse("a table with a row for each hop has one column of efficiencies");
  }
  const others = all.filter(
    ({ index }) => index !== column.index && index !== column.partner?.index,
  );
  const hop = given.hop ? given.hop.at(0) : findHopColumn(source, others);
  const sample = given.sample ? given.sample.at(0) : findSampleColumn(source, others, hop);
  const efficiency = given.efficiency
    ? given.efficiency.at(0)
    : onlyColumn(source, others, "efficiency", namesEfficiency);
  const ignored = others.filter((other) => ![sample, hop, efficiency].includes(other));

  const isSettled = hop || given.hop || chosen;
  const telling = isSettled ? [] : ignored.filter(({ name }) => !isNamedAs(name, "surroundings"));
  const beside = telling.map((other) => ({
    column: other,
    gain: column,
    quantity,
    sample,
    others: ignored,
  }));
  raiseDoubts(source, "labels", telling);
  raiseDoubts(source, "ignored", beside, grid.header?.place);
  const lacksEfficiency = !efficiency && !given.efficiency;
  if (lacksEfficiency && !source.told.isExplicit)
    raiseDoubts(source, "spare", ignored, grid.header?.place);

  const numbering = hop && (isLabels(hop) ? hopsByName(source, hop) : hopsByNumber(source, hop));
  const groups =
    numbering && given.hop && !sample
      ? groupInTurn(grid, numbering.hopOf)
      : groupRows(source, grid, sample);
  const label = (index: number): string =>
    sample ? unescapeFormula(sample.text(groups.firstRows[index])) : String(index + 1);
  const within = (index: number): string =>
    sample || groups.firstRows.length > 1 ? ` in sample ${describeValue(label(index))}` : "";
  const { hops, rowAt } = placeRows(source, grid, groups, numbering, within);
  const gains = readGains(source, selection, [column], quantity, rowAt);
  if (
    numbering?.firstHop === 0 &&
    !given.hop &&
    column.at(rowAt[0]) === 0 &&
    quantity.endsWith("-db")
  ) {
    source.fail(grid.place(rowAt[0]), "hop 0 has no loss. If this row is the source, remove it");
  }
  const efficienciesIn = (from: Column, asked: Source, isGiven: boolean): Float64Array => {
    const ofRow = efficiencyReader(asked, from, isGiven);
    return relayEfficiencies(rowAt.length, hops, (at) => ofRow(rowAt[at]));
  };
  const efficiencies = efficiency && efficienciesIn(efficiency, source, !!given.efficiency);

  const likeEfficiency = ignored.filter(
    (other) =>
      lacksEfficiency &&
      (suggestsEfficiency(other.name) || (couldBeEfficiency(other) && !isWhole(other))) &&
      succeeds(() => efficienciesIn(other, new Source({}), true)),
  );
  const distances = ignored.filter(({ name }) => !chosen && quantityOf(name) === "distance-m");
  for (const other of distances)
    source.note(`reading ${column.title}, and not the distances in ${other.title}`);
  for (const other of likeEfficiency) noteEfficiency(source, selection, gain, other);
  noteIgnored(
    source,
    ignored.filter((other) => !distances.includes(other) && !likeEfficiency.includes(other)),
  );

  const uses = [
    sample && `realisations by ${sample.label}`,
    hop ? `hops by ${hop.label}` : "hops in the rows' order",
    efficiency && `with ${efficiency.label}`,
  ];
  return {
    hops,
    gains,
    efficiencies,
    sample: label,
    quantity,
    columns: [column],
    unnumbered: !hop && !sample,
    arrangement: uses.filter(Boolean).join(", "),
  };
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The roles in this note keep whatever the user has said already. */
function noteEfficiency(
  source: Source,
  { chosen, given }: Selection,
  gain: GainColumn,
  column: Column,
): void {
  const columns: Record<string, number | number[] | string> = {};
  for (const [role, [first]] of Object.entries(given))
    columns[role] = first ? first.index + 1 : NO_COLUMN;
  const { index, partner } = gain.column;
  if (chosen)
    columns[source.told.values ?? gain.quantity] = partner
      ? [index + 1, partner.index + 1]
      : index + 1;
  columns.efficiency = column.index + 1;
  source.note(
    `ignoring ${column.title}. If it holds the relays' efficiencies, give ${source.say({ columns })}`,
  );
}

function hopsByNumber(source: Source, column: Column): HopNumbering {
  const firstHop = rangeOf(column).least === 0 ? 0 : 1;
  const range = wholeNumber(firstHop, MAX_RELAYS + firstHop);
  const hopOf = (row: number): number => {
    const number = column.at(row);
    if (Number.isNaN(number) || column.imaginaryAt(row) !== 0) refuseNoNumber(source, column, row);
    if (inRange(number, range)) return number + 1 - firstHop;
    return source.fail(
      column.grid.place(row),
      `hop must be ${range.allowed}; got ${String(number)}`,
    );
  };
  return { hopOf, firstHop };
}

/** In the order that names such as "S-R" or "hop2" give, or else in that of their first rows. */
function hopsByName(source: Source, column: Column): HopNumbering {
  const names = distinctTexts(column).map((name) => ({ name }));
  const ordered = namesOtherOrder(column, false) ? inChainOrder(names) : names;
  const numbers = new Map(ordered.map(({ name }, k) => [name, k + 1]));
  const hopOf = (row: number): number =>
    numbers.get(column.text(row)) ??
    source.fail(
      column.grid.place(row),
      `${describeValue(column.text(row))} is no hop of the chain; remove its rows`,
    );
  return { hopOf, firstHop: 1 };
}
