/** The plotly traces of one series of `plotLines`. All labels here are plotly text. */
import { valuesOf } from "../rows/columns";
import { estimateColumns, isAnalytic } from "../rows/intervals";
import type { Row } from "../rows/row";
import type { AxesOptions, Trace } from "./figure";
import { GREY, type SeriesStyle } from "./styles";

export interface Drawing extends AxesOptions {
  x: string;
  y: string;
  markers?: boolean;
  intervals?: boolean;
}

/** What lines and markers stand for, in a figure that has both. */
export interface KeyNames {
  analysis: string;
  simulation: string;
}

type Mode = "lines" | "markers" | "lines+markers";

const MAX_MARKED_POINTS = 30;

/** A series in a figure whose rows are all simulated, or all analytic. */
export function lineTrace(rows: readonly Row[], style: SeriesStyle, drawing: Drawing): Trace {
  const { x, y, markers } = drawing;
  if (markers === undefined && isLevel(rows, x, y)) {
    // Every point is the same estimate, so the first one's error bar speaks for all.
    return { ...trace(rows, "lines", style, drawing), ...errorBars([rows[0]], style, drawing) };
  }
  const mostMarked = rows.some(isAnalytic) ? 1 : MAX_MARKED_POINTS;
  const isMarked = markers ?? (rows.length <= mostMarked || hasLonePoint(rows, drawing));
  if (!isMarked) return trace(rows, "lines", style, drawing);
  return { ...trace(rows, "lines+markers", style, drawing), ...errorBars(rows, style, drawing) };
}

/** A point with a gap on both sides, which a line alone would not show. */
function hasLonePoint(rows: readonly Row[], { x, y, logX, logY }: Drawing): boolean {
  const xs = valuesOf(rows, x, logX);
  const isDrawn = valuesOf(rows, y, logY).map((value, i) => value !== null && xs[i] !== null);
  return isDrawn.some((drawn, i) => drawn && !isDrawn[i - 1] && !isDrawn[i + 1]);
}

/** An optimum over a swept ratio, on which it does not depend. */
function isLevel(rows: readonly Row[], x: string, y: string): boolean {
  return x === "ratio" && rows.length > 1 && rows.every((row) => row[y] === rows[0][y]);
}

/** A series as a line for its analytic rows, and markers for its simulated ones. */
export function pairedTraces(
  rows: readonly Row[],
  style: SeriesStyle,
  drawing: Drawing,
  keyNames: KeyNames,
): Trace[] {
  const analytic = rows.filter(isAnalytic);
  const simulated = rows.filter((row) => !isAnalytic(row));
  const named = (kind: string): SeriesStyle => ({
    ...style,
    label: style.label
      ? `${style.label}, ${kind.replace(/^[A-Z](?=[a-z]+$)/, (first) => first.toLowerCase())}`
      : kind,
  });
  // A line through one point is invisible, so that point gets a short stroke.
  const stroke = { symbol: "line-ew-open", size: 20, color: style.color, line: { width: 1.8 } };
  return [
    {
      ...trace(analytic, "lines", named(keyNames.analysis), drawing),
      ...(hasLonePoint(analytic, drawing) && { mode: "lines+markers", marker: stroke }),
    },
    {
      ...trace(simulated, "markers", named(keyNames.simulation), drawing),
      ...errorBars(simulated, style, drawing),
    },
  ];
}

/** One entry of the legend for both traces of a series, which a click on it hides together. */
export function pairedEntry(rows: readonly Row[], style: SeriesStyle): Trace {
  const analytic = rows.filter(isAnalytic).length;
  const mode = analytic === 0 ? "markers" : analytic === rows.length ? "lines" : "lines+markers";
  return legendEntry(mode, style);
}

/** Entries that say what lines and markers stand for. */
export function pairedKey({ analysis, simulation }: KeyNames): Trace[] {
  const style = { color: GREY, dash: "solid", symbol: "circle", size: 7 };
  return [
    legendEntry("lines", { ...style, label: analysis }),
    legendEntry("markers", { ...style, label: simulation }),
  ];
}

function legendEntry(mode: Mode, style: SeriesStyle): Trace {
  return { ...trace([{}], mode, style, { x: "", y: "" }), hoverinfo: "skip" };
}

function trace(rows: readonly Row[], mode: Mode, style: SeriesStyle, drawing: Drawing): Trace {
  const { label, color, dash, symbol, size } = style;
  return {
    type: "scatter",
    mode,
    name: label,
    x: valuesOf(rows, drawing.x, drawing.logX),
    y: valuesOf(rows, drawing.y, drawing.logY),
    line: { color, dash, width: 1.8 },
    marker: { color, symbol, size },
    cliponaxis: false, // or the frame would cut a marker that lies on it
  };
}

function errorBars(rows: readonly Row[], { color }: SeriesStyle, drawing: Drawing): Trace {
  const { y, logY, intervals = true } = drawing;
  const hasInterval = (row: Row): boolean => Number.isFinite(row.ci95Low) && !isAnalytic(row);
  if (!intervals || !estimateColumns.includes(y) || !rows.some(hasInterval)) return {};
  const centres = valuesOf(rows, y, logY);
  const reach = (bound: string): (number | null)[] =>
    valuesOf(rows, bound).map((value, i) => {
      const centre = centres[i];
      return value === null || centre === null ? null : Math.abs(value - centre);
    });
  return {
    error_y: { array: reach("ci95High"), arrayminus: reach("ci95Low"), color, thickness: 1 },
  };
}
