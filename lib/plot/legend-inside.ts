/** Finds a place inside the frame where the legend covers no line. Places are shares of the frame. */
import { extent } from "../rows/columns";
import { hasAxisAtRight, type Axis, type Figure, type Layout, type Trace } from "./figure";
import { isSetByReader, suggest } from "./own-values";
import { plotSizeOf } from "./room";

export const corners = ["top right", "top left", "bottom left", "bottom right"] as const;
const places = [...corners, "middle right", "middle left", "top center", "bottom center"];

export interface Box {
  width: number;
  height: number;
}

interface Point {
  x: number;
  y: number;
}

type Range = [number, number];

/** Between the legend and the frame, and between it and the middle of a marker. */
const INSET_PX = 5;
const CLEARANCE_PX = 6;
/** What plotly adds at each end of an axis that it scales itself. */
const PADDING = 0.06;
/** By how much of its length the vertical axis may grow, to make room. */
const growths = [0, 0.1, 0.2, 0.3, 0.45, 0.6, 0.75];

/** `wanted` is a corner or "inside". Without it, the legend is placed only where it covers nothing. */
export function placeInside(
  figure: Figure,
  legendPx: Box,
  wanted: string | undefined,
): "clear" | "covers" | "not placed" {
  const layout = figure.layout as Layout;
  const plot = plotSizeOf(layout);
  const inset = { width: INSET_PX / plot.width, height: INSET_PX / plot.height };
  const reach = {
    width: (INSET_PX + legendPx.width + CLEARANCE_PX) / plot.width,
    height: (INSET_PX + legendPx.height + CLEARANCE_PX) / plot.height,
  };
  if (reach.height > 1) return "not placed";

  const { points, yRange } = inkOf(figure);
  // Room is made below a logarithmic axis, where an outage has no bound, and above a linear one.
  const growsDown = layout.yaxis?.type === "log";
  const mayGrow = !isSetByReader(layout, "yaxis.range") && !layout.yaxis2;
  const candidates = (mayGrow ? growths : [0]).flatMap((growth) =>
    (wanted && wanted !== "inside" ? [wanted] : places).map((place) => ({ place, growth })),
  );
  let best = { ...candidates[0], covered: Infinity };
  for (const { place, growth } of candidates) {
    const covered = points.filter(({ x, y }) =>
      isWithin(place, reach, { x, y: (y + (growsDown ? growth : 0)) / (1 + growth) }),
    ).length;
    // A longer axis is worth it only if it clears the legend.
    if (covered === 0 || (growth === 0 && covered < best.covered))
      best = { place, growth, covered };
    if (covered === 0) break;
  }
  if (best.covered > 0 && !wanted) return "not placed";

  const [yanchor, xanchor] = best.place.split(" ");
  suggest(layout, {
    "legend.x": { left: inset.width, center: 0.5, right: 1 - inset.width }[xanchor],
    "legend.y": { bottom: inset.height, middle: 0.5, top: 1 - inset.height }[yanchor],
    "legend.xanchor": xanchor,
    "legend.yanchor": yanchor,
    "legend.traceorder": "normal",
    "legend.bgcolor": best.covered > 0 ? "rgba(255,255,255,0.75)" : "white",
    "legend.bordercolor": "#bbbbbb",
    "legend.borderwidth": 0.6,
  });
  if (best.growth > 0) {
    const [low, high] = yRange;
    const added = best.growth * (high - low);
    suggest(layout, { "yaxis.range": growsDown ? [low - added, high] : [low, high + added] });
  }
  return best.covered > 0 ? "covers" : "clear";
}

function isWithin(place: string, reach: Box, { x, y }: Point): boolean {
  const [vertical, horizontal] = place.split(" ");
  const isNear = (side: string, share: number, length: number): boolean => {
    if (side === "left" || side === "bottom") return share < length;
    if (side === "right" || side === "top") return share > 1 - length;
    return Math.abs(share - 0.5) < length / 2;
  };
  return isNear(horizontal, x, reach.width) && isNear(vertical, y, reach.height);
}

