import { checkFields, InputError } from "../model/checks";
import { columnNames, extent, numericColumn, valuesOf } from "../rows/columns";
import {
  adjustAxis,
  axesFields,
  INK,
  labelOption,
  layoutFor,
  type AxesOptions,
  type Figure,
} from "./figure";
import { addNotes } from "./heading";
import { defaultEstimate, estimateColumns, hasTooFewDraws, showIntervals } from "../rows/intervals";
import { hasUnit, labelOf } from "../rows/labels";
import type { Row } from "../rows/row";
import { separatingColumns } from "../rows/series";
import type { Label } from "../rows/tex";
import { placeLegend } from "./legend";
import { tooFewDrawsTrace } from "./marks";
import { notesOnRanges, notesOnRows, notesOnScale } from "./notes";
import { suggest } from "./own-values";
import { numberLabel, plotlyText, powerOfTen } from "./text";
import { chooseTicks } from "./ticks";

/** The options of `plotHeatMap`. To keep `tex` in a label, write `MapOptions<Label>`. */
export interface MapOptions<Text extends Label = string> extends AxesOptions<Text> {
  /** The column on the horizontal axis. */
  x: string;
  /** The column on the vertical axis. */
  y: string;
  /** The column shown as colour. Default "mean", or "probability" for outage rows. */
  z?: string;
  /** The colour bar's label. Default: as for `xLabel`. */
  zLabel?: Text;
  /** Whether the colours follow a logarithmic scale. Default false. */
  logZ?: boolean;
  /** Whether to draw filled contours in place of cells. Default false. */
  contours?: boolean;
}

/**
 * One column over a grid of two others. A pair with no row is left blank.
 *
 * @example plotHeatMap(rows, { x: "sourcePowerDbm", y: "totalDistanceM", logZ: true })
 */
export function plotHeatMap(rows: readonly Row[], options: MapOptions<Label>): Figure {
  const fields = [...axesFields, "x", "y", "z", "zLabel", "logZ", "contours"];
  checkFields("the options of plotHeatMap", options, fields);
  const x = numericColumn(rows, "x", options.x);
  const y = numericColumn(rows, "y", options.y);
  const z = numericColumn(rows, "z", options.z ?? defaultEstimate(columnNames(rows)));
  const { units, notes } = showIntervals(rows, z);
  if (units.length > 1 && [x, y, z].some(hasUnit)) {
    throw new InputError(`the rows mix ${units.join(" and ")}; a map needs one unit`);
  }
  const xs = gridLines(rows, x, options.logX);
  const ys = gridLines(rows, y, options.logY);
  const values = valuesOf(rows, z, options.logZ);
  const scaled = (value: number | null): number | null =>
    options.logZ && value !== null ? Math.log10(value) : value;

  const cells = new Map(rows.map((row, i) => [`${row[x]} ${row[y]}`, values[i]]));
  if (cells.size < rows.length) {
    const apart = separatingColumns(rows, [x, y], [z]);
    const test = apart.map((name) => `row.${name} === ${JSON.stringify(rows[0][name])}`);
    const advice = `; a map shows one ${apart.join(" and ")}, so give it rows.filter((row) => ${test.join(" && ")})`;
    throw new InputError(
      `several rows share a pair of ${x} and ${y}${apart.length > 0 ? advice : ""}`,
    );
  }
  const grid = ys.map((atY) => xs.map((atX) => cells.get(`${atX} ${atY}`) ?? null));
  const labelText = (field: "xLabel" | "yLabel" | "zLabel", column: string): string =>
    plotlyText(labelOption(field, options[field]) ?? labelOf(column, units, rows));
  const zLabel = labelText("zLabel", z);
  // In a template, plotly would fill in a label's own %{…}.
  const hoverLine = (label: string, value: string): string =>
    `${label.replaceAll("%", "&#37;")}: %{${value}}`;
  const hoverLines = [
    hoverLine(labelText("xLabel", x), "x"),
    hoverLine(labelText("yLabel", y), "y"),
    hoverLine(zLabel, "customdata:.4~g"),
  ];
  const trace = {
    ...(options.contours
      ? { type: "contour", ncontours: 16, line: { color: "white", width: 0.5 }, connectgaps: false }
      : { type: "heatmap" }),
    x: xs,
    y: ys,
    z: grid.map((line) => line.map(scaled)),
    customdata: grid,
    hovertemplate: `${hoverLines.join("<br>")}<extra></extra>`,
    hoverongaps: false,
    colorscale: "Viridis",
    colorbar: {
      title: { text: zLabel, side: "right" },
      exponentformat: "power",
      ...(options.logZ && decadeTicks(values.map(scaled))),
    },
  };
  // Contours end at the outermost points; marks added later must not widen the axes beyond them.
  const ranges = options.contours ? { xRange: extent(xs), yRange: extent(ys) } : {};
  const figure: Figure = {
    data: [trace],
    layout: layoutFor({ ...ranges, ...options }, x, y, units, rows),
  };
  suggest(figure.layout, { "margin.r": 150 }); // room for the colour bar
  if (options.logX) chooseTicks(figure, "xaxis", xs, true, options.xRange);
  if (options.logY) chooseTicks(figure, "yaxis", ys, true, options.yRange);
  adjustAxis(figure, "xaxis", { showgrid: false });
  adjustAxis(figure, "yaxis", { showgrid: false });
  const drawn = rows.filter((_, i) => values[i] !== null);
  if (estimateColumns.includes(z) && drawn.some(hasTooFewDraws)) {
    const marker = { size: 5, color: "white", line: { color: INK, width: 0.8 } };
    figure.data.push({ ...tooFewDrawsTrace(drawn, x, y, options), marker });
    // Or plotly would leave a rim around the cells, for the dots.
    if (!options.contours) {
      if (!options.xRange) holdToCells(figure, "xaxis", xs, options.logX);
      if (!options.yRange) holdToCells(figure, "yaxis", ys, options.logY);
    }
    figure.layout.showlegend = true;
  }
  addNotes(figure, [
    ...notesOnRows(notes, false),
    ...notesOnScale(rows, x, options.logX),
    ...notesOnScale(rows, y, options.logY),
    ...notesOnScale(rows, z, options.logZ),
    ...notesOnRanges(options),
  ]);
  placeLegend(figure);
  return figure;
}

/** A column's values that have a place on its axis, in order. */
function gridLines(rows: readonly Row[], column: string, log = false): number[] {
  const values = valuesOf(rows, column, log).filter((value) => value !== null);
  return [...new Set(values)].sort((a, b) => a - b);
}

function holdToCells(figure: Figure, axis: "xaxis" | "yaxis", values: number[], log = false): void {
  const at = log ? values.map(Math.log10) : values;
  if (at.length < 2) return;
  const [beforeLast, last] = at.slice(-2);
  adjustAxis(figure, axis, { range: [1.5 * at[0] - at[1] / 2, 1.5 * last - beforeLast / 2] });
}

/** Labels for a colour bar that holds log10 of the values. */
function decadeTicks(logs: (number | null)[]): object {
  const [low, high] = extent(logs) ?? [0, 0];
  if (high - low < 2) {
    const tickvals = [0.05, 0.35, 0.65, 0.95].map((share) => low + share * (high - low));
    return {
      tickvals,
      ticktext: tickvals.map((log) =>
        numberLabel(Number(Math.exp(log * Math.LN10).toPrecision(3))),
      ),
    };
  }
  const tickvals: number[] = [];
  for (let log = Math.ceil(low); log <= high; log += Math.ceil((high - low) / 8))
    tickvals.push(log);
  return { tickvals, ticktext: tickvals.map(powerOfTen) };
}
