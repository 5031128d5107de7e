import { writeWhole } from "#host/files";
import { renderFigure, renderPdf, renderSvg } from "#host/render";
import { notesOnFamilies } from "../host/font-families";
import { checkChoice, checkFields, optionalFlag } from "../model/checks";
import { checkOnNote, type Noting } from "../model/notes";
import { checkFigure, plainCopy, sizeOf, type Figure } from "../plot/figure";
import { fitFigure, fitForPrint } from "../plot/fit";
import { withoutNotes } from "../plot/heading";
import { withoutSlider } from "../plot/slider";
import { checkLegendShows, stillCopy } from "../plot/still";
import { fileType } from "./file-type";
import { withResolution } from "./png-resolution";

/** The options of `saveFigure`. */
export interface SaveFigureOptions extends Noting {
  /** "column" is 88 mm wide, for one column of a journal; "page" is 180 mm. Default: as on screen. */
  size?: "column" | "page";
  /** False leaves off the notes above the plot, for a figure whose caption says the same. Default true. */
  notes?: boolean;
}

/** At these widths in pixels, labels come out at 8 pt and the smallest text at 7 pt. */
const sizes = {
  column: { widthMm: 88, widthPx: 374 },
  page: { widthMm: 180, widthPx: 780 },
};
const MM_PER_INCH = 25.4;
const POINTS_PER_INCH = 72;
const SCREEN_DPI = 96;
const PNG_DPI = { screen: 240, print: 600 };

/**
 * Writes a figure as .pdf (vectors, with its fonts embedded), .svg or .png, replacing that file.
 * What you set in its layout stays; a note says what could not.
 *
 * @example await saveFigure("figure.pdf", figure, { size: "column" })
 */
export async function saveFigure(
  path: string,
  figure: Figure,
  options: SaveFigureOptions = {},
): Promise<void> {
  const type = fileType(path, ["pdf", "svg", "png"]);
  checkFigure(figure);
  checkFields("the options of saveFigure", options, ["size", "notes", "onNote"]);
  const onNote = checkOnNote(options);
  const { content, notes } = await renderFile(type, figure, options);
  await writeWhole(new Map([[path, content]]));
  for (const note of notes) onNote(`${path}: ${note}`);
}

export function checkSize(size: unknown): SaveFigureOptions["size"] {
  return size === undefined ? undefined : checkChoice("size", size, ["column", "page"] as const);
}

/** What `saveFigure` writes, with notes on what it could not honour. */
export async function renderFile(
  type: "pdf" | "svg" | "png",
  figure: Figure,
  options: SaveFigureOptions,
): Promise<{ content: Uint8Array | string; notes: string[] }> {
  const keepsNotes = optionalFlag("notes", options.notes, true);
  const sizeName = checkSize(options.size);
  const size = sizeName && sizes[sizeName];

  const unmoving = withoutSlider(plainCopy(figure));
  const still = stillCopy(keepsNotes ? unmoving : withoutNotes(unmoving));
  const { figure: fitted, notes } = size
    ? fitForPrint(still, size.widthPx)
    : { figure: fitFigure(still), notes: [] };
  const { width, height } = sizeOf(fitted);
  const inches = size ? size.widthMm / MM_PER_INCH : width / SCREEN_DPI;
  const dpi = PNG_DPI[size ? "print" : "screen"];
  const { svg, png } =
    type === "png"
      ? await renderFigure(fitted, (dpi * inches) / width)
      : { svg: await renderSvg(fitted), png: undefined };
  checkLegendShows(svg, { width, height });

  let content: Uint8Array | string;
  if (png) content = withResolution(png, dpi);
  else if (type === "pdf") content = await renderPdf(svg, POINTS_PER_INCH * inches);
  else content = `${size ? inMillimetres(svg, size.widthMm, height / width) : svg}\n`;

  const onFonts = type === "svg" ? [] : notesOnFamilies(svg);
  return { content, notes: [...notes, ...onFonts] };
}

/** The .svg and .png of a results folder, at the size on screen. */
export async function renderForFolder(
  figure: Figure,
  pngScale: number,
): Promise<{ svg: string; png: Uint8Array }> {
  checkFigure(figure);
  const fitted = fitFigure(stillCopy(withoutSlider(plainCopy(figure))));
  const images = await renderFigure(fitted, pngScale);
  checkLegendShows(images.svg, sizeOf(fitted));
  return images;
}

function inMillimetres(svg: string, widthMm: number, aspect: number): string {
  const size = ` width="${widthMm}mm" height="${(widthMm * aspect).toFixed(2)}mm"`;
  return svg.replace(/ width=".*?" height=".*?"/, size);
}
