/** Figures as files, made with no browser. Its libraries take a second to load, so only on demand. */
import { readFileSync } from "node:fs";
import type { Figure } from "../../plot/figure";

export async function renderSvg(figure: Figure): Promise<string> {
  const { figureToSvg } = await import("./rendering/headless.js");
  return figureToSvg(figure);
}

export async function renderFigure(
  figure: Figure,
  pngScale: number,
): Promise<{ svg: string; png: Buffer }> {
  const { svgToPng } = await import("./rendering/raster.js");
  const svg = await renderSvg(figure);
  return { svg, png: svgToPng(svg, pngScale) };
}

export async function renderPdf(svg: string, widthPt: number): Promise<Uint8Array> {
  const { svgToPdf } = await import("../pdf.js");
  const { fontFile } = await import("./rendering/raster.js");
  return svgToPdf(svg, widthPt, readFileSync(fontFile));
}
