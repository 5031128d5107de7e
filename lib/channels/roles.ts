/** The option `columns` in its two forms: a list of the columns of gains, or a role for each column. */
import { describeValue, InputError, reject } from "../model/checks";
import type { ReadOptions } from "./options";

export const valueChoices = [
  "gain",
  "gain-db",
  "path-loss-db",
  "coefficient",
  "coefficient-pairs",
  "rssi-dbm",
  "distance-m",
] as const;

/** The roles beside that of the gains. The last three are for measured links. */
export const sideRoles = [
  "hop",
  "sample",
  "efficiency",
  "source",
  "destination",
  "tx-power-dbm",
] as const;

export const allRoles: readonly string[] = [...valueChoices, ...sideRoles];

/** In place of a column, it says that none has this role, whatever the headings say. */
export const NO_COLUMN = "none";

export type Values = (typeof valueChoices)[number];
export type SideRole = (typeof sideRoles)[number];
/** A heading, or a number from 1. */
export type ColumnName = string | number;

/** What the user said about the columns. */
export interface Told {
  /** What the gains are, by their role or by the option `values`. */
  values?: Values;
  gains?: readonly ColumnName[];
  roles: Partial<Record<SideRole, readonly ColumnName[]>>;
  /** The gains have a role, so no doubt about them is raised. */
  isExplicit: boolean;
}

const ALLOWED = "a list of columns, each named once, or their roles";

export function toldBy({ columns, values }: ReadOptions): Told {
  if (columns === undefined) return { values, roles: {}, isExplicit: false };
  if (typeof columns === "string") return toldBy({ columns: splitNames(columns), values });
  if (typeof columns !== "object" || columns === null) reject("columns", ALLOWED, columns);
  const byRole = Array.isArray(columns) ? rolesInList(columns) : rolesInObject(columns);
  if (!byRole) {
    return { values, gains: checkList(columns as ColumnName[]), roles: {}, isExplicit: false };
  }

  const [unit, second] = valueChoices.filter((choice) => byRole.has(choice));
  if (second) refuse(`has both ${unit} and ${second}, but the gains have one unit`);
  if (unit && values && unit !== values) {
    refuse(`says that the gains are ${unit}, but the unit ${values} is given too; leave one out`);
  }
  const roles: Told["roles"] = {};
  for (const role of sideRoles) roles[role] = byRole.get(role);
  return { values: unit ?? values, gains: byRole.get(unit), roles, isExplicit: !!unit };
}

export function splitNames(text: string): string[] {
  return text.split(",").map((name) => name.trim());
}

/** Every column that the user named, in whatever role. */
export function namedColumns({ gains = [], roles }: Told): ColumnName[] {
  return [...gains, ...Object.values(roles).flatMap((names) => names ?? [])];
}

function refuse(cause: string): never {
  throw new InputError(`columns ${cause}`, "columns");
}

function checkList(names: ColumnName[]): ColumnName[] {
  const isValid =
    names.length > 0 &&
    names.every((name) => Number.isFinite(name) || (typeof name === "string" && name !== "")) &&
    new Set(names.map(String)).size === names.length;
  return isValid ? names : reject("columns", ALLOWED, names.join(","));
}

function rolesInObject(columns: object): Map<string, ColumnName[]> {
  const given = Object.entries(columns).filter(([, names]) => names !== undefined);
  if (given.length === 0) reject("columns", ALLOWED, columns);
  const unknown = given.find(([role]) => !allRoles.includes(role));
  if (unknown) {
    refuse(`has no role ${describeValue(unknown[0])}; the roles are ${allRoles.join(", ")}`);
  }
  // A numeral is the column's place, even where headings are numerals too, as pandas writes them.
  const asPlace = (name: ColumnName): ColumnName =>
    /^\d+$/.test(String(name)) ? Number(name) : name;
  return new Map(given.map(([role, names]) => [role, checkList([names].flat()).map(asPlace)]));
}

/** As the flag has them: in "sample=1", "gain=2", "3", a column with no role has the one before. */
function rolesInList(items: unknown[]): Map<string, ColumnName[]> | undefined {
  const parts = items.map((item) => /^([a-z-]+)\s*=\s*(.*)$/is.exec(String(item)));
  const roleOf = (part: RegExpExecArray | null): string => part?.[1].toLowerCase() ?? "";
  // "hop=1" and "hop=2" together are headings, as a pivot table writes them.
  const areHeadings = parts.length > 1 && parts.every((part) => roleOf(part) === "hop");
  if (areHeadings || !parts.some((part) => allRoles.includes(roleOf(part)))) return undefined;
  if (!parts[0]) refuse(`gives ${describeValue(items[0])} no role, but gives one to others`);
  const columns = new Map<string, ColumnName[]>();
  let role = "";
  parts.forEach((part, i) => {
    role = roleOf(part) || role;
    columns.set(role, [...(columns.get(role) ?? []), part ? part[2] : (items[i] as ColumnName)]);
  });
  return rolesInObject(Object.fromEntries(columns));
}
