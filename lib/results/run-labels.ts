/** A run is an experiment with one set of options. The rows of several runs must be told apart. */
import type { Row } from "../rows/row";
import { ENDLESS_DRAWS, isOwn, type StoredOptions } from "./stored-options";

/** The options that rows do not show by themselves, besides the scenario's fields. */
const hiddenOptions = ["networks", "stepM"];
/** These mean nothing to a run by quadrature, whose rows say `analytic`. */
const samplingOptions = ["draws", "seed"];

/** For each run, the settings in which the runs differ, as the first columns of its rows. */
export function runLabels(runs: readonly StoredOptions[]): Row[] {
  const settings = runs.map(settingsOf);
  const simulated = settings.filter((_, i) => runs[i].draws !== ENDLESS_DRAWS);
  const differs = (name: string): boolean => {
    const compared = samplingOptions.includes(name) ? simulated : settings;
    return new Set(compared.map((setting) => JSON.stringify(setting[name]))).size > 1;
  };
  return settings.map((setting) =>
    Object.fromEntries(Object.entries(setting).filter(([name]) => differs(name))),
  );
}

function settingsOf(run: StoredOptions): Row {
  const options =
    run.draws === ENDLESS_DRAWS ? hiddenOptions : [...hiddenOptions, ...samplingOptions];
  const entries = [
    ...Object.entries(run.scenario).filter(([field]) => run.over?.[field] === undefined),
    ...Object.entries(run).filter(([option]) => options.includes(option)),
  ];
  return Object.fromEntries(
    entries.map(([name, value]) => [name, isOwn(value) ? value.own : value]),
  );
}
