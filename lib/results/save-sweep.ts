import type { Sweep, SweepSettings } from "../experiments/sweep";
import { checkFields, checkNonEmpty, checkObject } from "../model/checks";
import { paperScenario, type Scenario } from "../model/scenario";
import type { Figure } from "../plot/figure";
import { tableToCsv } from "../tables/csv";
import { imageFiles, writeFolder, type Files } from "./folder";

export const SWEEP_TABLE = "sweep.csv";

/** Writes a sweep's rows, its figure and a manifest that `swipt verify` can check. */
export async function saveSweep(
  directory: string,
  results: { sweep: Sweep; figure?: Figure },
): Promise<void> {
  checkFields("the results to save", results, ["sweep", "figure"]);
  checkObject("sweep", results.sweep);
  checkObject("sweep.settings", results.sweep.settings);
  const { seed, ...given } = results.sweep.settings;
  const parameters = { ...given, scenario: withDefaults(given) };
  const files: Files = new Map([
    [SWEEP_TABLE, tableToCsv(checkNonEmpty("sweep.rows", results.sweep.rows))],
    ...(results.figure ? await imageFiles("figure", results.figure) : []),
  ]);
  writeFolder(directory, { kind: "sweep", seed, parameters }, files);
}

/** The scenario with nothing left unsaid, so that the manifest can be read without the code. */
function withDefaults({ scenario, over }: Pick<SweepSettings, "scenario" | "over">): Scenario {
  const hopsGiven = scenario.hopDistancesM ?? over.hopDistancesM;
  const defaults = {
    ...paperScenario,
    ...(hopsGiven && { relays: undefined, totalDistanceM: undefined }),
  };
  const given = Object.entries(scenario).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(given) };
}
