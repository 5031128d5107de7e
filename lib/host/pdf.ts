/** SVG to PDF, in Node and in a browser. pdfkit is large, so import this file only when it is needed. */
import PDFDocument from "pdfkit";
import { toBytes } from "pdfkit/output";
import drawSvg from "svg-to-pdfkit";
import { InputError } from "../model/checks";
import type { FaceReader } from "./faces";
import { faceFor, inOurFaces } from "./lettering";

/** A page of the drawing's own shape, `widthPt` wide, with its faces embedded. */
export async function svgToPdf(
  drawing: string,
  widthPt: number,
  read: FaceReader,
): Promise<Uint8Array> {
  const { svg, faces, lacking } = inOurFaces(drawing, read);
  if (lacking.length > 0) {
    throw new InputError(
      `the PDF's font has no ${lacking.join(" ")}; change that label, or save the figure as .svg`,
    );
  }
  const lengthOf = (side: string): number =>
    Number(new RegExp(`<svg[^>]* ${side}="([\\d.]+)`).exec(svg)?.[1]);
  const widthPx = lengthOf("width");
  const heightPx = lengthOf("height");
  const scale = widthPt / widthPx;
  const document = new PDFDocument({
    size: [widthPt, scale * heightPx],
    margin: 0,
    // Without one, pdfkit starts with Helvetica, which it does not embed.
    font: read(faces[0]) as unknown as string,
    pdfVersion: "1.4",
    // With no date, the same figure makes the same file.
    info: { Creator: "ts-swipt", CreationDate: new Date(0) },
  });
  const bytes = toBytes(document);
  // Plotly shortens an arrow with a dash of length 0, which PDF allows and pdfkit does not.
  const dash = document.dash.bind(document);
  document.dash = (lengths, options) =>
    dash([lengths].flat().map((length) => length || 1e-3) as never, options);
  for (const face of faces) document.registerFont(face, read(face) as never);
  document.scale(scale);
  drawSvg(document, svg, 0, 0, {
    width: widthPx,
    height: heightPx,
    assumePt: true,
    fontCallback: (family, isBold, isItalic, faux) => {
      faux.fauxBold = isBold;
      const face = faceFor(family, isItalic);
      return faces.includes(face) ? face : faces[0]; // for an element with no text
    },
  });
  document.end();
  return bytes;
}
