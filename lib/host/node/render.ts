/** Figures as files, made with no browser. Its libraries take a second to load, so only on demand. */
import { InputError } from "../../model/checks";
import type { Figure } from "../../plot/figure";
import { whyNotDrawable } from "./rendering/drawable";

export async function renderSvg(figure: Figure): Promise<string> {
  const reason = whyNotDrawable(figure);
  if (reason) {
    throw new InputError(
      `${reason}, which only a browser can draw. Show the figure in a notebook, and save it with the camera button above it`,
      "figure",
    );
  }
  const { figureToSvg } = await import("./rendering/headless.js");
  return figureToSvg(figure);
}

export async function renderFigure(
  figure: Figure,
  pngScale: number,
): Promise<{ svg: string; png: Buffer }> {
  const svg = await renderSvg(figure);
  const { svgToPng } = await import("./rendering/raster.js");
  return { svg, png: svgToPng(svg, pngScale) };
}

export async function renderPdf(svg: string, widthPt: number): Promise<Uint8Array> {
  const { svgToPdf } = await import("../pdf.js");
  const { readFace } = await import("./rendering/face-files.js");
  return svgToPdf(svg, widthPt, readFace);
}
