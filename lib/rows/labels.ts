/** What the library's columns are called in figures and tables. */
import { lawParameters } from "../model/fading";
import type { Row } from "./row";

export const DEFAULT_UNIT = "nat/s";

const labels = new Map(
  Object.entries({
    scheme: "Scheme",
    relays: "Number of relays K",
    sourcePowerDbm: "Source power (dBm)",
    sourceSnrDb: "Source SNR (dB)",
    meanGains: "Mean gains of the hops",
    gains: "Gains of the hops",
    ratio: "Harvesting ratio",
    efficiency: "Rectification efficiency η",
    totalDistanceM: "Total distance (m)",
    hopDistancesM: "Hop lengths (m)",
    bandwidthHz: "Bandwidth (Hz)",
    noiseDbmPerHz: "Noise density (dBm/Hz)",
    carrierHz: "Carrier frequency (Hz)",
    pathLossExponent: "Path-loss exponent",
    referenceDistanceM: "Reference distance (m)",
    referenceLossDb: "Reference loss (dB)",
    antennaGainDbi: "Antenna gain (dBi)",
    fading: "Fading",
    shadowingDb: "Shadowing deviation (dB)",
    estimationErrorDb: "Channel estimation error (dB)",
    circuitPowerDbm: "Circuit power (dBm)",
    minDecodeShare: "Least decode share",
    harvester: "Harvester",
    relay1M: "Position of relay 1 (m)",
    relay2M: "Position of relay 2 (m)",
    blockageDb: "Blockage of the direct link (dB)",
    probability: "Outage probability",
    outage: "Outage probability",
    note: "Note",
    unit: "Unit",
    method: "Method",
    protocol: "Protocol",
    status: "Status",
    draws: "Number of draws",
    seed: "Random seed",
    analytic: "Analytic",
    ci95Low: "95 % interval, from",
    ci95High: "95 % interval, to",
    logMean: "ln of the mean",
    logThroughput: "ln of the throughput",
    logRate: "ln of the rate",
    tooFewDraws: "Too few draws",
    allowGainAboveOne: "Allow gains above 1",
    harvestShares: "Harvest shares θ",
    decodeShares: "Decode shares 1 − θ",
    slotShares: "Slot shares",
    cutDraws: "Draws with a cut gain",
    unconverged: "Unconverged draws",
  }),
);

/** The columns that a row's `unit` applies to, as throughputs and as anything else. */
const unitColumns = new Map([
  ["mean", ["Mean throughput", "Mean"]],
  ["throughput", ["Throughput", "Throughput"]],
  ["target", ["Best fixed rate", "Best fixed rate"]],
  ["sdPerDraw", ["Std. deviation", "Std. deviation"]],
]);

export function hasUnit(column: string): boolean {
  return unitColumns.has(column);
}

export function unitOf(row: Row): string {
  return typeof row.unit === "string" && row.unit !== "" ? row.unit : DEFAULT_UNIT;
}

export function unitsOf(rows: readonly Row[]): string[] {
  return [...new Set(rows.map(unitOf))];
}

/** Whether the column `ratio` is a sweep's harvesting ratio, and not some quotient of the reader's. */
export function isRatioSwept(rows: readonly Row[]): boolean {
  const ratios = rows.map(({ ratio }) => ratio).filter((ratio) => typeof ratio === "number");
  const hasSchemes = rows.some((row) => "scheme" in row);
  return hasSchemes && ratios.length > 0 && !ratios.some((ratio) => ratio < 0 || ratio > 1);
}

/**
 * A column of the library in words; any other keeps its name. `units` are those of its rows, or none
 * where they are not known.
 */
