import { checkFields, reject } from "../model/checks";
import { valuesOf } from "../rows/columns";
import type { Row } from "../rows/row";
import type { Label } from "../rows/tex";
import { checkFigure, INK, plainCopy, type AxesOptions, type Figure, type Trace } from "./figure";
import { placeLegend } from "./legend";
import { hasTooFewDraws } from "../rows/intervals";
import { GREY, VERMILION } from "./styles";
import { rechooseTicks } from "./ticks";
import { plotlyText } from "./text";

export interface Marks {
  /** What the legend calls them. */
  name: Label;
  /** The points' places on the horizontal axis, in its unit. */
  x: readonly number[] | Float64Array | Float32Array;
  /** Their places on the vertical axis, one for each `x`. */
  y: readonly number[] | Float64Array | Float32Array;
  /** Whether to join the points into a path. Default false. */
  joined?: boolean;
}

const symbols = ["star", "circle", "diamond", "square"];

/**
 * A copy of the figure with labelled points, or a path, on top.
 *
 * @example addMarks(figure, { name: "Measured", x: [20, 30], y: [0.07, 6.9] })
 */
export function addMarks(figure: Figure, marks: Marks): Figure {
  checkFields("the marks", marks, ["name", "x", "y", "joined"]);
  checkFigure(figure);
  const { name, joined } = marks;
  const [x, y] = (["x", "y"] as const).map((field) => {
    const values = plainCopy(marks[field]);
    return Array.isArray(values) ? values : reject(field, "a list of numbers", values);
  });
  if (x.length !== y.length) reject("y", `a list of ${x.length}, like x`, y);
  const earlier = figure.data.filter((trace) => trace.meta === "marks").length;
  const color = earlier % 2 === 0 ? VERMILION : "white";
  const symbol = joined ? "circle" : symbols[earlier % symbols.length];
  const trace = {
    type: "scatter",
    meta: "marks",
    name: plotlyText(name),
    mode: joined ? "lines+markers" : "markers",
    x,
    y,
    cliponaxis: false,
    line: { color: earlier % 2 === 0 ? color : INK, width: 1.5 },
    marker: { symbol, color, size: symbol === "star" ? 14 : 8, line: { color: INK, width: 1 } },
  };
  const marked = plainCopy<Figure>({ data: [...figure.data, trace], layout: figure.layout });
  marked.layout.showlegend = true;
  rechooseTicks(marked);
  placeLegend(marked);
  return marked;
}

/** Rings around the points whose interval is not to be trusted. */
export function tooFewDrawsTrace(
  rows: readonly Row[],
  x: string,
  y: string,
  { logX, logY }: AxesOptions,
): Trace {
  const flagged = rows.filter(hasTooFewDraws);
  return {
    type: "scatter",
    mode: "markers",
    name: "Too few draws to trust",
    x: valuesOf(flagged, x, logX),
    y: valuesOf(flagged, y, logY),
    hoverinfo: "skip",
    cliponaxis: false,
    marker: { symbol: "circle-open", size: 16, color: GREY, line: { width: 1.2 } },
  };
}
