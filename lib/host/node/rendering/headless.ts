/** plotly.js in jsdom. */
import { readFileSync } from "node:fs";
import { JSDOM, VirtualConsole, type DOMWindow } from "jsdom";
import { randomStream } from "../../../model/random";
import { addBrowserFeatures } from "./browser-features";
import { inlineCells } from "./cells";
import type { Figure } from "../../../plot/figure";

interface Plotly {
  toImage(figure: Figure, options: object): Promise<string>;
}

let loaded: DOMWindow | undefined;
const windowConsole = new VirtualConsole();

export async function figureToSvg(figure: Figure): Promise<string> {
  const window = (loaded ??= loadPlotly());
  // Plotly makes its element ids at random. Seeding them makes the file repeatable.
  (window.Math as Math).random = randomStream("svg ids", 0);
  // Plotly accepts only objects made in its own window.
  const copy = (window.JSON as JSON).parse(JSON.stringify(figure)) as Figure;
  keepTickLabels(copy, window);
  const { width = 860, height = 480 } = figure.layout;
  const options = (window.JSON as JSON).parse(
    JSON.stringify({ format: "svg", imageDataOnly: true, width, height }),
  ) as object;
  const svg = await unlessItFails((window.Plotly as Plotly).toImage(copy, options));
  // Plotly's stand-in for the quotes around a font's name, which it takes out only in a browser.
  return inlineCells(svg).replaceAll("TOBESTRIPPED", "'");
}

/** With no browser, every label would seem to overflow the page, and plotly would hide it. */
function keepTickLabels({ data, layout }: Figure, window: DOMWindow): void {
  const allow = (owner: Record<string, unknown> | undefined, name: string): void => {
    if (!owner) return;
    owner[name] = Object.assign(owner[name] ?? new window.Object(), { ticklabeloverflow: "allow" });
  };
  for (const trace of data) {
    for (const letter of ["x", "y"]) {
      allow(layout, String(trace[`${letter}axis`] ?? letter).replace(letter, `${letter}axis`));
    }
    allow(trace, "colorbar");
    // A marker's colour bar appears as soon as it has attributes.
    const marker = trace.marker as Record<string, unknown> | undefined;
    if (marker?.showscale || marker?.colorbar) allow(marker, "colorbar");
  }
}

/** An error in one of plotly's timers would leave its promise pending for ever. */
function unlessItFails(drawing: Promise<string>): Promise<string> {
  return new Promise((resolve, reject) => {
    const fail = (cause: Error): void =>
      reject(new Error(`plotly could not draw this figure with no browser: ${cause.message}`));
    windowConsole.once("jsdomError", fail);
    drawing.then(resolve, fail).finally(() => windowConsole.off("jsdomError", fail));
  });
}

function loadPlotly(): DOMWindow {
  const { window } = new JSDOM("<!doctype html><body></body>", {
    runScripts: "outside-only",
    virtualConsole: windowConsole,
  });
  addBrowserFeatures(window);
  window.eval(readFileSync(require.resolve("plotly.js-dist"), "utf8"));
  return window;
}
