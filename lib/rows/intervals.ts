/** What of a row's 95 % interval may be shown, in a figure or a table. */
import { DEAD_CHAIN } from "../experiments/dead-chain";
import type { Row } from "./row";
import { unitsOf } from "./labels";

/** The columns that `ci95Low` and `ci95High` belong to in the library's rows. */
export const estimateColumns = ["mean", "probability"];

/** The columns in which an experiment gives its answer, as opposed to what it was asked. */
export const resultColumns = [
  ...estimateColumns,
  "ci95Low",
  "ci95High",
  "logMean",
  "sdPerDraw",
  "tooFewDraws",
  "unconverged",
  "cutDraws",
  "target",
  "outage",
  "harvestShares",
  "decodeShares",
  "logDecodeShares",
  "note",
];

/** What a plot or table shows unless it is told: the mean, or an outage's probability. */
export function defaultEstimate(columns: readonly string[]): string {
  return estimateColumns.find((name) => columns.includes(name)) ?? "mean";
}

const ROUNDING = 1e-12;

export const intervalNotes = {
  outside:
    "An interval is left out where the value lies outside it. To convert a throughput with its interval, give the experiment a unit.",
  cut: "An interval that reaches below 0 is cut there.",
  tooFewDraws: "Too few draws: the interval is not to be trusted.",
};

export interface ShownIntervals {
  /** The rows, with NaN for an interval that is left out. */
  rows: Row[];
  /** What was changed, and what the rows' own notes say. */
  notes: string[];
  /** The rows' units; none if they name none and seem converted by hand. */
  units: string[];
}

/** Leaves out an interval that misses its own `column`, and ends one at 0 if no value is below. */
export function showIntervals(given: readonly Row[], column: string | undefined): ShownIntervals {
  const units = unitsOf(given);
  if (column === undefined || !estimateColumns.includes(column)) {
    return { rows: [...given], notes: notesOf(given), units };
  }
  const isSigned = given.some((row) => (row[column] as number) < 0);
  const notes = new Set<string>();
  const rows = given.map((row) => {
    const numberIn = (name: string): number => (typeof row[name] === "number" ? row[name] : NaN);
    const value = numberIn(column);
    const low = numberIn("ci95Low");
    const high = numberIn("ci95High");
    const slack = ROUNDING * Math.abs(value);
    if (value < low - slack || value > high + slack) {
      notes.add(intervalNotes.outside);
      return { ...row, ci95Low: NaN, ci95High: NaN };
    }
    if (isSigned || !(low < 0)) return row;
    notes.add(intervalNotes.cut);
    return { ...row, ci95Low: 0 };
  });
  const converted = column === "mean" && notes.has(intervalNotes.outside);
  return {
    rows,
    notes: [...notes, ...notesOf(given)],
    units: converted && !given.some(({ unit }) => unit) ? [] : units,
  };
}

/** The rows' own notes, each once. Of those that differ only in their numbers, the last stands for all. */
function notesOf(rows: readonly Row[]): string[] {
  const alike = new Map<string, Set<string>>();
  for (const { note } of rows) {
    if (typeof note !== "string" || note === "") continue;
    const wording = note.replace(/[-−]?\d[\d.,]*|next to /g, "");
    alike.set(wording, (alike.get(wording) ?? new Set<string>()).add(note));
  }
  return [...alike.values()].map((notes) => {
    const last = [...notes][notes.size - 1];
    const others = notes.size - 1;
    if (others === 0) return last;
    return `${last} The rows have ${others} more ${others === 1 ? "note" : "notes"} like this.`;
  });
}

/** Whether a mean is too small for a double to hold all its digits, so that only `logMean` has them. */
export function underflows({ mean, logMean }: Row): boolean {
  return Number.isFinite(logMean) && (mean as number) < 2.3e-308;
}

/** Why a logarithmic scale lacks some of the estimates. */
export function logScaleNotes(rows: readonly Row[], column: string | undefined): string[] {
  const zeros = rows.filter((row) => column !== undefined && row[column] === 0);
  return [
    ...(zeros.some((row) => !underflows(row))
      ? [`A ${column} of 0 is left blank on this logarithmic scale.`]
      : []),
    ...(zeros.some(underflows)
      ? ["Means below 1e-323 are too small to draw; a table shows them."]
      : []),
  ];
}

/** More draws are no cure for a chain that carries nothing, so its note stands alone. */
export function hasTooFewDraws({ tooFewDraws, mean, note }: Row): boolean {
  const isDead = mean === 0 && typeof note === "string" && note.startsWith(DEAD_CHAIN);
  return isSet(tooFewDraws) && !isDead;
}

/** Whether a row comes from `draws: Infinity`, and so has no sampling error. */
export function isAnalytic({ analytic }: Row): boolean {
  return isSet(analytic);
}

/** danfo keeps a flag as text. */
function isSet(flag: unknown): boolean {
  return flag === true || flag === "true";
}
