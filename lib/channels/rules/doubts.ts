/**
 * Every guess about a file that could be read in more than one way, as a table of named doubts.
 * A doubt stops the run where the evidence is strong, and leaves a note where it is weak. It says
 * only what it saw: advice/ finds the options that settle it, and tries them.
 * The tests read each doubt's example, and expect that doubt to speak.
 */
import type { CellGrid, Column } from "../grid";
import {
  namesSentPower,
  namesSetting,
  plainName,
  quantitiesSuggested,
  quantityOf,
  suggestsEfficiency,
  unitOf,
  unitOfQuantity,
  type Quantity,
} from "../headings";
import { isNamedAs, isMadeUp, isTime, namesOneHop } from "../names";
import type { ReadOptions } from "../options";
import { counted, type Leads, type Source } from "../source";
import { SUMMARY } from "../text/footnotes";
import type { Line } from "../text/layout";
import type { Lines } from "../text/lines";
import { couldBeEfficiency } from "./efficiencies";
import {
  areFractions,
  endsInTotal,
  firstUnjoinedLink,
  hasHeadingsDown,
  isConstant,
  isInDb,
  isLabels,
  isNumbering,
  isWhole,
  LONG_CHAIN,
  namesOtherOrder,
  nameTheHops,
  numbersOtherOrder,
  repeatsInTurn,
  rises,
  SHORT_CHAIN,
  shortLastNumber,
  sumsUp,
  variesWithin,
  whereIs,
  type Cells,
  type Profile,
} from "./patterns";

/** Nothing, or a message, or a place in the file and a message. */
type Finding = false | undefined | string | [place: number | string, message: string];

interface Doubt<Subject> {
  /** A file that it catches, and the options that it is read with. */
  example: [string, ReadOptions?];
  stops?(subject: Subject, source: Source): Finding;
  notes?(subject: Subject, source: Source): Finding;
}

/** What the doubts of each group look at. */
interface Subjects {
  /** A text file. */
  text: Lines;
  /** Rows with commas and no header. `pair` could be the halves of one number. */
  commas: { grid: CellGrid; title?: Line; pair: string; isTelling: boolean };
  /** A grid that would be read as a matrix. */
  rows: CellGrid;
  /** The columns of gains, and what they would be read as unless the user chose them. */
  units: { columns: Column[]; quantity?: Quantity };
  /** A matrix. */
  shape: { grid: CellGrid; hops: number };
  /** A column of a matrix for which no name vouches. */
  hop: Profile;
  /** A column that a table's reading leaves out, or that labels a matrix's rows. */
  labels: Column;
  /** A column beside the distances that would be read. */
  besideDistance: Column;
  /** A column beside the gains that would be read. */
  besideGains: Column;
  /** A column beside RSSI, for which one sent power is given. */
  besideRssi: Column;
  /** A column that a table ignores, while it takes its rows in order as the hops. */
  ignored: { column: Column; gain: Column; quantity: Quantity; sample?: Column; others: Column[] };
  /** A column that a table with no efficiencies ignores. */
  spare: Column;
  /** The cells that became gains. */
  values: Cells & { quantity: Quantity; hops: number; unnumbered?: boolean };
}

/** A column this far from every other stands apart. */
const APART_DB = 20;
/** That is worth a word by itself. */
const FAR_APART_DB = 30;
/** No receiver measures this; loggers write -999 for a lost packet. */
const BEYOND_MEASURE_DB = 300;
const loss = { values: "path-loss-db" } as const;

