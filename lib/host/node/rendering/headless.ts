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

export async function figureToSvg(figure: Figure): Promise<string> {
  const window = (loaded ??= loadPlotly());
  // Plotly makes its element ids at random. Seeding them makes the file repeatable.
  (window.Math as Math).random = randomStream("svg ids", 0);
  // Plotly accepts only objects made in its own window.
  const copy = (window.JSON as JSON).parse(JSON.stringify(figure)) as Figure;
  const { width = 860, height = 480 } = figure.layout;
  const options = (window.JSON as JSON).parse(
    JSON.stringify({ format: "svg", imageDataOnly: true, width, height }),
  ) as object;
  return inlineCells(await (window.Plotly as Plotly).toImage(copy, options));
}

function loadPlotly(): DOMWindow {
  const { window } = new JSDOM("<!doctype html><body></body>", {
    runScripts: "outside-only",
    virtualConsole: new VirtualConsole(),
  });
  addBrowserFeatures(window);
  window.eval(readFileSync(require.resolve("plotly.js-dist"), "utf8"));
  return window;
}