/** Points close together along all that is drawn in the frame, and the vertical axis's range. */
function inkOf(figure: Figure): { points: Point[]; yRange: Range } {
  const layout = figure.layout as Layout;
  const traces = figure.data.filter(({ x, y, z }) => Array.isArray(x) && Array.isArray(y) && !z);
  const hasMarkers = traces.some(({ mode }) => mode !== "lines");
  const strokesOn = (name: "yaxis" | "yaxis2"): Point[][] =>
    traces
      .filter(({ yaxis = "y" }) => yaxis === name.replace("axis", ""))
      .flatMap((trace) => strokesOf(trace, layout.xaxis, layout[name]));
  const strokes = { yaxis: strokesOn("yaxis"), yaxis2: strokesOn("yaxis2") };
  const xs = [...strokes.yaxis, ...strokes.yaxis2].flat().map(({ x }) => x);
  const xRange = rangeOf(layout.xaxis, xs, hasMarkers ? PADDING : 0);
  const yRangeOf = (name: "yaxis" | "yaxis2"): Range =>
    rangeOf(
      layout[name],
      strokes[name].flat().map(({ y }) => y),
      PADDING,
    );
  const points = (["yaxis", "yaxis2"] as const).flatMap((name) => {
    const yRange = yRangeOf(name);
    const [bottom, top] = (!hasAxisAtRight(layout) && layout[name]?.domain) || [0, 1];
    const inFrame = ({ x, y }: Point): Point => ({
      x: shareOf(xRange, x),
      y: bottom + (top - bottom) * shareOf(yRange, y),
    });
    return strokes[name].flatMap(([from, to]) => pointsAlong(inFrame(from), inFrame(to)));
  });
  const isInFrame = ({ x, y }: Point): boolean => x >= 0 && x <= 1 && y >= 0 && y <= 1;
  return { points: points.filter(isInFrame), yRange: yRangeOf("yaxis") };
}

/** A trace's markers, line segments and error bars, each by its two ends, in the axes' own scales. */
function strokesOf(trace: Trace, xaxis?: Axis, yaxis?: Axis): Point[][] {
  const scaled = (axis: Axis | undefined, value: unknown): number => {
    if (typeof value !== "number") return NaN;
    return axis?.type === "log" ? Math.log10(value) : value;
  };
  const { x: xs, y: ys } = trace as Record<"x" | "y", number[]>;
  const bars = trace.error_y as Record<"array" | "arrayminus", number[] | undefined> | undefined;
  const pointAt = (i: number, offset = 0): Point => ({
    x: scaled(xaxis, xs[i]),
    y: scaled(yaxis, ys[i] === null ? NaN : ys[i] + offset),
  });
  return xs.flatMap((_, i) => {
    const ends = [pointAt(i)];
    if (trace.mode !== "markers") ends.push(pointAt(i + 1));
    if (bars) ends.push(pointAt(i, bars.array?.[i] ?? 0), pointAt(i, -(bars.arrayminus?.[i] ?? 0)));
    const isDrawn = ({ x, y }: Point): boolean => Number.isFinite(x + y);
    return isDrawn(ends[0]) ? ends.filter(isDrawn).map((end) => [ends[0], end]) : [];
  });
}

function rangeOf(axis: Axis | undefined, values: number[], padding: number): Range {
  const [low, high] = extent(axis?.rangemode === "tozero" ? [0, ...values] : values) ?? [0, 1];
  const added = high > low ? padding * (high - low) : 1;
  return [axis?.range?.[0] ?? low - added, axis?.range?.[1] ?? high + added];
}

function shareOf([low, high]: Range, value: number): number {
  return (value - low) / (high - low);
}

function pointsAlong(from: Point, to: Point): Point[] {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const steps = Math.min(500, Math.ceil(60 * length)) || 1;
  return Array.from({ length: steps + 1 }, (_, step) => ({
    x: from.x + ((to.x - from.x) * step) / steps,
    y: from.y + ((to.y - from.y) * step) / steps,
  }));
}
