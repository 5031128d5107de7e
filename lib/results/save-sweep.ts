import type { Sweep } from "../experiments/sweep";
import { checkFields, checkNonEmpty, checkObject, InputError } from "../model/checks";
import type { Figure } from "../plot/figure";
import { tableToCsv } from "../tables/csv";
import { checkFolderOptions, NETWORKS_FILE, saveRows, type SaveFolderOptions } from "./save-rows";
import { networksText, storeOptions } from "./stored-options";
import { sweepParameters } from "./sweep-parameters";

export interface SweepResults {
  /** What `sweep` returned. */
  sweep: Sweep;
  /** A figure to save beside the rows, as SVG and PNG. Default: none. */
  figure?: Figure;
}

/**
 * Writes the rows of a sweep that has run, its figure and a manifest that `swipt verify` can check.
 * `saveExperiment` does so for any experiment.
 *
 * @example await saveSweep("my-sweep", { sweep: sweep({ over: { relays: [1, 2, 3] } }) })
 */
export async function saveSweep(
  directory: string,
  results: SweepResults,
  options: SaveFolderOptions = {},
): Promise<void> {
  if (
    [results, results?.sweep].some(Array.isArray) ||
    (results?.sweep && !results.sweep.settings)
  ) {
    throw new InputError(
      "saveSweep needs { sweep } with all that sweep returned, since rows do not say how they were " +
        "made. For any experiment, use saveExperiment(folder, { experiment, options })",
      "sweep",
    );
  }
  checkFields("the results to save", results, ["sweep", "figure"]);
  checkObject("sweep", results.sweep);
  checkObject("sweep.settings", results.sweep.settings);
  const folderOptions = checkFolderOptions("saveSweep", options, results.figure !== undefined);
  const { settings, rows, ownSchemes = [] } = results.sweep;
  const { networks, seed } = settings;
  const stored = storeOptions(settings, networks && NETWORKS_FILE);
  await saveRows(
    directory,
    {
      kind: "sweep",
      seed,
      parameters: sweepParameters(stored, ownSchemes),
      csv: tableToCsv(checkNonEmpty("sweep.rows", rows)),
      figure: results.figure,
      networkFiles: new Map(networks ? [[NETWORKS_FILE, networksText(networks)]] : []),
    },
    folderOptions,
  );
}
