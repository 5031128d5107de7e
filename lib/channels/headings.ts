/** What a heading, or the name of a variable, says by its words and its unit. */
import type { Values } from "./roles";

export type Quantity = Exclude<Values, "coefficient-pairs">;

export function quantityIn(values: Values): Quantity {
  return values === "coefficient-pairs" ? "coefficient" : values;
}

/** Anything longer is a sentence. */
const LONGEST_HEADING = 100;

/** "Path Loss (dB)" and "PATH_LOSS_DB" are one name. */
export function plainName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, "");
}

/** "pathLoss(dB)" is "path loss db". */
export function wordsOf(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/dB/g, " db")
    .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

const unitSpellings = Object.entries({
  dB: /^(db|decibels?|дб|分贝)$/,
  dBm: /^(dbm|дбм)$/,
  m: /^(m|met(er|re)s?|м|米)$/,
  "%": /^(%|percent|pct)$/,
  linear: /^(linear|lin)$/,
});
/** Units that no gain or efficiency is read in. */
const OTHER_UNIT =
  /^(db[iw]|[kcm]m|ft|feet|[kmg]?hz|[mμun]?[swvj]|m?[aw]h|sec|min|deg|rad|°[cf]?|[kmg]?(bps|bit\/s)(\/hz)?)$/;

/** The unit that this text is, such as "dB" for "[DB]". */
export function asUnit(text: string): string | undefined {
  const bare = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^[([]?\s*(in )?|[)\]]$/g, "")
    .trim();
  const known = unitSpellings.find(([, spelling]) => spelling.test(bare));
  return known?.[0] ?? (OTHER_UNIT.test(bare) ? bare : undefined);
}

/** The unit that a heading carries, in brackets or as its last word, in any language. */
export function unitOf(heading: string): string | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const text = heading.normalize("NFKC");
  if (text.includes("%") && !/^\d+ ?%$/.test(text)) return "%";
  const words = wordsOf(text).split(" ");
  const last = words[words.length - 1];
  // A single letter may as well name a node, as in "R-S".
  // After a number it belongs to that number, as in "at 2.4 GHz".
  const endsInUnit =
    words.length > 1 &&
    !/^\d+$/.test(words[words.length - 2]) &&
    (last.length > 1 || /^[mм]$/.test(last));
  const places = [
    ...(text.match(/[([][^()[\]]*[)\]]/g) ?? []),
    ...words.filter((word) => word.startsWith("db")),
    endsInUnit && last !== "min" ? last : "",
  ];
  return places.map(asUnit).find(Boolean);
}

export const unitOfQuantity: Record<Quantity, string> = {
  gain: "linear",
  coefficient: "linear",
  "gain-db": "dB",
  "path-loss-db": "dB",
  "rssi-dbm": "dBm",
  "distance-m": "m",
};

/**
 * A subject and its unit, among words that do not change what it is. Any other word may:
 * "antenna gain", "cable loss" and "distance from the source" are not those of a hop.
 */
function phrase(subject: string, unit: string, harmless: string): RegExp {
  return new RegExp(`^(${harmless})*(${subject})(${harmless})*(${unit})(${harmless})*$`);
}

const OF_A_HOP =
  "channel|path|power|link|hop|per|radio|rf|propagation|largescale|measured|meas|simulated|" +
  "estimated|mean|avg|average|median|value|in|of|the|(at)?\\d+[kmg]hz";
const quantityPhrases: [RegExp, Quantity][] = [
  [phrase("gain", "linear|lin|", OF_A_HOP), "gain"],
  [phrase("gain", "db", OF_A_HOP), "gain-db"],
  [phrase("loss|pl|attenuation|atten", "db", OF_A_HOP), "path-loss-db"],
  [phrase("distance|dist|d|length|separation", "m|met(er|re)s?", OF_A_HOP), "distance-m"],
  [phrase("rssi", "dbm|", OF_A_HOP), "rssi-dbm"],
  [phrase("rss|prx|pr|(rx|received?)(power|signal(strength)?)", "dbm", OF_A_HOP), "rssi-dbm"],
];

