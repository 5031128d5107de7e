import { cutNote } from "../model/channel";
import type { Network } from "../model/network";
import { checkOnNote } from "../model/notes";
import type { Scenario } from "../model/scenario";
import { perNat, type ThroughputUnit } from "../model/units";
import { stoppedShort } from "../solvers/solution";
import {
  checkExperiment,
  partOf,
  unitField,
  type CheckedExperiment,
  type Experiment,
  type OwnNetworks,
} from "./experiment";
import { checkChains, forEachDraw } from "./monte-carlo";
import { RunningMean } from "./running-mean";
import { resolveSchemes, type NamedScheme, type Scheme } from "./schemes";
import { combinations, namedAxes, type PointLabel, type SweepAxes } from "./sweep-axes";
import { throughputEstimate, type ThroughputEstimate } from "./throughput-estimate";

export interface SweepOptions extends Experiment, OwnNetworks {
  /** Every combination is run. Left out, the sweep has the one point of its scenario. */
  over?: SweepAxes;
  /** Default ["exact"]. */
  schemes?: readonly Scheme[];
}

/** The swept fields, and one scheme's throughput there. */
export type SweepRow = PointLabel &
  ThroughputEstimate & {
    scheme: string;
    sdPerDraw: number;
    /** Draws on which the solver stopped short. They count with what their shares achieve. */
    unconverged: number;
    /** Draws with a gain that was cut to 1. Only in a sweep that has any. */
    cutDraws?: number;
  };

export interface SweepSettings {
  scenario: Scenario;
  over: SweepAxes;
  schemes: string[];
  draws: number;
  seed: number;
  unit?: ThroughputUnit;
  networks?: readonly Network[];
}

export interface Sweep {
  /** All that is needed to run it again. */
  settings: SweepSettings;
  rows: SweepRow[];
}

/**
 * Mean throughput of each scheme at each point. All schemes and points see the same draws.
 *
 * @param options Any of `scenario` (what differs from the paper's), `over` (a list of values for
 * each field to sweep), `schemes`, `draws`, `seed`, `unit`, `networks`, `onProgress` and `onNote`.
 * @example sweep({ over: { sourcePowerDbm: [20, 30, 40] }, schemes: ["exact", "fixed-0.5"] }).rows
 */
export function sweep(options: SweepOptions = {}): Sweep {
  const experiment = checkExperiment("sweep", options, ["over", "schemes", "networks"]);
  const { over = {}, schemes: given = ["exact"] } = options;
  const schemes = resolveSchemes(given);
  // The cuts of all points make one note, below.
  const quiet = { ...experiment, onNote: () => undefined };
  const parts = combinations(over).map((point, i, all) => partOf(quiet, point, i, all.length));
  const labels = combinations(namedAxes(over)) as PointLabel[];

  // A mistake at the last point should not cost the whole run.
  for (const part of parts)
    checkChains(part, (chain) => schemes.forEach(({ check }) => check(chain)));
  const results = parts.map((part) => runPoint(part, schemes));

  const cuts = results.reduce((sum, { cutDraws }) => sum + cutDraws, 0);
  if (cuts > 0)
    checkOnNote(experiment)(cutNote(cuts, parts.length * experiment.draws, experiment.scenario));
  return {
    settings: settingsOf(experiment, over, schemes),
    rows: results.flatMap(({ rows, cutDraws }, i) =>
      rows.map((row) => ({ ...labels[i], ...row, ...(cuts > 0 && { cutDraws }) })),
    ),
  };
}

function runPoint(
  part: CheckedExperiment,
  schemes: NamedScheme[],
): { rows: SweepRow[]; cutDraws: number } {
  const tallies = schemes.map((scheme) => ({ scheme, running: new RunningMean(), unconverged: 0 }));
  const cutDraws = forEachDraw(part, (chain, _, seen) => {
    const factor = perNat(part.unit, chain.bandwidthHz);
    const logFactor = factor === 1 ? 0 : Math.log(factor);
    for (let i = 0; i < tallies.length; i++) {
      const tally = tallies[i];
      const { throughput, logThroughput = NaN, status } = tally.scheme.achieve(chain, seen);
      tally.running.add(factor * throughput, logFactor + logThroughput);
      if (stoppedShort(status)) tally.unconverged++;
    }
  });
  const rows = tallies.map(({ scheme, running, unconverged }) => {
    const { mean, ci95Low, ci95High, ...remarks } = throughputEstimate(running, part);
    const sdPerDraw = running.standardDeviation;
    return { scheme: scheme.name, mean, ci95Low, ci95High, sdPerDraw, unconverged, ...remarks };
  });
  return { rows, cutDraws };
}

/** A copy, so that a later change to the caller's objects cannot rewrite what was run. */
function settingsOf(
  experiment: CheckedExperiment,
  over: SweepAxes,
  schemes: NamedScheme[],
): SweepSettings {
  const { scenario, draws, seed, networks } = experiment;
  const names = schemes.map(({ name }) => name);
  return deepCopy({
    scenario,
    over,
    schemes: names,
    draws,
    seed,
    ...unitField(experiment),
    ...(networks && { networks }),
  });
}

/** structuredClone would refuse a fading law of the reader's own. */
function deepCopy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(deepCopy) as T;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, deepCopy(item)])) as T;
}
