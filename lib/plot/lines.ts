import { checkChoice, checkFields, optionalFlag } from "../model/checks";
import { columnNames, groupBy, numericColumn, valuesOf } from "../rows/columns";
import {
  defaultEstimate,
  estimateColumns,
  hasTooFewDraws,
  isAnalytic,
  showIntervals,
} from "../rows/intervals";
import {
  hasUnit,
  isRatioSwept,
  labelOf,
  printedNumber,
  unitOf,
  valueText,
  withUnits,
} from "../rows/labels";
import type { Columns, Row } from "../rows/row";
import { schemeLabels } from "../rows/schemes";
import { checkBy, collision, mixesAnalysisAndSimulation, seriesLabeller } from "../rows/series";
import type { Label } from "../rows/tex";
import { axesFields, layoutFor } from "./figure";
import type { AxesOptions, Figure, Layout, Trace } from "./figure";
import { addNotes } from "./heading";
import { legendPlaces, placeLegend } from "./legend";
import { nameEach, type LineNames } from "./line-names";
import { inOrderOfX } from "./line-order";
import { tooFewDrawsTrace } from "./marks";
import { notesOnEmptyLines, notesOnRanges, notesOnRows, notesOnScale } from "./notes";
import { suggest } from "./own-values";
import { addSlider, holdRange } from "./slider";
import { stylesFor, type SeriesStyle } from "./styles";
import { plainText } from "./text";
import { chooseTicks, keepRoundingLevel } from "./ticks";
import { lineTrace, pairedEntry, pairedKey, pairedTraces, type KeyNames } from "./traces";

/**
 * The options of `plotLines`. To keep a list in `by`, write `LineOptions<string[]>`, and for `tex` in
 * a label, `LineOptions<string, Label>`.
 */
export interface LineOptions<
  By extends Columns = string,
  Text extends Label = string,
> extends AxesOptions<Text> {
  /** The column on the horizontal axis. */
  x: string;
  /** The column on the vertical axis, or several for a line each. Default "mean", or "probability" for outage rows. */
  y?: string | readonly string[];
  /** The column whose values name the lines, or a list of columns. Default "scheme", if there is one. */
  by?: By;
  /** A column to move through with a slider. Default: no slider. */
  slider?: string;
  /** Whether lines have markers. Default: yes, unless a line is analytic or has more than 30 points. */
  markers?: boolean;
  /** False leaves the error bars out. Default true. */
  intervals?: boolean;
  /**
   * What the legend calls the lines: `{ exact: "Proposed" }`, or a function of a line's first row,
   * such as `(row) => row.relays + " relays"`. Default: the library's words.
   */
  names?: LineNames;
  /**
   * "inside" finds a place in the frame where the legend covers no line. Default: beside the plot
   * if there is room, or else below it. In a journal's column, it is inside if it fits there.
   */
  legend?: "inside" | "top left" | "top right" | "bottom left" | "bottom right" | "below";
}

const lineFields = ["x", "y", "by", "slider", "markers", "intervals", "names", "legend"];

/** The columns in which an experiment gives one answer for each point. */
const answerColumns = [...estimateColumns, "outage", "target"];

/** One line of the figure: a column of some of the rows. */
interface Line {
  rows: readonly Row[];
  y: string;
  /** Its values of `by`, and its column if there are several. */
  key: string;
  label: string;
}

type StyledLine = Line & { style: SeriesStyle };

/**
 * Lines from rows. A mean or a probability gets its 95 % interval as error bars. Given analytic and
 * simulated rows together, it draws the first as lines and the second as markers of the same colour.
 *
 * @example plotLines(rows, { x: "sourcePowerDbm", by: "scheme", logY: true, title: "Two relays" })
 */
