/** From cells to linear gains. */
import { describeValue, inRange } from "../../model/checks";
import { gainRange } from "../../model/network";
import { distanceRange, pathGainLaw } from "../../model/path-loss";
import { pollStop } from "../../model/stopping";
import { dbToLinear } from "../../model/units";
import type { Column } from "../grid";
import type { Quantity } from "../headings";
import type { ReadOptions } from "../options";
import type { Packed } from "../realisations";
import type { Source } from "../source";
import type { Selection } from "./columns";
import { isBracketedReal, UNCALCULATED, UNWRITTEN } from "../text/numbers";

/** Realisations, and how they were found. */
export interface GainsRead extends Packed {
  quantity: Quantity;
  columns: Column[];
  /** The rows that were read, unless all were. */
  rows?: ArrayLike<number>;
  /** Only the order of its rows says that they are hops. */
  unnumbered?: boolean;
  /** What else went into them, such as "labelled by trial". */
  arrangement?: string;
}

/** Fading that was saved without its path loss stays below this. */
export const MOST_FADING = 20;

/** `invalid` says why a value has no gain. */
export const quantities: Record<Quantity, { words: string; invalid?: string }> = {
  gain: { words: "linear gain", invalid: "a linear gain cannot be negative" },
  "gain-db": { words: "gain in dB" },
  "path-loss-db": { words: "path loss in dB", invalid: "a path loss cannot be negative" },
  coefficient: { words: "coefficient h, with gain |h|²" },
  "rssi-dbm": { words: "RSSI in dBm" },
  "distance-m": { words: "distance in m", invalid: `must be ${distanceRange.allowed}` },
};

/** Why a cell is no number, where its text shows it. */
const causes: [RegExp, string][] = [
  [
    new RegExp(UNCALCULATED),
    "a formula has no stored result. Open the workbook in a spreadsheet, recalculate it and save it",
  ],
  [new RegExp(UNWRITTEN), "this part of the array was never written"],
  [
    /^\d{4}-\d\d-\d\d|^\d\d?[-. ]+[a-z]{3}$/i,
    "it is a date, which a spreadsheet may have made of a number such as 2.5",
  ],
];

/** NaN for a value that the quantity cannot have. */
export function gainLaw(
  quantity: Quantity,
  options: ReadOptions,
): (real: number, imaginary: number) => number {
  const { txPowerDbm = 0, pathLoss = {}, allowGainAboveOne } = options;
  const gainAtDistance = pathGainLaw(pathLoss);
  return {
    gain: (gain: number) => (gain >= 0 ? gain : NaN),
    "gain-db": dbToLinear,
    "path-loss-db": (db: number) => (db >= 0 || allowGainAboveOne ? dbToLinear(-db) : NaN),
    coefficient: (real: number, imaginary: number) => real * real + imaginary * imaginary,
    "rssi-dbm": (dbm: number) => dbToLinear(dbm - txPowerDbm),
    "distance-m": (m: number) => (inRange(m, distanceRange) ? gainAtDistance(m) : NaN),
  }[quantity];
}

/** The gains of some columns, row after row. It refuses what no hop can have. */
export function readGains(
  source: Source,
  { given }: Selection,
  columns: Column[],
  quantity: Quantity,
  rows?: ArrayLike<number>,
): Float64Array {
  const { extraLossDb = 0, allowGainAboveOne } = source.options;
  const { grid } = columns[0];
  const sent = given["tx-power-dbm"]?.at(0);
  checkSentPower(source, quantity, sent);
  checkSpelling(source, columns, quantity);
  checkBrackets(source, columns, quantity);
  const law = gainLaw(quantity, source.options);
  const extraGain = dbToLinear(-extraLossDb);
  const highest = gainRange(allowGainAboveOne).max;
  const mayBeComplex = quantity === "coefficient";
  const count = rows?.length ?? grid.rows;
  const gains = new Float64Array(count * columns.length);
  for (let i = 0, at = 0; i < count; i++) {
    if (i % 65_536 === 0) pollStop();
    const row = rows ? rows[i] : i;
    const sentDbm = sent ? sent.at(row) : 0;
    if (sent && Number.isNaN(sentDbm)) refuseNoNumber(source, sent, row);
    for (let k = 0; k < columns.length; k++) {
      const real = columns[k].at(row);
      const imaginary = columns[k].imaginaryAt(row);
      const gain = law(real - sentDbm, imaginary) * extraGain;
      if (!(gain <= highest && Number.isFinite(real) && (mayBeComplex || imaginary === 0))) {
        refuse(source, columns[k], row, quantity, gain);
      }
      gains[at++] = gain;
    }
  }
  return gains;
}

