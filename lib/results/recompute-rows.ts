/** Recomputes a folder that `saveExperiment` or `saveSweep` wrote. */
import { checkNonEmpty, checkNumber, checkObject, wholeNumber } from "../model/checks";
import type { Row } from "../rows/row";
import { unescapeFormula } from "../tables/csv";
import type { FreshTable } from "./compare";
import { checkExperimentName, rowsOf, type ExperimentName } from "./experiments";
import type { Manifest } from "./manifest";
import type { StageListener } from "./reproduce";
import { runLabels } from "./run-labels";
import type { ExperimentParameters } from "./save-experiment";
import {
  builtInOptions,
  choicesIn,
  isOwn,
  type Choice,
  type StoredOptions,
} from "./stored-options";
import { optionsOfSweep } from "./sweep-parameters";

const NOT_LISTED = "which the manifest does not list";
const NOT_IN_MANIFEST = `a row ${NOT_LISTED}`;

interface Runs extends ExperimentParameters {
  experiment: ExperimentName;
}

/** The runs of a manifest. A sweep is one run, to which all rows belong. */
export function runsOf(manifest: Manifest): Runs {
  if (manifest.kind === "sweep") {
    return { experiment: "sweep", runs: [{ rows: Infinity, options: optionsOfSweep(manifest) }] };
  }
  const { experiment, runs } = manifest.parameters as ExperimentParameters;
  for (const [i, run] of checkNonEmpty("parameters.runs", runs).entries()) {
    const field = `parameters.runs[${i}]`;
    checkObject(field, run);
    checkNumber(`${field}.rows`, run.rows, wholeNumber(1, Number.MAX_SAFE_INTEGER));
    checkObject(`${field}.options`, run.options);
    checkObject(`${field}.options.scenario`, run.options.scenario);
  }
  return { experiment: checkExperimentName("parameters.experiment", experiment), runs };
}

export function recomputeRows(
  { experiment, runs }: Runs,
  readText: (name: string) => string,
  onStage: StageListener,
): FreshTable {
  const labels = runLabels(runs.map(({ options }) => options));
  const rowsByRun = runs.map(({ options: stored }, i): Row[] => {
    const options = builtInOptions(stored, readText);
    if (!options) return [];
    const stage = runs.length > 1 ? `${experiment}, run ${i + 1} of ${runs.length}` : experiment;
    // Without the reader's own schemes and laws, a note such as "has no effect" may be untrue.
    const listeners = { onProgress: onStage(stage), onNote: () => undefined };
    return rowsOf(experiment, { ...options, ...listeners }).map((row) => ({
      ...labels[i],
      ...row,
    }));
  });

  const schemesByRun = rowsByRun.map((rows) => new Set(rows.map(({ scheme }) => scheme)));
  return {
    rows: rowsByRun.flat(),
    whyLeftOut(row, index) {
      const run = runAt(runs, index);
      if (run === undefined) return NOT_IN_MANIFEST;
      const scheme = row.scheme && unescapeFormula(row.scheme);
      const law = row.fading && unescapeFormula(row.fading);
      const own = ownIn(runs[run].options, scheme, law);
      if (own) return own;
      if (schemesByRun[run].has(scheme)) return undefined;
      return scheme ? `the scheme ${JSON.stringify(scheme)}, ${NOT_LISTED}` : NOT_IN_MANIFEST;
    },
  };
}

/** Which run wrote the row with this index. */
function runAt(runs: Runs["runs"], index: number): number | undefined {
  let end = 0;
  for (const [run, { rows }] of runs.entries()) {
    end += rows;
    if (index < end) return run;
  }
  return undefined;
}

/** Names the reader's own scheme or law, if a row with these names comes from one. */
function ownIn(options: StoredOptions, scheme?: string, law?: string): string | undefined {
  const { schemes, laws } = choicesIn(options);
  const ownName = (choices: readonly Choice[], name: string | undefined): string | undefined =>
    choices.filter(isOwn).find(({ own }) => own === name)?.own;
  const ownScheme = ownName(schemes, scheme);
  if (ownScheme !== undefined) return `your scheme ${JSON.stringify(ownScheme)}`;
  // Only where the law is swept does a row have to name it.
  const [onlyLaw] = laws;
  const ownLaw = laws.length === 1 && isOwn(onlyLaw) ? onlyLaw.own : ownName(laws, law);
  return ownLaw === undefined ? undefined : `your fading law ${JSON.stringify(ownLaw)}`;
}
