/** The folder that `saveExperiment` and `saveSweep` write: a table, a figure and the networks. */
import { checkFields, optionalFlag } from "../model/checks";
import type { Figure } from "../plot/figure";
import { imageFiles, writeFolder, type Files } from "./folder";
import type { Manifest } from "./manifest";

/** The last argument of `saveExperiment` and `saveSweep`. */
export interface SaveFolderOptions {
  /** Whether to replace even a file that was edited since it was saved. Default false. */
  force?: boolean;
}

export const TABLE_OF_KIND = { sweep: "sweep.csv", experiment: "rows.csv" };
export const FIGURE_FILES = ["figure.svg", "figure.png"];
export const NETWORKS_FILE = "networks.json";

export interface SavedRows extends Pick<Manifest, "seed" | "parameters"> {
  kind: keyof typeof TABLE_OF_KIND;
  csv: string;
  figure: Figure | undefined;
  networkFiles: Files;
}

export function checkForce(caller: string, options: SaveFolderOptions): boolean {
  checkFields(`the options of ${caller}`, options, ["force"]);
  return optionalFlag("force", options.force, false);
}

export async function saveRows(directory: string, saved: SavedRows, force: boolean): Promise<void> {
  const { kind, seed, parameters, csv, figure, networkFiles } = saved;
  const files: Files = new Map([
    [TABLE_OF_KIND[kind], csv],
    ...(figure ? await imageFiles("figure", figure) : []),
    ...networkFiles,
  ]);
  await writeFolder(directory, { kind, seed, parameters }, files, force);
}
