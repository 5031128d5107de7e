import { plotlyConfig } from "../../lib/plot/config";
import { sizeOf, type Figure } from "../../lib/plot/figure";
import { fitFigure } from "../../lib/plot/fit";
import { element } from "./dom";
import { load } from "./parts";

interface Frame {
  figure: Figure;
  plot: HTMLElement;
  /** Of the last drawing of this figure. */
  widthPx?: number;
}

/** In a narrower figure, plotly's buttons would cover the title. */
const MODE_BAR_PX = 640;

const frames = new Map<HTMLElement, Frame>();
const touch = matchMedia("(any-pointer: coarse)");
const resized = new ResizeObserver((entries) => {
  for (const { target } of entries) void draw(target as HTMLElement);
});

/** Leaves a saved figure's picture in place, and plotly unloaded, until it comes into view. */
export function showSavedFigure(target: HTMLElement, figure: Figure): void {
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    if (!frames.has(target)) showFigure(target, figure);
  });
  observer.observe(target);
}

/** Draws a figure in an element, and keeps it fitted to that element's width. */
export function showFigure(target: HTMLElement, figure: Figure): void {
  frames.set(target, { figure, plot: frames.get(target)?.plot ?? element("div") });
  resized.observe(target);
  void draw(target);
}

/** Frees the figures that have left the page. */
export function releaseFigures(): void {
  for (const [target, { plot }] of frames) {
    if (target.isConnected) continue;
    frames.delete(target);
    resized.unobserve(target);
    if (plot.firstChild) void load("plotly").then(({ Plotly }) => Plotly.purge(plot));
  }
}

async function draw(target: HTMLElement): Promise<void> {
  try {
    const { Plotly } = await load("plotly");
    const frame = frames.get(target);
    if (!frame) return;
    const widthPx = Math.min(target.clientWidth, sizeOf(frame.figure).width);
    if (widthPx === frame.widthPx) return;
    frame.widthPx = widthPx;

    const { data, layout } = fitFigure(frame.figure, widthPx);
    // A finger on a figure has to scroll the page.
    if (touch.matches) layout.dragmode = false;
    const displayModeBar = widthPx < MODE_BAR_PX ? false : "hover";
    frame.plot.style.height = `${sizeOf({ layout }).height}px`;
    if (!frame.plot.isConnected) target.replaceChildren(frame.plot);
    await Plotly.react(frame.plot, data, layout, { ...plotlyConfig, displayModeBar });
  } catch (error) {
    target.replaceChildren(element("pre", { className: "stderr" }, String(error)));
  }
}