function checkSentPower(source: Source, quantity: Quantity, column?: Column): void {
  const hasOption = source.options.txPowerDbm !== undefined;
  if (hasOption && column)
    source.refuse(
      `${column.title} and ${source.say("txPowerDbm")} each give the power that was sent; leave one out`,
    );
  const isGiven = hasOption || !!column;
  if (isGiven === (quantity === "rssi-dbm")) return;
  if (!isGiven)
    source.unclear(
      undefined,
      "RSSI gives a gain only with the power that was sent while measuring",
    );
  source.refuse(
    `${column ? "the role tx-power-dbm" : source.say("txPowerDbm")} is for RSSI, but this is read as ${quantities[quantity].words}; it does not set the source's power`,
  );
}

export function refuseNoNumber(source: Source, column: Column, row: number): never {
  const text = column.text(row);
  const why = causes.find(([pattern]) => pattern.test(text))?.[1] ?? "";
  const cause =
    text === "" ? "is empty" : `is ${describeValue(text)}, not a number${why && `; ${why}`}`;
  return source.fail(column.grid.place(row), `${column.label} ${cause}`);
}

function refuse(
  source: Source,
  column: Column,
  row: number,
  quantity: Quantity,
  gain: number,
): never {
  if (!Number.isFinite(column.at(row))) refuseNoNumber(source, column, row);
  const imaginary = column.imaginaryAt(row);
  if (!Number.isFinite(imaginary)) refuseNoNumber(source, column.partner ?? column, row);
  const place = column.grid.place(row);
  const cell = `${column.label} is ${column.text(row)}`;
  if (imaginary !== 0 && quantity !== "coefficient") {
    source.unclear(place, `${cell}, but ${quantities[quantity].words} is a real number`);
  }
  const cures: Partial<Record<Quantity, string>> = {
    "rssi-dbm": `Is ${source.say("txPowerDbm")} right?`,
    "distance-m": "The hop is too short for the path-loss law",
  };
  const normalised = `Normalised fading needs ${source.say("extraLossDb")} or ${source.say({ allowGainAboveOne: true })}`;
  const excess = source.options.allowGainAboveOne
    ? `above the limit of ${gainRange(true).max.toExponential()}`
    : `but a hop cannot amplify. ${cures[quantity] ?? normalised}`;
  const cause = Number.isNaN(gain)
    ? `${cell}, but ${quantities[quantity].invalid}`
    : `${cell}: a power gain of ${Number(gain.toPrecision(4))}, ${excess}`;
  // A wrong unit shows at once, and normalised fading soon. Otherwise it is the cell that is wrong.
  return row === 0 || gain < MOST_FADING ? source.unclear(place, cause) : source.fail(place, cause);
}

/** The sign of a coefficient plays no part, but that of anything else does. */
function checkBrackets(source: Source, columns: Column[], quantity: Quantity): void {
  const { grid } = columns[0];
  if (!grid.spelling?.brackets || quantity === "coefficient") return;
  for (let row = 0; row < grid.rows; row++) {
    const column = columns.find((candidate) => isBracketedReal(candidate.text(row)));
    if (!column) continue;
    source.fail(
      grid.place(row),
      `${column.label} is ${describeValue(column.text(row))}, which may be negative; write it without brackets`,
    );
  }
}

/** Holds the columns to one decimal mark, and refuses a distance such as 1,250. */
function checkSpelling(source: Source, columns: Column[], quantity: Quantity): void {
  const { grid } = columns[0];
  const { points, commas, commaIsDecimal } = grid.spelling ?? {};
  if (!commas || (!points && (commaIsDecimal || quantity !== "distance-m"))) return;
  const parts = columns.flatMap((column) => (column.partner ? [column, column.partner] : column));
  const firstRowWith: { "."?: number; ","?: number } = {};
  let doubtful: { row: number; cell: string } | undefined;
  let isDecimal = commaIsDecimal || quantity !== "distance-m";
  for (let row = 0; row < grid.rows; row++) {
    for (const column of parts) {
      const cell = Number.isNaN(column.at(row)) ? "" : column.text(row);
      for (const mark of [".", ","] as const) {
        if (!cell.includes(mark)) continue;
        firstRowWith[mark] ??= row;
        const other = firstRowWith[mark === "," ? "." : ","];
        if (other === undefined) continue;
        source.fail(
          grid.place(row),
          `"${cell}" has another decimal mark than ${grid.place(other)}; use one throughout, and no thousands separator`,
        );
      }
      if (/^[1-9]\d{0,2},\d{3}$/.test(cell)) doubtful ??= { row, cell };
      else isDecimal ||= cell.includes(",");
    }
  }
  if (!doubtful || isDecimal) return;
  const { row, cell } = doubtful;
  const readings = `${cell.replace(",", ".")} or ${cell.replace(",", "")}`;
  source.fail(grid.place(row), `"${cell}" could mean ${readings}; write one of those`);
}
