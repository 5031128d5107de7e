import { plotlyConfig } from "../../lib/plot/config";
import { sizeOf, type Figure } from "../../lib/plot/figure";
import { fitFigure } from "../../lib/plot/fit";
import { element } from "./dom";
import { load } from "./parts";

interface Frame {
  figure: Figure;
  near: boolean;
  /** What was last asked of plotly. */
  drawn?: { figure: Figure; widthPx: number };
  plot?: HTMLElement;
}

const frames = new Map<Element, Frame>();
const touch = matchMedia("(any-pointer: coarse)");
/** In a narrower figure, plotly's buttons would cover the title. */
const MODE_BAR_PX = 640;

const nearby = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      const frame = frames.get(target);
      if (frame) frame.near = isIntersecting;
      void draw(target);
    }
  },
  { rootMargin: "300px" },
);
const resized = new ResizeObserver((entries) => entries.forEach(({ target }) => void draw(target)));

/** Draws a figure in an element once that is near the window, and keeps it fitted to its width. */
export function showFigureIn(target: HTMLElement, figure: Figure): void {
  frames.set(target, { near: false, ...frames.get(target), figure });
  if (!target.firstChild) target.style.minHeight = `${sizeOf(figure).height}px`;
  nearby.observe(target);
  resized.observe(target);
  void draw(target);
}

/** Frees the figures that have left the page. */
export function releaseFigures(): void {
  for (const [target, { plot }] of frames) {
    if (target.isConnected) continue;
    frames.delete(target);
    nearby.unobserve(target);
    resized.unobserve(target);
    if (plot) void load("plotly").then(({ Plotly }) => Plotly.purge(plot));
  }
}

async function draw(target: Element): Promise<void> {
  if (!frames.get(target)?.near) return;
  try {
    const { Plotly } = await load("plotly");
    const frame = frames.get(target);
    if (!frame) return;
    const widthPx = Math.min(target.clientWidth, sizeOf(frame.figure).width);
    if (frame.drawn?.figure === frame.figure && frame.drawn.widthPx === widthPx) return;
    frame.drawn = { figure: frame.figure, widthPx };
    const { data, layout } = fitFigure(frame.figure, widthPx);
    frame.plot ??= element("div");
    if (!frame.plot.isConnected) target.replaceChildren(frame.plot);
    // A finger on a figure has to scroll the page.
    if (touch.matches) layout.dragmode = false;
    const displayModeBar = widthPx < MODE_BAR_PX ? false : "hover";
    await Plotly.react(frame.plot, data, layout, { ...plotlyConfig, displayModeBar });
    (target as HTMLElement).style.minHeight = "";
  } catch (error) {
    // A saved picture is better than a complaint.
    if (!target.querySelector("img")) {
      target.replaceChildren(element("pre", { className: "stderr" }, String(error)));
    }
  }
}
