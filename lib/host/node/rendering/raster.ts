import { Resvg } from "@resvg/resvg-js";
import { SANS } from "../../font-families";
import { BORROWED, inOurFaces } from "../../lettering";
import { faceFile, readFace } from "./face-files";

/**
 * Where a label borrows one character from the sans, resvg sets all of it in the sans, unless that
 * lacks one of its characters too. This one, which only the serif has, has no width and is hidden.
 */
const SERIF_ONLY = '<tspan visibility="hidden">\u200b\u0350</tspan>';

function keepFaces(svg: string): string {
  return svg.replaceAll(BORROWED, SERIF_ONLY + BORROWED);
}

export function svgToPng(drawing: string, scale: number): Buffer {
  const { svg, faces } = inOurFaces(drawing, readFace);
  const font = { fontFiles: faces.map(faceFile), loadSystemFonts: false, defaultFontFamily: SANS };
  return new Resvg(keepFaces(svg), { font, fitTo: { mode: "zoom", value: scale } })
    .render()
    .asPng();
}
