/** SVG to PDF, in Node and in a browser. pdfkit is large, so import this file only when it is needed. */
import PDFDocument from "pdfkit";
import { toBytes } from "pdfkit/output";
import drawSvg from "svg-to-pdfkit";

/** A page of the drawing's own shape, `widthPt` wide, with all text in the embedded `font`. */
export function svgToPdf(svg: string, widthPt: number, font: Uint8Array): Promise<Uint8Array> {
  const [widthPx, heightPx] = ["width", "height"].map((side) =>
    Number(new RegExp(`<svg[^>]* ${side}="([\\d.]+)`).exec(svg)?.[1]),
  );
  const scale = widthPt / widthPx;
  const document = new PDFDocument({
    size: [widthPt, scale * heightPx],
    margin: 0,
    // Without one, pdfkit starts with Helvetica, which it does not embed.
    font: font as unknown as string,
    pdfVersion: "1.4",
    // With no date, the same figure makes the same file.
    info: { Creator: "ts-swipt", CreationDate: new Date(0) },
  });
  const bytes = toBytes(document);
  // Plotly shortens an arrow with a dash of length 0, which PDF allows and pdfkit does not.
  const dash = document.dash.bind(document);
  document.dash = (lengths, options) =>
    dash([lengths].flat().map((length) => length || 1e-3) as never, options);
  document.registerFont("text", font as never).scale(scale);
  drawSvg(document, svg, 0, 0, {
    width: widthPx,
    height: heightPx,
    assumePt: true,
    fontCallback: (_family, bold, italic, faux) => {
      Object.assign(faux, { fauxBold: bold, fauxItalic: italic });
      return "text";
    },
  });
  document.end();
  return bytes;
}
