/** What the name of a column says about its place in a table or a chain. */
import { namesEfficiency, plainName, quantityOf, wordsOf } from "./headings";

const kinds = {
  hop: /^hop$/,
  sample: /^sample$/,
  /** These two count only if their cells bear it out. */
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

export type NameKind = keyof typeof kinds;

export function isNamedAs(name: string, ...candidates: NameKind[]): boolean {
  const plain = plainName(name);
  return candidates.some((kind) => kinds[kind].test(plain));
}

/** It names a column that a table is read by. */
export function isTableName(name: string): boolean {
  return (
    isNamedAs(name, "hop", "sample") || namesEfficiency(name) || quantityOf(name) !== undefined
  );
}

const NO_HOP =
  /^(hop|total|sum|mean|average|snr|snrdb|seed|d|dm|distance|src|dst|pdr|(eta|efficiency|phase|angle)\d*%?|(tx)?power(dbm|w)|noise(dbm)?|re|im|real|imag)$/;
/** Half of a complex number, or the link that bypasses the relays. */
const NO_HOP_WORD = /(?<![a-z])(re|im|real|imag|phase|sd|direct)(?![a-z])/i;

/** In a matrix, a column of this name is something other than a hop. */
export function namesNoHop(name: string): boolean {
  return (
    NO_HOP.test(plainName(name)) ||
    namesEfficiency(name) ||
    NO_HOP_WORD.test(name) ||
    (isTime(name) && !numbered(name))
  );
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
  const [largest] = [...sizes].sort((a, b) => b[1] - a[1]);
  return largest?.[1] > 1 ? largest[0] : undefined;
}

/** What MATLAB, R, pandas, Polars, NumPy and Excel call a column that nobody named. */
export function isMadeUp(name: string): boolean {
  return /^(var|v|x|f|c|col|column|field|unnamed|)\d*$/.test(plainName(name));
}

/** It tells one reading of a link from the next, by its name or by a cell such as "12:30:05". */
export function isTime(name: string, cell = ""): boolean {
  return (
    /^t( [mun]?s| sec)?$|^freq|\b(time\w*|date\w*|epoch|elapsed|seconds|packet|seq\w*|frame)\b(?! (share|ratio|loss))/.test(
      wordsOf(name),
    ) || /^\d{4}-\d\d-\d\d|\d:\d\d:\d\d/.test(cell)
  );
}

const partNames = [
  ["real", "imaginary"],
  ["real", "imag"],
  ["re", "im"],
  ["r", "i"],
  ["i", "q"],
];

/** If this names a real part: the names that its imaginary part may have, and what the two share. */
export function imaginaryNames(realName: string): { name: string; shared: string }[] {
  const name = realName.length > 100 ? "" : realName.toLowerCase();
  return partNames.flatMap(([real, imaginary]) =>
    Array.from(name.matchAll(new RegExp(real, "g")), ({ index }) => {
      const before = name.slice(0, index);
      const after = name.slice(index + real.length);
      const shared = (before + after).replace(/^[\s_.(-]+|[\s_.()-]+$/g, "");
      return { name: before + imaginary + after, shared };
    }),
  );
}

/** Names such as "h_sr" and "R2-D" give the ends of a chain, which sorting by name turns round. */
function link(from: string, to: string): RegExp {
  return new RegExp(`(?<![a-z\\d])[hg]?${from}[\\W_]{0,4}(to[\\W_]?)?${to}(?![a-z])`, "i");
}

const SOURCE = "s(ource)?";
const RELAY = "r(elay)? ?\\d{0,4}";
const DESTINATION = "d(est(ination)?)?";
const FIRST_HOP = link(SOURCE, RELAY);
const LAST_HOP = link(RELAY, DESTINATION);
const MIDDLE_HOP = link(RELAY, RELAY);
const DIRECT_LINK = link(SOURCE, DESTINATION);

/** "hop2", "Link 3 (dB)" or "h_sr": the name of one hop, and not of a column with a row for each. */
export function namesOneHop(name: string): boolean {
  return (
    /(hop|link)#/.test(numbered(name)?.family ?? "") ||
    [FIRST_HOP, MIDDLE_HOP, LAST_HOP].some((hop) => hop.test(name)) ||
    /→|->/.test(name)
  );
}

function hasBothEnds(names: string[]): boolean {
  return [FIRST_HOP, LAST_HOP].every((end) => names.some((name) => end.test(name)));
}

/** They name both ends of a chain, but do not simply lead from the one to the other. */
export function breaksChain(names: string[]): boolean {
  if (!hasBothEnds(names)) return false;
  const hasEndsInPlace = FIRST_HOP.test(names[0]) && LAST_HOP.test(names[names.length - 1]);
  return !hasEndsInPlace || names.some((name) => DIRECT_LINK.test(name));
}

/** The likeliest order, to suggest: the source's hop, the others by number, the destination's. */
export function inChainOrder<Item extends { name: string }>(items: Item[]): Item[] {
  const place = ({ name }: Item): number =>
    FIRST_HOP.test(name) ? -1 : LAST_HOP.test(name) ? Infinity : Number(/\d+/.exec(name) ?? 0);
  const hops = items.filter(({ name }) => !DIRECT_LINK.test(name));
  return hops.sort((a, b) => place(a) - place(b) || 0);
}
