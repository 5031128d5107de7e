/** Lays a figure out for the width at which it is shown. What the reader has set stays. */
import { narrowAnnotations } from "./annotations";
import { axesOf, hasAxisAtRight, plainCopy, sizeOf } from "./figure";
import type { Figure, Layout, Titled } from "./figure";
import { LINE_SPACING, makeRoomForHeading } from "./heading";
import { addHeightForReadersLegend, NARROW_PX, placeLegend, takeLegendAway } from "./legend";
import { isSetByReader, overrule, suggest } from "./own-values";
import { addMargin, marginsOf, plotSizeOf } from "./room";
import { SLIDER_HEIGHT_PX } from "./slider";
import { linesOf, wrap } from "./text";
import { evenTickLabels, thinTicks } from "./ticks";

interface DrawnTrace {
  marker?: { size?: unknown };
  error_y?: { width?: number };
  colorbar?: Titled & Record<string, unknown>;
}

const NARROW_TEXT_PX = 12;
const MARKER_SCALE = 0.9;

/** A copy for a screen, at its own width or another, such as a telephone's. */
export function fitFigure(figure: Figure, widthPx = sizeOf(figure).width): Figure {
  const fitted = plainCopy(figure);
  // A page can scroll, so a narrow figure takes the height that it needs.
  if (widthPx < Math.min(NARROW_PX, sizeOf(figure).width)) {
    overrule(fitted.layout, "height", sizeOf(figure).height);
  }
  layOut(fitted, widthPx);
  placeLegend(fitted);
  return fitted;
}

/** A copy for a page, with notes on what could not be done as the reader asked. */
export function fitForPrint(figure: Figure, widthPx: number): { figure: Figure; notes: string[] } {
  const fitted = plainCopy(figure);
  const layout = fitted.layout as Layout;
  const notes: string[] = [];
  const { width, height } = sizeOf(figure);
  if (isSetByReader(layout, "width") && width !== widthPx && !isDiagram(layout)) {
    const keepsShape = isSetByReader(layout, "height");
    if (keepsShape) layout.height = Math.round((height * widthPx) / width);
    const shape = keepsShape ? "; the figure keeps its shape" : "";
    notes.push(`The option size takes the place of layout.width${shape}.`);
  }
  layOut(fitted, widthPx);
  evenTickLabels(fitted);
  notes.push(...placeLegend(fitted, { savesRoom: true }));
  return { figure: fitted, notes };
}

function isDiagram(layout: Layout): boolean {
  return layout.xaxis?.visible === false;
}

/** All but the legend's place. */
function layOut(figure: Figure, widthPx: number): void {
  const layout = figure.layout as Layout;
  const becomesNarrow = widthPx < NARROW_PX && widthPx !== sizeOf(figure).width;
  takeLegendAway(layout);
  if (widthPx !== sizeOf(figure).width) layout.width = widthPx;
  if (becomesNarrow) makeNarrow(figure);
  else if (isSetByReader(layout, "font.size")) sizeText(layout);
  for (const [name] of axesOf(layout)) suggest(layout, { [`${name}.automargin`]: true });
  wrapLabels(figure);
  makeRoomForHeading(layout);
}

function makeNarrow(figure: Figure): void {
  const layout = figure.layout as Layout;
  suggest(layout, { "font.size": NARROW_TEXT_PX, "legend.itemwidth": 30 });
  sizeText(layout);
  narrowAnnotations(layout);
  thinTicks(figure);
  for (const { marker, error_y: bars, colorbar } of figure.data as DrawnTrace[]) {
    if (typeof marker?.size === "number") marker.size *= MARKER_SCALE;
    if (bars) bars.width ??= 3;
    if (!colorbar) continue;
    colorbar.thickness ??= 12;
    colorbar.xpad ??= 4;
    colorbar.ypad ??= 0;
    if (colorbar.title) colorbar.title.font = { size: layout.font?.size, ...colorbar.title.font };
  }
  if (isDiagram(layout)) return;

  const hasColorbar = figure.data.some((trace) => trace.colorbar);
  const axisPx = axisMargins(layout);
  suggest(layout, {
    "margin.l": axisPx.l,
    "margin.r": hasColorbar ? 84 : hasAxisAtRight(layout) ? axisPx.l : 12,
    // A polar plot has a label on top.
    "margin.t": figure.data.some(({ type }) => String(type).includes("polar")) ? 28 : 12,
    "margin.b": axisPx.b,
  });
  delete layout.meta?.legendPx;
  for (const [name] of axesOf(layout)) {
    suggest(layout, { [`${name}.title.standoff`]: name.startsWith("x") ? 6 : 8 });
  }
  const panels = layout.yaxis2?.domain ? 2 : 1;
  const panelPx = Math.round(Math.max(220, 0.6 * sizeOf(figure).width));
  const { t: topPx, b: bottomPx } = marginsOf(layout);
  suggest(layout, { height: topPx + panels * panelPx + bottomPx });
  addHeightForReadersLegend(figure);
}

/** What the axes need, with a label of one line each. */
function axisMargins(layout: Layout): { l: number; b: number } {
  const sliderPx = layout.sliders ? SLIDER_HEIGHT_PX + 10 : 0;
  if (sizeOf({ layout }).width >= NARROW_PX) return { l: 90, b: 64 + sliderPx };
  const scale = (layout.font?.size ?? NARROW_TEXT_PX) / NARROW_TEXT_PX;
  const hasShortTicks = layout.yaxis?.type === "log" && layout.yaxis.dtick === 1 && !layout.yaxis2;
  return { l: Math.round(scale * (hasShortTicks ? 58 : 68)), b: Math.round(scale * 46) + sliderPx };
}

/** All text follows the size of `layout.font`. */
function sizeText(layout: Layout): void {
  const sizePx = layout.font?.size ?? NARROW_TEXT_PX;
  suggest(layout, { "title.font.size": sizePx + 1, "legend.font.size": sizePx - 1 });
  if (layout.legend?.title) suggest(layout, { "legend.title.font.size": sizePx - 1 });
  for (const [name] of axesOf(layout)) suggest(layout, { [`${name}.title.font.size`]: sizePx });
}

/** Each label to the length of its axis or colour bar, with room for the lines that it gains. */
function wrapLabels(figure: Figure): void {
  const layout = figure.layout as Layout;
  const plot = plotSizeOf(layout);
  const wrapLabel = ({ title }: Titled, lengthPx: number): number => {
    if (!title?.text) return 0;
    const sizePx = title.font?.size ?? layout.font?.size ?? NARROW_TEXT_PX;
    title.text = wrap(title.text, lengthPx, sizePx, title.font?.family ?? layout.font?.family);
    return Math.ceil(LINE_SPACING * sizePx * (linesOf(title.text).length - 1));
  };
  for (const { colorbar } of figure.data as DrawnTrace[]) wrapLabel(colorbar ?? {}, plot.height);
  for (const [name, axis] of axesOf(layout)) {
    const [from, to] = axis.domain ?? [0, 1];
    const lengthPx = (to - from) * (name.startsWith("x") ? plot.width : plot.height + 20);
    const addedPx = wrapLabel(axis, lengthPx);
    if (addedPx === 0) continue;
    const { b: bottomPx, l: leftPx } = marginsOf(layout);
    const usual = axisMargins(layout);
    if (name === "xaxis") addMargin(layout, "b", Math.max(0, usual.b + addedPx - bottomPx));
    if (name === "yaxis") suggest(layout, { "margin.l": Math.max(leftPx, usual.l + addedPx) });
  }
}
