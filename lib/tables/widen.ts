/** Arranges long rows in lines and series, for a pivot table or a wide CSV file. */
import { checkChoice } from "../model/checks";
import { groupBy } from "../rows/columns";
import { defaultEstimate, estimateColumns, isAnalytic } from "../rows/intervals";
import { hasUnit, unitOf } from "../rows/labels";
import type { Columns, Row } from "../rows/row";
import { checkBy, collision, mixesAnalysisAndSimulation, seriesLabeller } from "../rows/series";
import type { Records } from "./frame";
import { readEstimates } from "./notes";

export interface Series {
  rows: Row[];
  /** Its name in words, as in a figure's legend. */
  label: string;
  /** What the reader may call it in the option `names`. */
  keys: string[];
  /** How it differs from others with that label: in its unit, or as analysis or simulation. */
  parts: string[];
}

export interface Line {
  /** The value in the column `index`. */
  value: unknown;
  /** The row of each series, where it has one. */
  rows: (Row | undefined)[];
}

export interface Wide {
  index: string;
  by: string[];
  value: string;
  withInterval: boolean;
  /** All the rows, with the intervals that may be shown. */
  rows: Row[];
  /** What was changed in the intervals. */
  notes: string[];
  /** The unit that all rows share, as a list of one or none. */
  unit: string[];
  series: Series[];
  lines: Line[];
}

export function widen(
  records: Records,
  options: { index: string; by?: Columns; value?: string; intervals?: boolean },
): Wide {
  const { columns } = records;
  const index = checkChoice("index", options.index, columns);
  const by = checkBy(options.by ?? "scheme", columns);
  const value = checkChoice("value", options.value ?? defaultEstimate(columns), columns);
  const isEstimate = estimateColumns.includes(value);
  const withInterval = isEstimate && (options.intervals ?? options.value !== "mean");
  const { rows: given, notes, units } = readEstimates(records.rows, value);
  const rows = isEstimate ? given.map((row) => withLowerBound(row, value)) : given;
  const unit = units.length === 1 ? units : [];

  const mixesUnits = units.length > 1 && [index, value].some(hasUnit) && !by.includes("unit");
  const mixesMethods = mixesAnalysisAndSimulation(rows);
  const partsOf = (row: Row): string[] => [
    ...(mixesUnits ? [unitOf(row)] : []),
    ...(mixesMethods ? [isAnalytic(row) ? "analysis" : "simulation"] : []),
  ];
  const labelOf = seriesLabeller(rows, by, unit);
  const series = [...groupBy(rows, by).values()]
    .flatMap((alike) => [...groupBy(alike, (row) => partsOf(row).join()).values()])
    .map((own): Series => {
      const [first] = own;
      const label = labelOf(first);
      const keys = by.length === 1 ? [String(first[by[0]]), label] : [label];
      return { rows: own, label, keys, parts: partsOf(first) };
    });

  const seriesByIndex = series.map((one) => groupBy(one.rows, index));
  if (seriesByIndex.some((groups, i) => groups.size < series[i].rows.length)) {
    throw collision(rows, { at: index, by, shown: [value], also: ["unit"] });
  }
  const lines = [...groupBy(rows, index)].map(([key, [first]]) => ({
    value: first[index],
    rows: seriesByIndex.map((groups) => groups.get(key)?.[0]),
  }));
  // Series on different grids are merged. Any other order is the reader's choice.
  const allRise = series.every((one) => rises(one.rows.map((row) => row[index])));
  return {
    index,
    by,
    value,
    withInterval,
    rows,
    notes,
    unit,
    series,
    lines: allRise && series.some((one) => one.rows.length > 1) ? inRisingOrder(lines) : lines,
  };
}

/** A reader's rows may have the upper end of an interval alone. */
function withLowerBound(row: Row, column: string): Row {
  if ("ci95Low" in row || typeof row.ci95High !== "number") return row;
  return { ...row, ci95Low: Math.max(0, 2 * (row[column] as number) - row.ci95High) };
}

function rises(values: readonly unknown[]): boolean {
  return values.every((value, i) => i === 0 || (value as number) > (values[i - 1] as number));
}

/** Lines whose values are not all numbers stay as they are. */
export function inRisingOrder(lines: Line[]): Line[] {
  if (!lines.every(({ value }) => typeof value === "number")) return lines;
  return [...lines].sort((a, b) => (a.value as number) - (b.value as number));
}
