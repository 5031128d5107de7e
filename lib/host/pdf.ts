/** SVG to PDF, in Node and in a browser. pdfkit is large, so import this file only when it is needed. */
import { parse } from "opentype.js";
import PDFDocument from "pdfkit";
import { toBytes } from "pdfkit/output";
import drawSvg from "svg-to-pdfkit";
import { InputError } from "../model/checks";

/** A page of the drawing's own shape, `widthPt` wide, with all text in the embedded `font`. */
export async function svgToPdf(
  svg: string,
  widthPt: number,
  font: Uint8Array,
): Promise<Uint8Array> {
  checkGlyphs(svg, font);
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

/** A character that the font lacks would be printed as an empty box. */
function checkGlyphs(svg: string, font: Uint8Array): void {
  const glyphs = parse(new Uint8Array(font).buffer, { lowMemory: true });
  const text = svg
    .replace(/<[^>]*>/g, "")
    .replace(/&#(x?[\da-f]+);/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`)));
  const lacking = [...new Set(text)].filter(
    (c) => !/[\s\p{Cf}]/u.test(c) && !glyphs.charToGlyphIndex(c),
  );
  if (lacking.length > 0) {
    throw new InputError(
      `the PDF's font has no ${lacking.join(" ")}; change that label, or save the figure as .svg`,
    );
  }
}