export const doubts: { [Group in keyof Subjects]: Record<string, Doubt<Subjects[Group]>> } = {
  text: {
    "a last number that is cut short": {
      example: [`${"52.5 57.25\n".repeat(9)}52.5 5`, loss],
      notes(lines) {
        const last = shortLastNumber(lines);
        return (
          last &&
          `line ${lines.count} stops at "${last}", which is shorter than the numbers above it; is the file cut off?`
        );
      },
    },
  },
  commas: {
    "decimal commas under a title half as wide": {
      example: ["Daempfung\n52,5\n48,25", loss],
      stops: ({ grid, title, pair, isTelling }) =>
        isTelling &&
        title?.commented === false &&
        2 * title.text.split(",").length === grid.width && [
          title.number,
          `this title has half as many cells as the rows, so ${twoOrOne(pair)}`,
        ],
    },
    "pairs that may be decimal commas": {
      example: ["52,5\n48,25", loss],
      notes: ({ pair }) => `${twoOrOne(pair)}, and is read as two hops; ${DECIMAL_COMMAS}`,
    },
  },
  rows: {
    "headings down the first column": {
      example: ["Distance (m),2,3\nPL (dB),50,60", loss],
      stops: (grid) =>
        grid.rows > 1 &&
        hasHeadingsDown(grid) &&
        "the rows have headings of their own, so they are no realisations",
    },
  },
  units: {
    "hops in different units": {
      example: ["Weg (m),Verlust (dB)\n2,50\n3,60", loss],
      stops({ columns }) {
        const [first, ...others] = columns.filter(({ name }) => unitOf(name));
        const other = others.find(({ name }) => unitOf(name) !== unitOf(first.name));
        return (
          other &&
          `${first.title} and ${other.title} are in different units, so they are not the hops of one chain`
        );
      },
    },
    "a heading in another unit than the one given": {
      example: ["Weg A (m),Weg B (m)\n20,50\n30,60", loss],
      stops({ columns, quantity }) {
        if (!quantity) return false;
        const unit = unitOfQuantity[quantity];
        const other = columns.find(
          ({ name }) => (unitOf(name) ?? unit) !== unit && !/^dBm?$/.test(unitOf(name) ?? ""),
        );
        return (
          other && `${other.title} is in ${unitOf(other.name)}, and would be read as ${quantity}`
        );
      },
    },
  },
  shape: {
    "an array with few rows and very many columns": {
      example: [JSON.stringify([Array(21).fill(50), Array(21).fill(51)]), loss],
      stops: ({ grid, hops }, source) =>
        isWide(grid, hops, source) &&
        grid.unoriented &&
        hops > LONG_CHAIN &&
        `these ${hops} columns may be hops, or realisations`,
    },
    "fewer rows than columns": {
      example: ["50 51 52 53 54 55 56\n51 52 53 54 55 56 57", loss],
      notes: ({ grid, hops }, source) =>
        isWide(grid, hops, source) &&
        grid.rows > 1 &&
        `reading ${grid.rows} realisations of ${hops} hops, not ${hops} realisations of ${counted(grid.rows, "hop")}; see ${source.say("transpose")}`,
    },
  },
  hop: {
    "a column of words": {
      example: ["a,50,60\nb,51,61", loss],
      stops: ({ column }) => isLabels(column) && `${column.title} holds text`,
    },
    "the index of a single row": {
      example: ["0,50,60", loss],
      stops: counter(
        (it) =>
          it.values.length === 1 &&
          it.isFirst &&
          it.most <= 1 &&
          it.gapDb >= APART_DB &&
          it.others.length > 1 &&
          it.inDb,
      ),
    },
    "a count from 0 or 1": {
      example: ["1,50,60\n2,51,61", loss],
      stops: counter(
        (it) => it.step === 1 && it.least <= 1 && (it.isFirst || it.values.length > 2),
      ),
    },
    "a count that starts again and again": {
      example: ["50,1,60\n51,2,61\n52,1,62\n53,2,63", loss],
      stops: counter(
        ({ column, most }) => most > 1 && isNumbering(column) && repeatsInTurn(column),
      ),
    },
    "an index that was shuffled": {
      example: ["2,50,60\n0,51,61\n1,52,62", loss],
      stops: counter(
        (it) =>
          it.isFirst &&
          it.least <= 1 &&
          it.most > 1 &&
          new Set(it.values).size === it.values.length &&
          (it.amongFractions || it.gapDb >= APART_DB),
      ),
    },
    "what a filter left of a short index": {
      example: ["2,50,60\n3,52,58\n7,51,61", loss],
      stops: counter(
        (it) =>
          it.isFirst &&
          it.rises &&
          it.most < 10 &&
          it.gapDb >= FAR_APART_DB &&
          (it.amongFractions || it.step === undefined),
      ),
    },
    // A hop that is swept rises too, but in even steps or beside hops that do not fade.
    "whole numbers that rise while the others fade": {
      example: ["101,50.5,60.5\n102,52.5,58.5\n105,51.5,61.5", loss],
      stops: counter((it) => {
        const risesAlone =
          it.rises &&
          (it.step ?? 1) === 1 &&
          it.others.every((other) => other.varies && !other.rises);
        return (
          risesAlone && it.values.length >= (it.amongFractions && it.gapDb >= APART_DB ? 3 : 8)
        );
      }),
    },
    "a last column that sums up the others": {
      example: ["50.5,60,110.5\n52,58.5,110.5\n51,61,112", loss],
      stops: (it) => sumsUp(it) && `${it.column.title} is the sum or the mean of the others`,
    },
    "a column far from the others, under a heading of its own": {
      example: ["Weg,Verlust\n2.4,50.5", loss],
      stops({ column, ...it }) {
        const isHeaded =
          !isMadeUp(column.name) && !namesOneHop(column.name) && !column.grid.header?.mayBeProse;
        const finding = isHeaded && standsFarApart(it);
        return finding && `${column.title} ${finding}, and may be no hop`;
      },
    },
    "a column far from the others": {
      example: ["2.4,50.5,60.5", loss],
      notes: oddity(standsFarApart),
    },
    "whole numbers among fractions": {
      example: ["50.5,44\n52.5,42\n51.5,43", loss],
      notes: oddity(
        (it) =>
          it.whole &&
          it.amongFractions &&
          (it.values.length > 2 || (it.isFirst && it.gapDb >= APART_DB)) &&
          "alone holds only whole numbers",
      ),
    },
    "a constant among hops that fade": {
      example: ["50,40\n52,40\n51,40", loss],
      notes: oddity(
        ({ values, varies, others }) =>
          values.length > 2 &&
          !varies &&
          others.every((other) => other.varies) &&
          "alone is constant",
      ),
    },
  },
  labels: {
    // The total under a list is left out before this, but pandas' describe() has nothing but such rows.
    "one of the last rows is called a total": {
      example: ["part,gain_db\na,-50\nTotal,-50\nb,-60"],
      notes(column) {
        const { rows, place } = column.grid;
        const last = Array.from({ length: Math.min(rows, 8) }, (_, back) => rows - 1 - back);
        const row = last.findLast((at) => SUMMARY.test(column.text(at)));
        return (
          row !== undefined &&
          column.text(0) !== column.text(rows - 1) &&
          `${place(row)} is called "${column.text(row)}", yet is read as channels. If it sums up the others, remove it`
        );
      },
    },
  },
  besideDistance: {
    "numbers that may have been measured": {
      example: ["Distance (m),Verlust\n3,49.3\n4,52.8"],
      stops: (column) =>
        mayBeMeasured(column) &&
        `${column.title} may have been measured, while a distance gives only the mean of a model`,
    },
  },
  besideGains: {
    "a total beside one of its parts": {
      example: ["Path loss (dB),Total loss (dB)\n46,52\n44,47"],
      stops: (column) =>
        /total|overall|\bnet\b/i.test(column.name) &&
        quantitiesSuggested(column.name).includes("gain-db") &&
        !Number.isNaN(column.at(0)) &&
        `${column.title} may hold the gains too`,
    },
  },
  besideRssi: {
    "a sent power that differs from row to row": {
      example: ["Tx power (dBm),RSSI\n10,-42\n0,-48", { txPowerDbm: 10 }],
      stops: (column) =>
        namesSentPower(column.name) &&
        !isConstant(column) &&
        `${column.title} varies, so no one power was sent`,
    },
  },
  ignored: {
    "rows that are readings of several links": {
      example: ["src,dst,gain_db\n1,2,-50\n3,1,-51"],
      stops({ column, gain, quantity, sample, others }, source) {
        const row =
          !sample &&
          isNamedAs(column.name, "sender") &&
          firstUnjoinedLink(column, others, quantity);
        return (
          !!row && [
            gain.grid.place(row),
            `this link does not start where the last one ended. A log of links needs its nodes in order, with ${source.say("route")}`,
          ]
        );
      },
    },
    "rows that are readings over time": {
      example: ["Time (s),gain_db\n0.1,-50\n0.2,-51"],
      stops: ({ column, sample, others }) =>
        isTime(column.name, column.text(0)) &&
        variesWithin(column, sample) &&
        !nameTheHops(others, sample) &&
        `${column.title} changes from row to row, so these may be readings of one link, which make no chain`,
    },
    "rows that are readings at growing distances": {
      example: [`d (m),PL (dB)${[1, 2, 3, 4, 5, 6, 7].map((m) => `\n${m}.5,5${m}`).join("")}`],
      stops: ({ column, sample, others }) =>
        quantityOf(column.name) === "distance-m" &&
        column.grid.rows > SHORT_CHAIN &&
        rises(column) &&
        !nameTheHops(others, sample) &&
        `${column.title} grows from row to row, so these may be readings of one link, which make no chain`,
    },
    "a second column that may be a hop": {
      example: ["gain_db,gain_db2\n-50,-60\n-51,-61"],
      stops({ column, gain }) {
        const stem = ({ name }: Column): string => plainName(name).replace(/\d+$/, "");
        const isLikeHop =
          stem(column) === stem(gain) || (namesOneHop(column.name) && !isLabels(column));
        return isLikeHop && `${column.title} may be a hop, so the rows may be realisations`;
      },
    },
    "labels that repeat": {
      example: ["day,gain_db\nMon,-50\nMon,-60\nTue,-51\nTue,-61"],
      stops: ({ column, sample }) =>
        !sample &&
        repeatsInTurn(column) &&
        (column.grid.rows > SHORT_CHAIN ||
          isLabels(column) ||
          (isWhole(column) && !unitOf(column.name))) &&
        `${column.title} repeats, as if these were several realisations and not one of ${column.grid.rows} hops`,
    },
    "names or numbers in another order than the rows": {
      example: ["link,gain_db\nR-D,-50\nS-R,-60"],
      stops: ({ column, sample }) =>
        (isLabels(column) ? namesOtherOrder : numbersOtherOrder)(column, !!sample) &&
        `${column.title} gives another chain than the rows in their order`,
    },
  },
  spare: {
    "a heading that suggests the efficiencies": {
      example: ["gain_db,Wirkungsgrad\n-50,0.8\n-60,"],
      stops: (column) =>
        suggestsEfficiency(column.name) &&
        couldBeEfficiency(column, true) &&
        `${column.title} may hold the relays' efficiencies`,
    },
  },
  values: {
    "a long list with nothing to number its hops": {
      example: [`gain_db${"\n-50".repeat(21)}`],
      notes: ({ unnumbered, hops }) =>
        unnumbered &&
        hops > LONG_CHAIN &&
        `the rows are read as one chain of ${hops} hops. If they are readings of one link, they hold no chain`,
    },
    "a last row that sums up the others": {
      example: ["path_loss_db\n49.3\n52.8\n46.3\n148.4"],
      notes: ({ columns, unnumbered }) =>
        (unnumbered || columns.length > 1) &&
        columns.every((column) => endsInTotal(column, columns.length > 1)) &&
        `${columns[0].grid.place(columns[0].grid.rows - 1)} is the sum or the mean of the rows above, yet is read as channels. If it is a total, remove it`,
    },
    "coefficients with no imaginary part": {
      example: ["0.1,-0.2", { values: "coefficient" }],
      notes(cells, source) {
        const { columns, quantity } = cells;
        const isReal = (column: Column): boolean =>
          !column.partner && column.every((_, row) => column.imaginaryAt(row) === 0);
        if (quantity !== "coefficient" || !columns.every(isReal)) return false;
        const couldPair = columns.length % 2 === 0 && columns.length > 2;
        const pairs = ` If real and imaginary parts alternate, use ${source.say({ values: "coefficient-pairs" })}.`;
        return (
          (couldPair || !!whereIs(cells, (value) => value < 0)) &&
          `no value is complex, so each is read as a real coefficient.${couldPair ? pairs : ""} Were the imaginary parts lost? save -ascii drops them`
        );
      },
    },
    "decibels that look like linear gains": {
      example: ["path_loss_db\n0.001\n0.002"],
      notes: (cells) =>
        isInDb(cells.quantity) &&
        areFractions(cells) &&
        "every value is from 0 to 1, yet is read in dB; are they linear gains?",
    },
    "a zero that may mark a lost packet": {
      example: ["gain_db\n-50\n0"],
      notes(cells) {
        const isRssi = cells.quantity === "rssi-dbm";
        const zero =
          isInDb(cells.quantity) && !areFractions(cells) && whereIs(cells, (value) => value === 0);
        return (
          zero &&
          `${zero}: ${isRssi ? "0 dBm" : "0 dB, a hop with no loss"}. If it marks a lost packet, remove the row`
        );
      },
    },
    "a loss that may mark a missing value": {
      example: ["gain_db\n-50\n-999"],
      notes(cells) {
        const extreme =
          isInDb(cells.quantity) && whereIs(cells, (value) => Math.abs(value) > BEYOND_MEASURE_DB);
        return (
          extreme &&
          `${extreme}: a loss of over ${BEYOND_MEASURE_DB} dB, read as a blocked hop. If it marks a missing value, remove the row`
        );
      },
    },
  },
};

