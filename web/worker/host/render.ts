import type * as Node from "../../../lib/host/node/render";
import { render } from "../page";

export const renderSvg: typeof Node.renderSvg = (figure) =>
  render("svg", JSON.parse(JSON.stringify(figure)));

export const renderPdf: typeof Node.renderPdf = (svg, widthPt) => render("pdf", svg, widthPt);

export const renderFigure: typeof Node.renderFigure = async (figure, pngScale) => {
  const svg = await renderSvg(figure);
  // Only a saved notebook's picture needs a Buffer's methods, and the worker makes none.
  return { svg, png: (await render("png", svg, pngScale)) as Buffer };
};
