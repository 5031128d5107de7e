/** One line of a table for each row. */
import { checkChoice, checkNonEmpty } from "../model/checks";
import { withImpliedValues } from "../rows/columns";
import type { Row } from "../rows/row";
import {
  estimateColumns,
  hasTooFewDraws,
  isAnalytic,
  underflows,
  type ShownIntervals,
} from "../rows/intervals";
import { hasUnit, headerOf, unitOf } from "../rows/labels";
import { mixesAnalysisAndSimulation, schemesInWords } from "../rows/series";
import type { Label } from "../rows/tex";
import { areTyped, cellOf, estimateCell, shareALabel, sweptCells } from "./cells";
import type { Records } from "./frame";
import { checkNames } from "./names";
import { legendOf, readEstimates, rowNotes } from "./notes";
import { formatNumber } from "./number-format";
import { checkStyle, type Cell, type Table, type TableOptions } from "./table";

interface Column<Content = Cell> {
  name: string;
  header: string;
  cells: Content[];
}

interface Selection extends ShownIntervals {
  /** The names of the chosen columns. */
  chosen: string[];
  /** The row labels of a frame. */
  labels: Records["labels"];
  /** The column that the interval belongs to. */
  estimate?: string;
}

const bounds = ["ci95Low", "ci95High"];

/** The chosen columns, and the rows with the intervals that may be shown. */
function select(records: Records, asked: TableOptions["columns"]): Selection {
  const chosen = [...(asked === undefined ? records.columns : checkNonEmpty("columns", asked))];
  for (const name of chosen) checkChoice("columns", name, records.columns);
  // What describe() gives has a column "mean" too, but a row of it is a statistic and no estimate.
  const areStatistics = records.labels?.includes("std");
  const estimate = estimateColumns.find((name) => !areStatistics && records.columns.includes(name));
  const { rows, notes, units } = readEstimates(records.rows, estimate);

  if (units.length > 1 && chosen.some(hasUnit) && !chosen.includes("unit")) chosen.push("unit");
  const showsEstimate = chosen.some((name) => name === estimate);
  if (showsEstimate && mixesAnalysisAndSimulation(rows) && !chosen.includes("analytic")) {
    chosen.push("analytic");
  }
  const areRowsNamed = records.labels?.some((label) => typeof label === "string");
  const labels = areRowsNamed || asked === undefined ? records.labels : undefined;
  return { rows, notes, units, chosen, estimate, labels };
}

export function longTable(records: Records, options: TableOptions<Label>): Table {
  const { caption, digits } = checkStyle(options);
  const { rows, notes, units, chosen, labels, estimate } = select(records, options.columns);
  const shownEstimate = chosen.find((name) => name === estimate);
  const hasBounds = !labels?.includes("std") && bounds.every((name) => chosen.includes(name));
  const withInterval = options.intervals ?? (hasBounds || shownEstimate === "probability");
  // A note on an estimate goes under the table, unless the reader asked for it as a column.
  const noted = shownEstimate !== undefined && !options.columns?.includes("note") ? rows : [];
  const footnotes = rowNotes(noted);

  const saysNothing: Record<string, boolean> = {
    unit: units.length === 1 && chosen.some(hasUnit),
    tooFewDraws: shownEstimate !== undefined || !rows.some(hasTooFewDraws),
    logMean: shownEstimate === "mean",
    unconverged: rows.every((row) => !row.unconverged),
    analytic: rows.every(isAnalytic),
    note: footnotes.notes.length > 0,
  };
  const columnOf = (name: string): Column | undefined => {
    if (options.columns === undefined && saysNothing[name] === true) return undefined;
    if (hasBounds && bounds.includes(name)) {
      const isOwnColumn = withInterval && shownEstimate === undefined && !rows.every(isAnalytic);
      if (!isOwnColumn || name === "ci95High") return undefined;
      const cells = rows.map((row) => estimateCell(row, undefined, { digits, withInterval }));
      return { name, header: "95 % interval", cells };
    }
    if (name === "analytic" && rows.some(isAnalytic)) {
      const cells = rows.map((row) => (isAnalytic(row) ? "analysis" : "simulation"));
      return { name, header: "Found by", cells };
    }
    const header = headerOf(name, units.length === 1 ? units : [], rows);
    if (name === estimate) {
      const cells = rows.map((row) =>
        footnotes.lettered(estimateCell(row, name, { digits, withInterval }), row),
      );
      return { name, header, cells };
    }
    if (name === "unit" && chosen.some(hasUnit)) return { name, header, cells: rows.map(unitOf) };

    const isSpread = [...bounds, "sdPerDraw"].includes(name);
    const inWords = schemesInWords(rows, name);
    const values = rows.map((row) => (isSpread && underflows(row) ? NaN : inWords(row[name])));
    const isSwept =
      comesBefore(name, estimate, records.columns) ||
      looksSwept(values, digits, name === chosen[0]);
    const cells = values.map(
      isSwept ? sweptCells(values, digits) : (value) => cellOf(value, digits),
    );
    return { name, header, cells };
  };
  const columns = withNames(
    chosen.flatMap((name) => columnOf(name) ?? []),
    rows,
    options.names,
  );
  if (labels) columns.unshift({ header: "", cells: labels.map(sweptCells(labels, digits)) });

  const cells = rows.map((_, i) => columns.map((column) => column.cells[i]));
  const showsBounds = withInterval || (!hasBounds && chosen.some((name) => bounds.includes(name)));
  return {
    caption,
    headings: columns.map(({ header }) => ({ name: header })),
    cells,
    notes: [...legendOf(cells, caption), ...(showsBounds ? notes : []), ...footnotes.notes],
  };
}

