import { checkFields, checkNonEmpty, reject } from "../model/checks";
import { checkFigure, type Figure } from "../plot/figure";
import type { Row } from "../rows/row";
import { tableToCsv } from "../tables/csv";
import { nameOfExperiment, rowsOf } from "./experiments";
import { claimFolder } from "./folder";
import { runLabels } from "./run-labels";
import {
  checkFolderOptions,
  figureFileNames,
  NETWORKS_FILE,
  saveRows,
  TABLE_OF_KIND,
  type SaveFolderOptions,
} from "./save-rows";
import {
  networksText,
  storeOptions,
  type GivenOptions,
  type StoredOptions,
} from "./stored-options";

/** A row of an experiment that returns `Result`. A single answer becomes one row. */
export type RowOfResult<Result> = Row &
  (Result extends readonly (infer Item)[]
    ? Item
    : Result extends { rows: readonly (infer Item)[] }
      ? Item
      : Result extends object
        ? Result
        : unknown);

/** What `saveExperiment` runs and saves. */
export interface ExperimentToSave<Options, Result> {
  /** One of the library's experiments, such as `sweep` or `outageProbability`: the function itself. */
  experiment: (options: Options) => Result;
  /**
   * Its options, or a list of them to run in turn. Where these differ in a field of the scenario,
   * the rows gain that column. Default: the experiment's own defaults.
   */
  options?: NoInfer<Options> | readonly NoInfer<Options>[];
  /** Makes a figure from all the rows, to be saved as SVG and PNG. Default: no figure. */
  figure?: (rows: RowOfResult<Result>[]) => Figure;
}

/** The `parameters` of an experiment's manifest. */
export interface ExperimentParameters {
  experiment: string;
  /** In the order of the table, each with the number of its rows. */
  runs: { rows: number; options: StoredOptions }[];
}

/**
 * Runs an experiment, writes its rows, its figure and a manifest that `swipt verify` can check, and
 * returns the rows.
 *
 * @example await saveExperiment("outage", { experiment: outageProbability, options: { throughputs: [100] } })
 */
export async function saveExperiment<Options, Result>(
  directory: string,
  toSave: ExperimentToSave<Options, Result>,
  options: SaveFolderOptions = {},
): Promise<RowOfResult<Result>[]> {
  checkFields("the experiment to save", toSave, ["experiment", "options", "figure"]);
  const folderOptions = checkFolderOptions("saveExperiment", options, toSave.figure !== undefined);
  const experiment = nameOfExperiment(toSave.experiment);
  const { options: oneOrMore = {}, figure: draw } = toSave;
  const optionSets = checkNonEmpty("options", [oneOrMore].flat()) as readonly GivenOptions[];
  if (draw !== undefined && typeof draw !== "function") {
    reject(
      "figure",
      'a function of the rows, such as (rows) => plotLines(rows, { x: "relays" })',
      draw,
    );
  }
  // A folder that we may not write to should not cost the whole run.
  claimFolder(
    directory,
    "experiment",
    [TABLE_OF_KIND.experiment, ...(draw ? figureFileNames(folderOptions) : [])],
    folderOptions.force,
  );

  const rowsByRun = optionSets.map((given) => rowsOf(experiment, given));
  const { fileOfRun, networkFiles } = filesOfNetworks(optionSets);
  const stored = optionSets.map((given, i) => storeOptions(given, fileOfRun[i]));
  const labels = runLabels(stored);
  const rows = rowsByRun.flatMap((own, i) =>
    own.map((row) => ({ ...labels[i], ...row })),
  ) as RowOfResult<Result>[];
  // The table is written down first, since the reader's function may sort or change the rows.
  const csv = tableToCsv(rows);
  const figure = draw?.(rows);
  if (draw) checkFigure(figure as Figure);

  const parameters: ExperimentParameters = {
    experiment,
    runs: stored.map((run, i) => ({ rows: rowsByRun[i].length, options: run })),
  };
  const { seed } = stored[0];
  await saveRows(
    directory,
    { kind: "experiment", seed, parameters, csv, figure, networkFiles },
    folderOptions,
  );
  return rows;
}

/** Runs on the same networks share a file. */
function filesOfNetworks(optionSets: readonly GivenOptions[]): {
  fileOfRun: (string | undefined)[];
  networkFiles: Map<string, string>;
} {
  const texts = optionSets.map(({ networks }) => networks && networksText(networks));
  const distinct = [...new Set(texts)].filter((text) => text !== undefined);
  const nameOf = (text: string): string =>
    distinct.length === 1 ? NETWORKS_FILE : `networks-${distinct.indexOf(text) + 1}.json`;
  return {
    fileOfRun: texts.map((text) => text && nameOf(text)),
    networkFiles: new Map(distinct.map((text) => [nameOf(text), text])),
  };
}
