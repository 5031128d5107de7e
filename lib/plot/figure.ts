import { checkChoice, checkNonEmpty, checkObject, reject } from "../model/checks";
import { labelOf } from "../rows/labels";
import type { Row } from "../rows/row";
import { checkLabel, isTex, type Label } from "../rows/tex";
import { fontFamilies, plotlyText, refuseControlCharacters } from "./text";

/** A plotly figure as plain JSON. Any plotly attribute may be set on it afterwards. */
export interface Figure {
  /** Plotly's traces: the lines, markers or map. */
  data: Trace[];
  /** Plotly's layout: the size in pixels, the axes, the legend and the notes. */
  layout: Record<string, unknown>;
}

export type Trace = Record<string, unknown>;

export interface AxesOptions<Text extends Label = Label> {
  /** Stands above the plot. Default: none. */
  title?: Text;
  /**
   * The horizontal axis's label. Default: the name and unit of a column that the library knows, or
   * else the column's name.
   */
  xLabel?: Text;
  /** The vertical axis's label. Default: as for `xLabel`. */
  yLabel?: Text;
  /** Whether the horizontal axis is logarithmic. Default false. */
  logX?: boolean;
  /** Whether the vertical axis is logarithmic. Default false. */
  logY?: boolean;
  /** The two ends of the axis, in the data's own units, also on a logarithmic axis. Default: all the data. */
  xRange?: readonly number[];
  /** As `xRange`, for the vertical axis. Default: all the data. */
  yRange?: readonly number[];
  /** "serif" is a face like Times. Default "sans". */
  font?: "sans" | "serif";
}

export const axesFields = ["title", "xLabel", "yLabel", "logX", "logY", "xRange", "yRange", "font"];
const WIDTH_PX = 860;
const HEIGHT_PX = 480;
export const INK = "#222222";

/** The parts of plotly's layout that we read back. */
export type Layout = Titled & {
  width?: number;
  height?: number;
  font?: Font;
  margin?: { l?: number; r?: number; t?: number; b?: number };
  xaxis?: Axis;
  yaxis?: Axis;
  /** The vertical axis of a second panel, or one at the right. */
  yaxis2?: Axis;
  showlegend?: boolean;
  legend?: Titled & { font?: Font; y?: number; itemwidth?: number; [key: string]: unknown };
  annotations?: Annotation[];
  shapes?: object[];
  sliders?: { active?: number; currentvalue?: { prefix?: string }; steps?: { label: string }[] }[];
  /** Plotly allows data of ours only here. */
  meta?: {
    /** Changes to annotations in a narrow figure, by their names. */
    narrow?: Record<string, object>;
    /** See own-values.ts. */
    own?: Record<string, unknown>;
    /** The option `legend`. */
    legend?: string;
    /** How much of the bottom margin is the legend's. */
    legendPx?: number;
  };
};

export type Axis = Titled & {
  visible?: boolean;
  type?: string;
  side?: string;
  overlaying?: string;
  domain?: number[];
  range?: (number | null)[];
  rangemode?: string;
  dtick?: unknown;
  tickfont?: Font;
  [key: string]: unknown;
};

export type AxisName = "xaxis" | "yaxis" | "yaxis2";

export type Annotation = { name?: string; text?: string; narrow?: object; [key: string]: unknown };

export type Titled = { title?: { text?: string; font?: Font; [key: string]: unknown } };

export type Font = { family?: string; size?: number; color?: string };

export function checkFigure(figure: Figure): void {
  checkObject("figure", figure);
  checkNonEmpty("figure.data", figure.data);
  figure.data.forEach((trace, i) => checkObject(`figure.data[${i}]`, trace));
  checkObject("figure.layout", figure.layout);
}

/** A copy in plain JSON, whatever the reader has put in: a typed array, `tex`, or a bare title. */
export function plainCopy<Part>(part: Part): Part {
  const copy = (value: unknown, key?: string | number): unknown => {
    if (key === "title" && (typeof value === "string" || isTex(value)))
      return { text: copy(value) };
    if (typeof value === "bigint") return Number(value);
    if (typeof value !== "object" || value === null) return value;
    if (isTex(value)) return plotlyText(value);
    if (Array.isArray(value) || ArrayBuffer.isView(value))
      return Array.from(value as unknown[], copy);
    if ("toJSON" in value && typeof value.toJSON === "function") return value.toJSON();
    return Object.fromEntries(
      Object.entries(value).map(([name, each]) => [name, copy(each, name)]),
    );
  };
  return copy(part) as Part;
}

