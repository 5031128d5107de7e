import type { Figure } from "../../plot/figure";

/** A figure as static images, made with no browser. */
export async function renderFigure(
  figure: Figure,
  pngScale: number,
): Promise<{ svg: string; png: Buffer }> {
  // jsdom and plotly take a second to load, which someone who only solves should not pay.
  const { figureToSvg } = await import("./rendering/headless.js");
  const { svgToPng } = await import("./rendering/raster.js");
  const svg = await figureToSvg(figure);
  return { svg, png: svgToPng(svg, pngScale) };
}
