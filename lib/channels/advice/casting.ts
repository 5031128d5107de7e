/** A reading as the role of each column, and the options that ask for it. */
import type { Column } from "../grid";
import { namesSentPower, quantitiesSuggested, quantityIn } from "../headings";
import { NO_COLUMN, sideRoles, type SideRole, type Values } from "../roles";
import type { Selection } from "../rules/columns";
import { gainLaw, MOST_FADING } from "../rules/gains";
import { firstValues, isConstant, LONG_CHAIN } from "../rules/patterns";
import { SENT_POWER, type Advised, type Source } from "../source";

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

export function proposalOf(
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
  const takesAll = gains.length + (roles.sample?.length ?? 0) === selection.all.length;
  const isInOrder = gains.every(({ index }, i) => i === 0 || index > gains[i - 1].index);
  if (!takesAll || !isInOrder || given.columns) return { spellings: [inFull], hops };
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
  const law = gainLaw(quantityIn(values), source.options);
  const all = gains
    .slice(0, 20)
    .flatMap((column) =>
      firstValues(column).map((value, row) => law(value, column.imaginaryAt(row))),
    );
  const nearOne = all.filter((gain) => gain > 1 / MOST_FADING);
  return (
    all.some((gain) => gain > 1) &&
    all.every((gain) => gain < MOST_FADING) &&
    nearOne.length > all.length / 4
  );
}