/** Raises a group's doubts in their order. One that names no place stops at `place`. */
export function raiseDoubts<Group extends keyof Subjects>(
  source: Source,
  group: Group,
  subjects: Subjects[Group][],
  place?: string,
  leads?: Leads,
): void {
  for (const doubt of Object.values<Doubt<Subjects[Group]>>(doubts[group])) {
    for (const subject of subjects) {
      const cause = doubt.stops?.(subject, source);
      if (Array.isArray(cause)) source.unclear(cause[0], cause[1], leads);
      if (cause) source.unclear(place, cause, leads);
      const note = doubt.notes?.(subject, source);
      if (note) source.note(String(note));
    }
  }
}

/** Reading this column as a hop would stop the run. */
export function isDoubtedHop(source: Source, profile: Profile): boolean {
  return Object.values(doubts.hop).some((doubt) => doubt.stops?.(profile, source));
}

// What several doubts share.

const DECIMAL_COMMAS =
  "decimal commas need semicolons between the cells, or a header such as path_loss_db over a single column";

function twoOrOne(pair: string): string {
  return `"${pair}" may be two hops, or the one number ${pair.replace(",", ".")}`;
}

function isWide({ rows, header }: CellGrid, hops: number, { options, told }: Source): boolean {
  const isNamed = header?.names.some((name) => !isMadeUp(name)) && !header.mayBeProse;
  return (
    options.transpose === undefined && !told.gains && !isNamed && rows < hops && hops > SHORT_CHAIN
  );
}

