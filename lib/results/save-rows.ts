/** The folder that `saveExperiment` and `saveSweep` write: a table, a figure and the networks. */
import { checkFields, optionalFlag, reject } from "../model/checks";
import { checkOnNote } from "../model/notes";
import type { Figure } from "../plot/figure";
import { imageFiles, writeFolder, type Files } from "./folder";
import type { Manifest } from "./manifest";
import { checkSize, renderFile } from "./save-figure";

/** The last argument of `saveExperiment` and `saveSweep`. */
export interface SaveFolderOptions {
  /** Whether to replace even a file that was edited since it was saved. Default false. */
  force?: boolean;
  /** Adds the figure as `figure.pdf`, as wide as a journal's "column" or "page". Default: no PDF. */
  size?: "column" | "page";
}

export const TABLE_OF_KIND = { sweep: "sweep.csv", experiment: "rows.csv" };
export const NETWORKS_FILE = "networks.json";
const PDF_FILE = "figure.pdf";

export interface SavedRows extends Pick<Manifest, "seed" | "parameters"> {
  kind: keyof typeof TABLE_OF_KIND;
  csv: string;
  figure: Figure | undefined;
  networkFiles: Files;
}

export function checkFolderOptions(
  caller: string,
  options: SaveFolderOptions,
  hasFigure: boolean,
): SaveFolderOptions {
  checkFields(`the options of ${caller}`, options, ["force", "size"]);
  const size = checkSize(options.size);
  if (size && !hasFigure) reject("size", "left out, since there is no figure to save", size);
  return { force: optionalFlag("force", options.force, false), size };
}

export function figureFileNames({ size }: SaveFolderOptions): string[] {
  return size ? ["figure.svg", "figure.png", PDF_FILE] : ["figure.svg", "figure.png"];
}

export async function saveRows(
  directory: string,
  { kind, seed, parameters, csv, figure, networkFiles }: SavedRows,
  { force, size }: SaveFolderOptions,
): Promise<void> {
  const files: Files = new Map([
    [TABLE_OF_KIND[kind], csv],
    ...(figure ? await imageFiles("figure", figure) : []),
    ...networkFiles,
  ]);
  if (figure && size) {
    const { content, notes } = await renderFile("pdf", figure, { size });
    files.set(PDF_FILE, content);
    for (const note of notes) checkOnNote({})(`${PDF_FILE}: ${note}`);
  }
  await writeFolder(directory, { kind, seed, parameters }, files, force);
}
