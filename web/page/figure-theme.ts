/** Dresses a figure in the page's type and colours. What a reader saves keeps the figure's own. */
import { INK, type Figure, type Layout } from "../../lib/plot/figure";
import { fontFamilies } from "../../lib/plot/text";

export const FIGURE_FONT = "Source Sans";
/** Our figures are laid out for DejaVu Sans, whose letters are this much larger. */
const FONT_SCALE = 1.12;
/** The luma of the dark theme's paper and ink, from 0 to 1. */
const PAPER = 0.095;
const DARK_INK = 0.92;

type Attributes = Record<string, unknown>;

const canvas = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;

/** Red, green, blue and opacity, each from 0 to 1. The canvas knows every way to name a colour. */
function channelsOf(color: string): number[] {
  canvas.fillStyle = "black";
  canvas.fillStyle = color;
  const text = String(canvas.fillStyle);
  const [r, g, b, opacity = 1] = text.startsWith("#")
    ? [1, 3, 5].map((at) => parseInt(text.slice(at, at + 2), 16))
    : (text.match(/[\d.]+/g) ?? []).map(Number);
  return [r / 255, g / 255, b / 255, opacity];
}

/**
 * A colour for dark paper. Greys and pale tints swap light for dark. A strong colour keeps its hue
 * and grows a little lighter, so that text which calls a line blue stays true.
 */
function onDarkPaper(color: string, isText: boolean): string {
  const [r, g, b, opacity] = channelsOf(color);
  const luma = 0.299 * r + 0.587 * g + 0.114 * b;
  const isStrong = Math.max(r, g, b) - Math.min(r, g, b) > 0.2 && luma < 0.75;
  const wanted = isStrong
    ? Math.max(luma + 0.08, isText ? 0.66 : 0.45)
    : PAPER + (DARK_INK - PAPER) * Math.max(0, 1 - luma) ** 0.7;
  const moved = [r, g, b].map((x) => Math.round(255 * Math.min(1, Math.max(0, x + wanted - luma))));
  return `rgba(${moved.join(", ")}, ${opacity})`;
}

/** Calls `visit` for each object within `value`, with the name of the attribute that holds it. */
function walk(
  value: unknown,
  name: string,
  visit: (owner: Attributes, name: string) => void,
): void {
  if (typeof value !== "object" || value === null) return;
  if (!Array.isArray(value)) visit(value as Attributes, name);
  else if (typeof value[0] !== "object") return;
  for (const [key, inner] of Object.entries(value)) walk(inner, key, visit);
}

function darken(owner: Attributes, name: string): void {
  const change = (color: unknown): unknown =>
    typeof color === "string" ? onDarkPaper(color, name.endsWith("font")) : color;
  for (const [key, value] of Object.entries(owner)) {
    if (key.endsWith("color"))
      owner[key] = Array.isArray(value) ? value.map(change) : change(value);
  }
}

/** Changes `figure` itself. */
export function applyTheme(figure: Figure, dark: boolean): void {
  const { data, layout } = figure;
  const font = { size: 12, color: INK, family: fontFamilies.sans, ...(layout as Layout).font };
  layout.font = font;
  // A face that the reader chose stays.
  if (font.family === fontFamilies.sans) {
    font.family = `"${FIGURE_FONT}", sans-serif`;
    walk(figure, "", (owner, name) => {
      if (name.endsWith("font") && typeof owner.size === "number") owner.size *= FONT_SCALE;
    });
  }
  if (!dark) return;

  layout.paper_bgcolor ??= "white";
  layout.plot_bgcolor ??= "white";
  // Plotly's own defaults for these are near black, and would not be turned light.
  layout.template = {
    layout: {
      annotationdefaults: { arrowcolor: INK },
      shapedefaults: { line: { color: INK } },
      xaxis: { tickcolor: INK },
      yaxis: { tickcolor: INK },
    },
    ...(layout.template as object),
  };
  // A map keeps its scale of colours, so what is drawn on it keeps its colours too.
  const isMap = data.some(({ type }) => type === "heatmap" || type === "contour");
  walk(isMap ? layout : figure, "", darken);
}
