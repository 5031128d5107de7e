/** What the name of a column or variable says about it. */
import type { ReadOptions } from "./options";

export type Quantity = Exclude<NonNullable<ReadOptions["values"]>, "coefficient-pairs">;

/** "Path Loss (dB)" and "PATH_LOSS_DB" are one name. */
export function plainName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, "");
}

const quantities: [RegExp, Quantity][] = [
  [/^gain(linear)?$/, "gain"],
  [/^gaindb$/, "gain-db"],
  [/^pathlossdb$/, "path-loss-db"],
  [/^distancem$/, "distance-m"],
  [/^(mean|avg|average|median)?rssi(mean|avg)?(dbm)?$/, "rssi-dbm"],
];

/** With other `values`, "RSSI" is a word in a title or one column among many. */
export function quantityOf(name: string, values?: ReadOptions["values"]): Quantity | undefined {
  const plain = plainName(name);
  const quantity = quantities.find(([pattern]) => pattern.test(plain))?.[1];
  return quantity === "rssi-dbm" && values !== undefined && values !== quantity
    ? undefined
    : quantity;
}

const roles = {
  hop: /^hop$/,
  sample: /^sample$/,
  efficiency: /^efficiency%?$/,
  /** These two have their role only if their cells bear it out. */
  likeHop: /^(hop|link)(index|idx|id|no|nr|num|number)?$/,
  likeSample:
    /^(sample|reali[sz]ation|trial|run|draw|snapshot|iter|iteration)(index|idx|id|no|nr|num|number)?$/,
  rowIndex: /^(|unnamed0|index|idx|id|no|n|row)$/,
  order: /^(k|i|order|position|stage|segment|step)$/,
  /** These vary from hop to hop, and may count or repeat by chance. */
  surroundings: /los$|wall|floor|door|obstacle|room/,
  sender: /^(src|source|from|sender|transmitter|tx)(id|node)?$/,
  receiver: /^(dst|dest|destination|to|receiver|rx)(id|node)?$/,
};

export type Role = keyof typeof roles;

export function hasRole(name: string, ...candidates: Role[]): boolean {
  const plain = plainName(name);
  return candidates.some((role) => roles[role].test(plain));
}

/** One of the names that a table is documented to have. */
export function isTableName(name: string): boolean {
  return hasRole(name, "hop", "sample", "efficiency") || quantityOf(name) !== undefined;
}

const NO_HOP =
  /^(hop|t|time|times|timestamp|date|datetime|snr|snrdb|freq|frequency(.?hz)?|seed|d|dm|distance|src|dst|pdr|(eta|efficiency|phase|angle)\d*%?|(tx)?power(dbm|w)|noise(dbm)?|re|im|real|imag)$/;
/** Half of a complex number, or the link that bypasses the relays. */
const NO_HOP_WORD = /(?<![a-z])(re|im|real|imag|phase|sd|direct)(?![a-z])/i;

/** In a matrix, a column of this name is something other than a hop. */
export function namesNoHop(name: string): boolean {
  return NO_HOP.test(plainName(name)) || NO_HOP_WORD.test(name);
}

/** "hop12" is number 12 of the family "hop#". */
export function numbered(name: string): { family: string; number: number } | undefined {
  const parts = /^(\D*)(\d+)(\D*)$/.exec(plainName(name));
  return parts ? { family: `${parts[1]}#${parts[3]}`, number: Number(parts[2]) } : undefined;
}

/** The family that most of these names belong to, if two or more do. */
export function mainFamily(names: string[]): string | undefined {
  const sizes = new Map<string, number>();
  for (const name of names) {
    const family = numbered(name)?.family;
    if (family !== undefined) sizes.set(family, (sizes.get(family) ?? 0) + 1);
  }
  const [family, size] = [...sizes].reduce((a, b) => (b[1] > a[1] ? b : a), ["", 1]);
  return size > 1 ? family : undefined;
}
