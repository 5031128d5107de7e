/** Places the legend so that all of it shows. Plotly would scroll a long one, and paper cannot. */
import {
  hasAxisAtRight,
  sizeOf,
  usualLayout,
  type Figure,
  type Layout,
  type Trace,
} from "./figure";
import { isNote, LINE_SPACING } from "./heading";
import { corners, placeInside, type Box } from "./legend-inside";
import { isSetByReader, suggest } from "./own-values";
import { addHeight, addMargin, plotSizeOf } from "./room";
import { linesOf, textWidthPx, wrap } from "./text";

export const legendPlaces = ["inside", ...corners, "below"] as const;

/** Below this width, a legend beside the plot would leave it too little room. */
export const NARROW_PX = 640;

/** Plotly's own measures, around and between entries. */
const GAP_PX = 5;
const LEAST_LINE_PX = 16;
const ENTRY_PADDING_PX = 3;

const positionPaths = ["x", "y", "xanchor", "yanchor", "xref", "yref", "orientation"].map(
  (name) => `legend.${name}`,
);
const unlistedTypes = ["heatmap", "contour", "histogram2d", "surface"];

/**
 * Places the legend afresh, unless the reader has. With `savesRoom`, it goes inside the frame if it
 * covers nothing there. Returns notes on what it could not do as asked.
 */
export function placeLegend(figure: Figure, { savesRoom = false } = {}): string[] {
  const layout = figure.layout as Layout;
  const entries = figure.data.filter(isListed);
  if (!(layout.showlegend ?? entries.length > 1) || entries.length === 0) return [];
  takeLegendAway(layout);
  if (isLegendPlacedByReader(layout)) return [];

  const wanted = layout.meta?.legend;
  const plot = plotSizeOf(layout);
  const isNarrow = sizeOf(figure).width < NARROW_PX;
  const isAskedInside = wanted !== undefined && wanted !== "below";
  const goesInsideIfFree = wanted === undefined && isNarrow && savesRoom && hasOnlyLines(figure);

  if (isAskedInside || goesInsideIfFree) {
    const box = columnBox(layout, entries, plot.width - 4 * GAP_PX);
    const outcome = placeInside(figure, box, wanted);
    if (outcome === "clear") return [];
    if (outcome === "covers") return ["The legend covers a part of the lines."];
  } else if (wanted === undefined && !isNarrow && hasRoomBeside(figure)) {
    const box = columnBox(layout, entries, Infinity);
    if (box.height <= plot.height && box.width <= 0.5 * plot.width) return [];
  }
  placeBelow(layout, entries);
  return isAskedInside ? ["The legend is too large for the frame, so it stands below."] : [];
}

function isLegendPlacedByReader(layout: Layout): boolean {
  return positionPaths.some((path) => isSetByReader(layout, path));
}

/** Plotly takes the room for a legend that the reader put above or below from the plot. */
export function addHeightForReadersLegend(figure: Figure): void {
  const layout = figure.layout as Layout;
  if (layout.showlegend === false || !isAboveOrBelow(layout)) return;
  addHeight(figure, columnBox(layout, figure.data.filter(isListed), Infinity).height);
}

function isListed({ visible, showlegend, type }: Trace): boolean {
  return visible !== false && Boolean(showlegend ?? !unlistedTypes.includes(String(type)));
}

function hasRoomBeside({ data, layout }: Figure): boolean {
  return !hasAxisAtRight(layout) && !data.some((trace) => trace.colorbar);
}

/** Whether we know where everything in the frame is. */
function hasOnlyLines(figure: Figure): boolean {
  const { annotations = [], shapes = [], yaxis2 } = figure.layout as Layout;
  const isLine = ({ type = "scatter", fill, text }: Trace): boolean =>
    type === "scatter" && !fill && !text;
  return figure.data.every(isLine) && annotations.every(isNote) && shapes.length === 0 && !yaxis2;
}