/** An experiment's row says first what was asked, and then its estimate. */
function comesBefore(name: string, estimate: string | undefined, columns: string[]): boolean {
  return estimate !== undefined && columns.indexOf(name) < columns.indexOf(estimate);
}

/** In any other column, results may round to the same number, but settings must not. */
function looksSwept(values: readonly unknown[], digits: number, isFirst: boolean): boolean {
  return (
    (isFirst || areTyped(values)) && shareALabel(values, (value) => formatNumber(value, digits))
  );
}

/** The reader may rename a column, and a scheme or other word in it. */
function withNames<Content>(
  columns: Column<Content>[],
  rows: readonly Row[],
  names: TableOptions["names"],
): { header: Label; cells: readonly (Content | Label)[] }[] {
  if (names === undefined) return columns;
  const words = columns.flatMap(({ name, cells }) => [...rows.map((row) => row[name]), ...cells]);
  const headers = columns.flatMap(({ name, header }) => [name, header]);
  const keys = [...headers, ...words].filter((key) => typeof key === "string");
  const nameOf = checkNames(names, keys.filter(Boolean));
  return columns.map(({ name, header, cells }) => ({
    header: nameOf(name, header) ?? header,
    cells: cells.map((cell, i) => nameOf(rows[i][name], cell) ?? cell),
  }));
}

/** For CSV: a header line, then every value as it is. A last column says why an interval is not. */
export function longData(records: Records, options: TableOptions<Label>): unknown[][] {
  checkStyle(options);
  const { rows, chosen, labels } = select(records, options.columns);
  const kept = chosen.filter((name) => options.intervals !== false || !bounds.includes(name));
  const complete = withImpliedValues(rows);
  const asData = kept.map((name) => ({
    name,
    header: name,
    cells: complete.map((row) => row[name]),
  }));
  const columns = withNames(asData, rows, options.names);

  if (labels) columns.unshift({ header: "", cells: labels });
  const changes = rows.map((row, i) => changeOfInterval(row, records.rows[i]));
  if (changes.some(Boolean) && kept.some((name) => bounds.includes(name))) {
    columns.push({ header: "intervalNote", cells: changes });
  }
  return [
    columns.map(({ header }) => header),
    ...rows.map((_, i) => columns.map(({ cells }) => cells[i])),
  ];
}

function changeOfInterval(shown: Row, given: Row): string {
  if (Object.is(shown.ci95Low, given.ci95Low) && Object.is(shown.ci95High, given.ci95High))
    return "";
  return shown.ci95Low === 0 ? "cut at 0" : "left out: the value lies outside it";
}