/** What a heading plainly names. With other `values`, "RSSI" is a word in a title or one column among many. */
export function quantityOf(heading: string, values?: Values): Quantity | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const plain = plainName(heading).replace(/(?<=gain|loss|distance|length)e?s(?!im)/, "");
  const quantity = quantityPhrases.find(([pattern]) => pattern.test(plain))?.[1];
  return quantity === "rssi-dbm" && values !== undefined && values !== quantity
    ? undefined
    : quantity;
}

const NAMES_A_LINK = /^(\d+|s|d|r\d*|sr\d*|r\d*d|r\d*r\d*|source|relay\d*|dest(ination)?|to)$/;

/** What the hops of a matrix share: "PL1 (dB)" and "PL S-R (dB)" are both "pldb". */
export function withoutLink(heading: string): string {
  const words = wordsOf(heading).split(" ");
  return words
    .filter((word) => !NAMES_A_LINK.test(word))
    .join("")
    .replace(/\d/g, "");
}

/** As `quantityOf`, for one hop's column of a matrix. */
export function quantityOfHop(heading: string): Quantity | undefined {
  return quantityOf(heading.replace(/\d/g, "")) ?? quantityOf(withoutLink(heading));
}

/** It names a setting or a side result, such as "Tx power (dBm)", and so no hop's gain. */
export function namesSetting(heading: string): boolean {
  return /\b(tx|ptx|pt|sent|transmit\w*|antenna|noise|exponent|walls?|cable|k factor|rici?an|rice|snr|sinr|shadow\w*|sigma|std\w*|sd dev|margin|temp\w*|humidity|height|seed|packet|pdr|lqi|[xyz] m|position|cumulative|total dist\w*|dist\w* from (the )?source)\b|^k db$/.test(
    wordsOf(heading),
  );
}

export function namesSentPower(heading: string): boolean {
  return /\b(tx|ptx|pt|sent|transmit\w*)\b/.test(wordsOf(heading)) && unitOf(heading) === "dBm";
}

/** The quantities that a heading's words point to, where they fall short of naming one. */
export function quantitiesSuggested(heading: string): Quantity[] {
  const words = wordsOf(heading);
  if (namesSetting(heading)) return [];
  if (/loss|atten|\b(fs)?pl\d*\b/.test(words)) return ["path-loss-db", "gain-db"];
  if (/\|\s*h.*\|/.test(heading))
    return /\|\s*(\^|\*\*)?[2²]/.test(heading) ? ["gain", "gain-db"] : ["coefficient"];
  if (/\bamp(l|\d*\b)|envelope/.test(words)) return ["coefficient"];
  if (/gain|\bs21\b/.test(words)) return ["gain", "gain-db", "coefficient"];
  if (/\b(rss|rsrp|prx)|\b(rx|received) (power|signal)/.test(words)) return ["rssi-dbm"];
  return /\bdist|^d$/.test(words) ? ["distance-m"] : [];
}

const EFFICIENCY = phrase(
  "(efficiency|efficiencies|eff|eta|η|pce)+",
  "%|percent|pct|fraction|01|",
  "energy|power|conversion|conv|harvest(er|ing)?|eh|rf|to|dc|rectifi(er|cation)|rectenna|relay|of|the|in",
);

export function namesEfficiency(heading: string): boolean {
  return heading.length <= LONGEST_HEADING && EFFICIENCY.test(plainName(heading));
}

/** It may be the harvester's efficiency, or another: "Antenna efficiency", "Wirkungsgrad". */
export function suggestsEfficiency(heading: string): boolean {
  const words = wordsOf(heading);
  return (
    /\beff\d*\b|eff?i[cz]i|\b(z?eta|eh|pce)\d*\b|[ηζ]|harvest|conver|rectif|wirkungsgrad|rend[ei]m|кпд|[效効]率|효율/.test(
      words,
    ) &&
    !/spectral|coeff|effective/.test(words) &&
    (unitOf(heading) ?? "%") === "%"
  );
}
