import { describeValue } from "../../model/checks";
import { Column, columnsOf, type CellGrid } from "../grid";
import { plainName } from "../headings";
import { imaginaryNames } from "../names";
import { allRoles, NO_COLUMN, sideRoles, type ColumnName, type SideRole } from "../roles";
import { listed, type Source } from "../source";

export interface Selection {
  grid: CellGrid;
  /** The columns that the user gave no side role, with real and imaginary parts paired. */
  all: Column[];
  /** The gains that the user named, in their order. */
  chosen?: Column[];
  /** The columns that the user gave each side role; an empty list for "none". */
  given: Partial<Record<SideRole, Column[]>>;
}

export function chooseColumns(source: Source, grid: CellGrid): Selection {
  const columns = columnsOf(grid);
  const paired = pairedByName(columns);
  const find = (names: readonly ColumnName[]): Column[] => {
    // The flag splits a heading such as "Loss, dB" at its comma.
    const whole = columns.filter(({ name }) => name.replace(/\s*,\s*/g, ",") === names.join());
    if (names.length > 1 && whole.length === 1) return whole;
    return names.map((name) => findColumn(source, paired, columns, name));
  };
  const given: Selection["given"] = {};
  for (const role of sideRoles) {
    const names = source.told.roles[role];
    if (!names) continue;
    const isNone = names.join() === NO_COLUMN && !grid.header?.names.includes(NO_COLUMN);
    given[role] = isNone ? [] : find(names);
    if (role !== "efficiency" && given[role].length > 1) {
      source.refuse(`${source.say("columns")} gives the role ${role} to more than one column`);
    }
  }
  const named = source.told.gains && find(source.told.gains);
  const aside = Object.values(given).flatMap((list) => list.map(({ index }) => index));
  const used = [...aside, ...(named ?? []).map(({ index }) => index)];
  if (new Set(used).size < used.length) {
    source.refuse(`${source.say("columns")} names one column twice`);
  }
  const isFree = ({ index }: Column): boolean => !aside.includes(index);
  const all = paired.filter(isFree);
  const chosen = named ?? (grid.header?.chosen ? columns.filter(isFree) : undefined);
  const half =
    chosen &&
    pairedByName(chosen).find(
      ({ index, partner }) =>
        !partner &&
        all.some((pair) => pair.partner && [pair.index, pair.partner.index].includes(index)),
    );
  if (half) source.note(`${half.title} is read without the other half of its complex number`);
  return { grid, all, chosen: chosen && pairedByName(chosen), given };
}

/** No role is passed over in silence. */
export function refuseRoles(
  source: Source,
  { given }: Selection,
  idle: SideRole[],
  layout: string,
): void {
  const role = idle.find((candidate) => given[candidate]?.length);
  if (role) source.unclear(undefined, `the role ${role} has no meaning in ${layout}`);
}

/** By its name, with or without its unit, or the name that its two parts share, or its number from 1. */
function findColumn(
  source: Source,
  paired: Column[],
  columns: Column[],
  wanted: string | number,
): Column {
  const text = String(wanted);
  const exact = columns.filter(({ name }) => name === text);
  const loose = [...columns, ...paired.filter(({ partner }) => partner)].filter(
    ({ name }) => name !== "" && plainName(name) === plainName(text),
  );
  const withoutUnit = columns.filter(({ name }) => name.replace(/ ?[([].*/, "") === text);
  const byNumber = columns.slice(Number(text) - 1, Number(text));
  const byText = /^\d+$/.test(text) ? [exact, byNumber] : [exact, loose, withoutUnit];
  const ways = typeof wanted === "number" && Number.isInteger(wanted) ? [byNumber, exact] : byText;
  const found = ways.find(({ length }) => length > 0) ?? [];
  if (found.length === 1) return found[0];
  const cause = found.length > 1 ? "several columns are" : "no column is";
  const roles = text.includes("=") ? `, and the roles are ${allRoles.join(", ")}` : "";
  return source.unclear(
    columns[0].grid.header?.place,
    `${cause} called ${describeValue(text)}${roles}`,
  );
}

/** Two columns whose names differ only as "re" and "im" do are one complex column. */
export function pairedByName(columns: Column[]): Column[] {
  const byName = new Map<string, Column[]>();
  for (const column of columns) {
    const name = column.name.toLowerCase();
    byName.set(name, [...(byName.get(name) ?? []), column]);
  }
  const taken = new Set<Column>();
  const pair = (column: Column): Column => {
    for (const { name, shared } of column.partner || taken.has(column)
      ? []
      : imaginaryNames(column.name)) {
      const partner = byName.get(name)?.find((other) => !taken.has(other));
      if (!partner) continue;
      taken.add(partner);
      return new Column(
        column.grid,
        column.index,
        shared || `${column.name}+${partner.name}`,
        partner,
      );
    }
    return column;
  };
  return columns.map(pair).filter((column) => !taken.has(column));
}

/** For "coefficient-pairs": each real part stands just before its imaginary part. */
export function pairedInOrder(source: Source, columns: Column[]): Column[] {
  if (columns.every(({ partner }) => partner)) return columns;
  if (columns.length % 2 === 1) {
    source.unclear(
      undefined,
      `${columns.length} columns cannot be pairs of a real and an imaginary part`,
    );
  }
  return columns
    .filter((_, i) => i % 2 === 0)
    .map(({ grid, index }, i) => {
      const partner = columns[2 * i + 1];
      return new Column(grid, index, `${index + 1}+${partner.index + 1}`, partner);
    });
}

export function noteIgnored(source: Source, ignored: Column[]): void {
  if (ignored.length === 0) return;
  const names = ignored.map(({ name, index }) => (name ? describeValue(name) : index + 1));
  source.note(`ignoring ${ignored.length > 1 ? "columns" : "column"} ${listed(names, 20)}`);
}
