import { Resvg } from "@resvg/resvg-js";

/** Shipped with the package, so that an image is the same on a machine with no fonts. */
export const fontFile = require.resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");

export function svgToPng(svg: string, scale: number): Buffer {
  const font = { fontFiles: [fontFile], loadSystemFonts: false, defaultFontFamily: "DejaVu Sans" };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: scale } }).render().asPng();
}