/** Undoes our earlier placing. Of a legend that the reader has only moved sideways, the rest stays. */
export function takeLegendAway(layout: Layout): void {
  const isReaders = isLegendPlacedByReader(layout);
  if (!layout.legend || (isReaders && !isSetByReader(layout, "legend.y"))) return;
  const attributes = [
    "xanchor",
    "yanchor",
    "yref",
    "entrywidth",
    "bgcolor",
    "bordercolor",
    "borderwidth",
  ];
  for (const name of attributes) suggest(layout, { [`legend.${name}`]: undefined });
  if (!isAboveOrBelow(layout)) suggest(layout, { "legend.orientation": undefined });
  if (!isReaders) {
    const { x, y } = usualLayout().legend ?? {};
    suggest(layout, { "legend.x": x, "legend.y": y });
  }
  suggest(layout, { "yaxis.range": undefined });
  addMargin(layout, "b", -(layout.meta?.legendPx ?? 0));
  delete layout.meta?.legendPx;
}

function isAboveOrBelow({ legend }: Layout): boolean {
  const y = legend?.y ?? (legend?.orientation === "h" ? -0.1 : 1);
  return y < 0 || y > 1;
}

interface Measures {
  /** Of an entry's line and marker, with the gaps around them. */
  symbolPx: number;
  widestNamePx: number;
  entryHeightsPx: number[];
  title: Box;
}

/** Wraps the names and the title, so that the legend is at most `roomPx` wide. */
function wrapAndMeasure(layout: Layout, entries: Trace[], roomPx: number): Measures {
  const { font, title, itemwidth = 30 } = layout.legend ?? {};
  const sizePx = font?.size ?? layout.font?.size ?? 12;
  const titleSizePx = title?.font?.size ?? sizePx;
  const family = font?.family ?? layout.font?.family;
  const symbolPx = itemwidth + 2 * GAP_PX;
  const names = entries.map((trace, i) => {
    if (!trace.name) return `trace ${i}`;
    trace.name = wrap(String(trace.name), roomPx - symbolPx - 2 * GAP_PX, sizePx, family);
    return trace.name as string;
  });
  if (title?.text) title.text = wrap(title.text, roomPx - 2 * GAP_PX, titleSizePx, family);
  const heightOf = (text: string, size: number): number =>
    LINE_SPACING * size * linesOf(text).length;
  return {
    symbolPx,
    widestNamePx: Math.max(0, ...names.map((name) => textWidthPx(name, sizePx, family))),
    entryHeightsPx: names.map(
      (name) => Math.max(LEAST_LINE_PX, heightOf(name, sizePx)) + ENTRY_PADDING_PX,
    ),
    title: {
      width: textWidthPx(title?.text ?? "", titleSizePx, family) + GAP_PX,
      height: heightOf(title?.text ?? "", titleSizePx),
    },
  };
}

/** The size of the legend as one column. */
function columnBox(layout: Layout, entries: Trace[], roomPx: number): Box {
  const { symbolPx, widestNamePx, entryHeightsPx, title } = wrapAndMeasure(layout, entries, roomPx);
  return {
    width: Math.max(symbolPx + widestNamePx + GAP_PX, title.width),
    height: entryHeightsPx.reduce((sum, heightPx) => sum + heightPx, title.height + 2 * GAP_PX),
  };
}

/** In as many columns as fit. It stands on the page's edge, so plotly keeps the axis clear of it. */
function placeBelow(layout: Layout, entries: Trace[]): void {
  const roomPx = plotSizeOf(layout).width;
  const { symbolPx, widestNamePx, entryHeightsPx, title } = wrapAndMeasure(layout, entries, roomPx);
  const columns = Math.max(1, Math.floor(roomPx / (symbolPx + widestNamePx + GAP_PX)));
  let heightPx = title.height + 2 * GAP_PX;
  for (let first = 0; first < entries.length; first += columns) {
    heightPx += Math.max(...entryHeightsPx.slice(first, first + columns));
  }
  const legendPx = Math.ceil(heightPx);
  addMargin(layout, "b", legendPx);
  layout.meta = { ...layout.meta, legendPx };
  suggest(layout, {
    "legend.orientation": "h",
    "legend.x": 0,
    "legend.xanchor": "left",
    "legend.yref": "container",
    "legend.y": 0,
    "legend.yanchor": "bottom",
    "legend.maxheight": Math.max(2 * legendPx, 1000),
    "legend.traceorder": "normal",
    // With widths of its own, plotly might make fewer rows than we have made room for.
    "legend.entrywidth": entries.length > columns ? Math.floor(widestNamePx) : undefined,
    "legend.title.side": title.height > 0 ? "top" : undefined,
  });
}