export function plotLines(given: readonly Row[], options: LineOptions<Columns, Label>): Figure {
  checkFields("the options of plotLines", options, [...axesFields, ...lineFields]);
  const columns = columnNames(given);
  const { y = defaultEstimate(columns), slider, logX, logY } = options;
  const x = numericColumn(given, "x", options.x);
  const ys = [y].flat().map((name) => numericColumn(given, "y", name));
  const by =
    options.by === undefined
      ? columns.filter((name) => name === "scheme")
      : checkBy(options.by, columns);
  if (slider !== undefined) checkChoice("slider", slider, columns);
  const hasErrorBars = optionalFlag("intervals", options.intervals, true);

  const estimate = ys.find((name) => estimateColumns.includes(name));
  const { rows, notes, units } = showIntervals(given, estimate);
  const mixesUnits = units.length > 1 && [x, ...ys].some(hasUnit);
  const isPaired = mixesAnalysisAndSimulation(rows);
  // With one numeric column, the legend's title names it and the entries are bare numbers.
  const isTitled =
    by.length === 1 &&
    rows.every((row) => typeof row[by[0]] === "number") &&
    !isPaired &&
    options.names === undefined;
  const labelOfRow = isTitled
    ? (row: Row) => printedNumber(row[by[0]] as number)
    : seriesLabeller(rows, by, units);
  const unstyled = listLines(rows, { by, ys, labelOfRow, mixesUnits });
  const { lines, keyNames } = styleLines(unstyled, rows, options.names);

  const frames = [...groupBy(rows, slider)].map(([label, frame]) => {
    const inFrame = new Set(frame);
    const own = lines.map((line) => {
      const shown = line.rows.filter((row) => inFrame.has(row));
      return inOrderOfX(shown, x, line.y);
    });
    if (lines.some(({ y }, i) => collide(own[i], x, y))) {
      const also = [...(slider ? [slider] : []), "unit"];
      throw collision(rows, { at: x, by, shown: ys, also });
    }
    const traces = isPaired
      ? pairedFrame(lines, own, options, keyNames)
      : lines.map(({ y, style }, i) => lineTrace(own[i], style, { ...options, y }));
    if (estimate && rows.some(hasTooFewDraws)) {
      // The rings bring a legend, where a lone line needs a name.
      traces[0].name ||= "Mean";
      traces.push(tooFewDrawsTrace(frame, x, estimate, options));
    }
    return { label, traces };
  });

  const labelled = (column: string): string => labelOf(column, units, rows);
  const layout: Layout = layoutFor(options, x, ys[0], units, rows);
  const figure: Figure = { data: frames[0].traces, layout };
  layout.showlegend = figure.data.length > 1 || Boolean(options.names ?? options.legend);
  if (layout.showlegend) figure.data[0].name ||= plainText(labelled(ys[0]));
  if (options.legend !== undefined) {
    layout.meta = { ...layout.meta, legend: checkChoice("legend", options.legend, legendPlaces) };
  }
  if (isTitled) {
    layout.legend = { ...layout.legend, title: { text: plainText(labelled(by[0])) } };
    suggest(layout, { "legend.title.font.size": layout.legend.font?.size });
  }
  // Plotly would put a gap between the groups.
  if (isPaired) suggest(layout, { "legend.traceorder": "normal" });

  const yValues = ys.flatMap((column) => valuesOf(rows, column, logY));
  chooseTicks(figure, "xaxis", valuesOf(rows, x, logX), logX, options.xRange);
  chooseTicks(figure, "yaxis", yValues, logY, options.yRange);
  if (!options.yRange) keepRoundingLevel(figure, yValues);
  if (slider !== undefined) {
    addSlider(figure, labelled(slider), frames);
    if (!options.yRange) holdRange(figure, yValues, logY);
  }
  addNotes(figure, [
    ...notesOnRows(notes, hasErrorBars),
    ...(mixesUnits ? [`The lines are in different units: ${plainText(units.join(", "))}.`] : []),
    ...notesOnEmptyLines(lines),
    ...notesOnScale(rows, x, logX),
    ...ys.flatMap((column) => notesOnScale(rows, column, logY)),
    ...notesOnRanges(options),
  ]);
  placeLegend(figure);
  return figure;
}

interface Grouping {
  by: string[];
  ys: string[];
  labelOfRow: (row: Row) => string;
  mixesUnits: boolean;
}

/** One line for each series and column, and for each unit if these are mixed. */
function listLines(rows: readonly Row[], { by, ys, labelOfRow, mixesUnits }: Grouping): Line[] {
  const series = [...groupBy(rows, by).values()];
  const yLabels = schemeLabels(ys);
  return series.flatMap((own) => {
    const named = series.length > 1 || ys.length === 1;
    const units = mixesUnits ? [...new Set(own.map(unitOf))] : [undefined];
    return units.flatMap((unit) =>
      ys.map((y, i) => {
        const parts = [named && labelOfRow(own[0]), ys.length > 1 && yLabels[i]];
        const label = parts.filter(Boolean).join(": ");
        const keyParts = [
          ...(named ? by.map((column) => valueText(own[0][column])) : []),
          ...(ys.length > 1 ? [y] : []),
        ];
        return {
          rows: own.filter((row) => !unit || unitOf(row) === unit),
          y,
          key: keyParts.join(": ") || y,
          label: unit ? (label ? withUnits(label, [unit]) : unit) : label,
        };
      }),
    );
  });
}

/** A line that is nothing but a scheme has that scheme's look. */
function styleLines(
  lines: Line[],
  rows: readonly Row[],
  names: LineNames | undefined,
): { lines: StyledLine[]; keyNames: KeyNames } {
  const keys = lines.map(({ key }) => key);
  const styles = stylesFor(keys, isRatioSwept(rows));
  const key = mixesAnalysisAndSimulation(rows) ? ["Analysis", "Simulation"] : [];
  const labels = nameEach([...lines, ...key.map((label) => ({ label }))], names);
  const [analysis, simulation] = labels.slice(lines.length);
  return {
    lines: lines.map((line, i) => ({ ...line, style: { ...styles[i], label: labels[i] } })),
    keyNames: { analysis, simulation },
  };
}

/** Whether two of a line's results fall on one value of x. */
function collide(rows: readonly Row[], x: string, y: string): boolean {
  // With no interval, any but a mean is the reader's own, and may well be a staircase.
  const isResult =
    y === "mean" || (answerColumns.includes(y) && rows.some((row) => "ci95Low" in row));
  if (!isResult) return false;
  const points = groupBy(rows, (row) => `${row[x]} ${isAnalytic(row)}`);
  return [...points.values()].some((same) => same.some((row) => !Object.is(row[y], same[0][y])));
}

/** Analysis beside simulation. With several series, the legend lists each once, and then a key. */
function pairedFrame(
  lines: StyledLine[],
  rowsInFrame: (readonly Row[])[],
  options: LineOptions<Columns, Label>,
  keyNames: KeyNames,
): Trace[] {
  const pairs = lines.map(({ y, style }, i) =>
    pairedTraces(rowsInFrame[i], style, { ...options, y }, keyNames),
  );
  if (lines.length === 1) return pairs[0];
  return [
    ...pairs.flatMap((pair, i) =>
      pair.map((trace) => ({ ...trace, legendgroup: String(i), showlegend: false })),
    ),
    ...lines.map(({ rows, style }, i) => ({ ...pairedEntry(rows, style), legendgroup: String(i) })),
    ...pairedKey(keyNames),
  ];
}