export function sizeOf({ layout }: Pick<Figure, "layout">): { width: number; height: number } {
  const { width = WIDTH_PX, height = HEIGHT_PX } = layout as Layout;
  return { width, height };
}

export function topMarginPx(title: Label | undefined): number {
  return title ? 56 : 24;
}

/** What all figures share. */
export function usualLayout(): Layout & Figure["layout"] {
  const axis = (): Axis => ({
    title: { standoff: 10, font: { size: 14 } },
    exponentformat: "power",
    showline: true,
    mirror: true,
    linecolor: INK,
    ticks: "outside",
    gridcolor: "#e6e6e6",
    zeroline: false,
    automargin: true,
  });
  return {
    width: WIDTH_PX,
    height: HEIGHT_PX,
    // An empty template keeps JupyterLab's theme from restyling the figure.
    template: {},
    font: { family: fontFamilies.sans, size: 13, color: INK },
    paper_bgcolor: "white",
    plot_bgcolor: "white",
    margin: { l: 90, r: 30, t: topMarginPx(undefined), b: 64 },
    title: { x: 0.01, xanchor: "left", font: { size: 15 } },
    legend: { x: 1.02, y: 1, font: { size: 12 }, itemwidth: 40 },
    xaxis: axis(),
    yaxis: axis(),
  };
}

/** The frame of a figure of these two columns. */
export function layoutFor(
  options: AxesOptions,
  x: string,
  y: string,
  units?: readonly string[],
  rows?: readonly Row[],
): Figure["layout"] {
  const usual = usualLayout();
  const text = (field: "title" | "xLabel" | "yLabel", fallback: string): string =>
    plotlyText(labelOption(field, options[field]) ?? fallback);
  const axis = (letter: "x" | "y", column: string, log = false): object => {
    const range = checkRange(`${letter}Range`, options[`${letter}Range`]);
    return {
      ...usual[`${letter}axis`],
      title: {
        ...usual[`${letter}axis`]?.title,
        text: text(`${letter}Label`, labelOf(column, units, rows)),
      },
      type: log ? "log" : "linear",
      // A logarithmic axis has no 0, so plotly chooses such an end itself.
      ...(range && { range: log ? range.map((end) => (end > 0 ? Math.log10(end) : null)) : range }),
    };
  };
  const font = checkChoice("font", options.font ?? "sans", ["sans", "serif"] as const);
  const top = topMarginPx(options.title);
  return {
    ...usual,
    font: { ...usual.font, family: fontFamilies[font] },
    margin: { ...usual.margin, t: top },
    title: { ...usual.title, text: text("title", "") },
    xaxis: axis("x", x, options.logX),
    yaxis: axis("y", y, options.logY),
    meta: { own: { "margin.t": top } },
  };
}

/** A number will do for a label. */
export function labelOption(field: string, value: unknown): Label | undefined {
  if (value == null) return undefined;
  refuseControlCharacters(field, value);
  return typeof value === "number" ? String(value) : checkLabel(field, value);
}

function checkRange(field: string, given: readonly number[] | undefined): number[] | undefined {
  if (given == null) return undefined;
  const ends = plainCopy(given);
  const isEnd = (end: unknown): boolean => end == null || typeof end === "number";
  return Array.isArray(ends) && ends.length === 2 && ends.every(isEnd)
    ? ends
    : reject(field, "the two ends of the axis, such as [0, 40]", given);
}

/** Sets attributes on one of the figure's axes. */
export function adjustAxis(figure: Figure, name: AxisName, changes: object): void {
  Object.assign(figure.layout[name] as object, changes);
}

/** All the axes that the layout describes, by their names. */
export function axesOf(layout: Layout): [string, Axis][] {
  return Object.entries(layout as Record<string, Axis>).filter(
    ([name, axis]) => /^[xy]axis\d*$/.test(name) && axis,
  );
}

export function hasAxisAtRight(layout: Layout): boolean {
  return axesOf(layout).some(([, axis]) => axis.side === "right");
}

/** The numbers that the traces put on an axis, such as "yaxis2". */
export function valuesOnAxis({ data }: Figure, name: string): number[] {
  const letter = name[0];
  return data
    .filter((trace) => (trace[`${letter}axis`] ?? letter) === name.replace("axis", ""))
    .flatMap((trace) => trace[letter] as number[])
    .filter(Number.isFinite);
}