export function labelOf(
  column: string,
  units: readonly string[] = [DEFAULT_UNIT],
  rows?: readonly Row[],
): string {
  if (column === "ratio" && rows && !isRatioSwept(rows)) return "Ratio";
  if (column === "target" && rows && !rows.some((row) => "outage" in row)) return column;
  // Only the rate of a link budget is known to be in nat/s.
  if (column === "rate" && rows?.some((row) => "logRate" in row)) return `Rate (${DEFAULT_UNIT})`;
  if (Object.hasOwn(lawParameters, column)) return lawParameters[column].label;
  const names = unitColumns.get(column);
  if (!names) return labels.get(column) ?? column;
  const areRates = units.length > 0 && units.every((unit) => /\/s|bps/.test(unit));
  return withUnits(names[areRates ? 0 : 1], units);
}

/** As `labelOf`, and any other name from code is spelt out: `peakSnrDb` is "Peak SNR (dB)". */
export function headerOf(column: string, units: readonly string[], rows: readonly Row[]): string {
  const label = labelOf(column, units, rows);
  if (label !== column || !/^[a-z]{3,}([A-Z][a-z]*|\d+)*$/.test(column)) return label;
  const [ending, unit] = unitEndings.find(([pattern]) => pattern.test(column)) ?? [];
  const words = (ending ? column.replace(ending, "") : column)
    .split(/(?=[A-Z])|(?<=\D)(?=\d)/)
    .map((word) => (word.length > 1 ? word.toLowerCase() : word))
    .map((word) => abbreviations.find((short) => short.toLowerCase() === word) ?? word);
  const text = words.join(" ");
  return withUnits(abbreviations.includes(words[0]) ? text : capitalised(text), unit ? [unit] : []);
}

/** Names carry units. A single letter counts as one only after a word that asks for it. */
const unitEndings: [RegExp, string][] = [
  [/Dbm$/, "dBm"],
  [/Dbi$/, "dBi"],
  [/Db$/, "dB"],
  [/(?<!Per)Hz$/, "Hz"],
  [/(?<=([dD]istance|[lL]ength|[pP]osition|[rR]each)s?)M$/, "m"],
  [/(?<=[pP]ower)W$/, "W"],
];
const abbreviations = ["SNR", "RSSI", "CDF", "CPU", "dBm", "dB", "Hz"];

/** A value that stands alone, in a legend or a header: "K = 2", or "Source power = 30 dBm". */
export function valueLabel(column: string, value: unknown, units: readonly string[]): string {
  if (typeof value === "string" || hasName(value)) return valueText(value);
  const [, name, unit] = /^(.*?)(?: \((.+)\))?$/s.exec(labelOf(column, units)) ?? [];
  const symbol = / (\p{L})$/u.exec(name)?.[1];
  return `${symbol ?? name} = ${typeof value === "number" ? printedNumber(value) : valueText(value)}${unit ? ` ${unit}` : ""}`;
}

/** With every digit, and as in print: −30, or 8.6815 × 10⁸. */
export function printedNumber(value: number): string {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-4 && size < 1e6);
  const [digits, exponent] = (isPlain ? String(value) : value.toExponential()).split(/e\+?/);
  const number = digits.replace("-", "−").replace("Infinity", "∞");
  if (exponent === undefined) return number;
  return `${number} × 10${superscript(exponent)}`.replace(/^(−?)1 × /, "$1");
}

/** A whole number such as "-12" as "⁻¹²". */
export function superscript(exponent: string): string {
  return exponent.replace("-", "⁻").replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
}

/** With every digit, so that different values read differently. */
export function valueText(value: unknown): string {
  if (typeof value !== "object" || value === null) return String(value);
  if (hasName(value)) return value.name;
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return isList
    ? `[${Array.from(value as unknown[], valueText).join(",")}]`
    : JSON.stringify(value);
}

/** As a fading law or a relay of one's own has. */
function hasName(value: unknown): value is { name: string } {
  return typeof (value as { name?: unknown } | null)?.name === "string";
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function withUnits(name: string, units: readonly string[]): string {
  return units.length > 0 ? `${name} (${units.join(" or ")})` : name;
}