/** Of two columns far apart, the one with hardly any loss is the suspect. */
function standsFarApart({ gapDb, levelDb, others }: Omit<Profile, "column">): string | false {
  return (
    gapDb >= FAR_APART_DB &&
    gapDb < Infinity &&
    (others.length > 1 || levelDb > others[0].levelDb) &&
    `is ${gapDb.toFixed(0)} dB from the nearest other column`
  );
}

/** Its heading points to gains, or leaves open what its numbers are. */
function mayBeMeasured(column: Column): boolean {
  const { name } = column;
  if (column.every(Number.isNaN) || namesSetting(name) || isTime(name)) return false;
  const suggested = quantitiesSuggested(name);
  if (suggested.length > 0) return !suggested.includes("distance-m");
  const unit = unitOf(name);
  if (unit) return /^(dBm?|linear)$/.test(unit) && !isConstant(column);
  const isKnown = isNamedAs(name, "rowIndex", "order", "surroundings") || suggestsEfficiency(name);
  const isSmallCount = isWhole(column) && column.every((value) => Math.abs(value) < APART_DB);
  const isFraction = column.every((value) => !(value < 0.05 || value > 1));
  return !isKnown && !isSmallCount && !isFraction && !isConstant(column) && !isNumbering(column);
}

function counter(holds: (it: Profile) => boolean): Doubt<Profile>["stops"] {
  return (it) =>
    it.whole &&
    it.least >= 0 &&
    holds(it) &&
    `${it.column.title} looks like a row index or a counter`;
}

function oddity(find: (it: Profile) => string | false): Doubt<Profile>["notes"] {
  return (it, source) =>
    find(it) &&
    `${it.column.title} ${find(it)}; if it is no hop, choose the hops with ${source.say("columns")}`;
}
