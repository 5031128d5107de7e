/** The room around a plot, in pixels. */
import { sizeOf, type Figure, type Layout } from "./figure";
import { suggest } from "./own-values";

type Margins = Required<NonNullable<Layout["margin"]>>;

const PLOTLY_MARGINS = { l: 80, r: 80, t: 100, b: 80 };

export function marginsOf(layout: Layout): Margins {
  return { ...PLOTLY_MARGINS, ...layout.margin };
}

/** Of the frame, if no label pushes it in. */
export function plotSizeOf(layout: Layout): { width: number; height: number } {
  const { width, height } = sizeOf({ layout });
  const margins = marginsOf(layout);
  return { width: width - margins.l - margins.r, height: height - margins.t - margins.b };
}

/** Makes the figure taller, or shorter, unless the reader has set its height. */
export function addHeight(figure: Pick<Figure, "layout">, addedPx: number): void {
  suggest(figure.layout, { height: sizeOf(figure).height + addedPx });
}

/** Changes the margin above or below, and the height with it, so that the plot keeps its size. */
export function addMargin(layout: Layout, side: "t" | "b", addedPx: number): void {
  if (addedPx === 0) return;
  const wanted = marginsOf(layout)[side] + addedPx;
  suggest(layout, { [`margin.${side}`]: wanted });
  // To plotly, the reader's margin is the least one.
  layout.margin = { ...layout.margin, [side]: wanted };
  addHeight({ layout }, addedPx);
}
