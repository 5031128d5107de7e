import { plotlyConfig } from "../../lib/plot/config";
import { sizeOf, type Figure } from "../../lib/plot/figure";
import { fitFigure } from "../../lib/plot/fit";
import { stillCopy } from "../../lib/plot/still";
import { downloadLink, element } from "./dom";
import { applyTheme, FIGURE_FONT } from "./figure-theme";
import { plotlyFor, type Plotly } from "./plotly";
import { renderer } from "./render";
import { isDark as isDarkTheme, onThemeChange } from "./theme";

interface Frame {
  figure: Figure;
  plot: HTMLElement;
  /** A saved figure keeps its picture, and plotly stays unloaded, until it comes near the window. */
  waiting?: boolean;
  /** The width and theme of this figure's last drawing. */
  drawnAs?: string;
}

/** In a narrower figure, plotly's buttons would cover the title. */
const MODE_BAR_PX = 640;

const frames = new Map<HTMLElement, Frame>();
/** Which build of plotly drew a plot. Only that one can draw over it. */
const drawnBy = new WeakMap<HTMLElement, Plotly>();
const touch = matchMedia("(any-pointer: coarse)");
let printing = false;
/** Plotly measures text as it draws, so the font has to be there first. */
const fontLoaded = document.fonts.load(`1em "${FIGURE_FONT}"`, "aθ").catch(() => {});

const resized = new ResizeObserver((entries) => {
  for (const { target } of entries) void draw(target as HTMLElement);
});
const nearby = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      const frame = frames.get(target as HTMLElement);
      if (isIntersecting && frame?.waiting) showFigure(target as HTMLElement, frame.figure);
    }
  },
  { rootMargin: "50% 0px" },
);
onThemeChange(() => redrawFigures(printing));

function fittedTo(target: HTMLElement, figure: Figure): Figure {
  return fitFigure(figure, Math.min(target.clientWidth, sizeOf(figure).width));
}

/** Takes the room that the drawing will need, so that a link to a later section lands on it. */
export function showSavedFigure(target: HTMLElement, figure: Figure): void {
  frames.set(target, { figure, plot: element("div"), waiting: true });
  target.style.minHeight = `${sizeOf(fittedTo(target, figure)).height}px`;
  nearby.observe(target);
}

/** Draws a figure in an element, over the one before, and keeps it fitted to that element's width. */
export function showFigure(target: HTMLElement, figure: Figure): void {
  frames.set(target, { figure, plot: frames.get(target)?.plot ?? element("div") });
  nearby.unobserve(target);
  resized.observe(target);
  void draw(target);
}

/** For paper, every figure is drawn, and in its own colours. */
export function redrawFigures(forPaper: boolean): void {
  printing = forPaper;
  for (const [target, { figure, waiting }] of frames) {
    if (forPaper || !waiting) showFigure(target, figure);
  }
}

/** Frees the figures that have left the page. */
export function releaseFigures(): void {
  for (const [target, { plot }] of frames) {
    if (target.isConnected) continue;
    frames.delete(target);
    nearby.unobserve(target);
    resized.unobserve(target);
    drawnBy.get(plot)?.purge(plot);
  }
}

/** Saves the figure as the library made it. Plotly's own button would save it in the page's theme. */
async function savePicture(plot: HTMLElement): Promise<void> {
  const frame = frames.get(plot.parentElement as HTMLElement);
  if (!frame) return;
  const png = await renderer.png(await renderer.svg(stillCopy(frame.figure)), 2);
  downloadLink("figure.png", new Blob([png.slice()], { type: "image/png" })).click();
}

let modeBarButtons: unknown[][] | undefined;

async function draw(target: HTMLElement): Promise<void> {
  const frame = frames.get(target);
  if (!frame) return;
  try {
    const [plotly] = await Promise.all([plotlyFor(frame.figure), fontLoaded]);
    if (frames.get(target) !== frame) return;
    // Its cell is running, so a drawing now would only hold up the new result.
    if (target.closest(".old") && !printing) return;
    const isDark = isDarkTheme() && !printing;
    const drawnAs = `${Math.min(target.clientWidth, sizeOf(frame.figure).width)} ${isDark}`;
    if (drawnAs === frame.drawnAs) return;
    // Drawn over a figure of another size, a legend can keep its old place.
    if (frame.drawnAs || drawnBy.get(frame.plot) !== plotly)
      drawnBy.get(frame.plot)?.purge(frame.plot);
    drawnBy.set(frame.plot, plotly);
    frame.drawnAs = drawnAs;

    const fitted = fittedTo(target, frame.figure);
    applyTheme(fitted, isDark);
    const { data, layout } = fitted;
    const { width, height } = sizeOf(fitted);
    // A finger on a figure has to scroll the page.
    if (touch.matches) layout.dragmode = false;
    modeBarButtons ??= [
      [{ name: "save", title: "Download as PNG", icon: plotly.Icons.camera, click: savePicture }],
      ["zoom2d", "pan2d", "resetScale2d"],
    ];
    const displayModeBar = width < MODE_BAR_PX ? false : "hover";
    frame.plot.style.cssText = `width: ${width}px; height: ${height}px`;
    target.style.minHeight = "";
    if (!frame.plot.isConnected) target.replaceChildren(frame.plot);
    await plotly.react(frame.plot, data, layout, {
      ...plotlyConfig,
      displayModeBar,
      modeBarButtons,
    });
  } catch (error) {
    target.replaceChildren(element("pre", { className: "stderr" }, String(error)));
  }
}
