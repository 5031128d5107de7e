/** Not in the paper: the link with no relay, and the obstacle at which relays begin to beat it. */
import { between, checkNumber, optionalNumber, positive } from "../model/checks";
import { pathLossFields } from "../model/path-loss";
import { checkScenario, hopDistancesOf, pathGainLawsOf, type Scenario } from "../model/scenario";
import { dbToLinear } from "../model/units";
import { findRootByBisection } from "../solvers/root";
import { checkExperiment, reportProgress, type Experiment } from "./experiment";
import { plainMeanQuestion, type ThroughputEstimate } from "./mean-question";
import { answerEach } from "./points";
import { resolveSchemes } from "./schemes";
import { sum } from "./statistics";

export interface DirectLinkOptions extends Experiment {
  /** The loss in an obstacle between the source and the destination, in dB. Default 0. */
  blockageDb?: number;
}

export interface BreakEvenOptions extends Experiment {
  /** The mean throughput to compare with, such as a chain's, in the experiment's unit. */
  throughput: number;
}

const MAX_BLOCKAGE_DB = 1000;
/** About how many blockages the search for the break-even tries. */
const USUAL_TRIALS = 38;

/** The fields that a direct link with a given mean gain has no use for. */
const chainFields = [
  "relays",
  "totalDistanceM",
  "hopDistancesM",
  ...pathLossFields,
  "allowGainAboveOne",
  "efficiency",
  "harvester",
  "circuitPowerDbm",
];

/**
 * The mean throughput from source to destination in one slot, through an obstacle that takes
 * `blockageDb` (default 0). The link has the fading, shadowing and exponent of the first hop.
 *
 * @example directLink({ blockageDb: 40 }).mean
 */
export function directLink(options: DirectLinkOptions = {}): ThroughputEstimate {
  const experiment = checkExperiment("directLink", options, ["blockageDb"]);
  const blockageRange = between(0, MAX_BLOCKAGE_DB, "dB");
  const blockageDb = optionalNumber("blockageDb", options.blockageDb, blockageRange, 0);
  const scenario = withoutRelays(experiment.scenario, blockageDb);
  const [estimate] = answerEach(
    { ...experiment, scenario },
    {
      schemes: resolveSchemes(["exact"]),
      questions: [plainMeanQuestion],
      toRow: (answer) => answer,
    },
  );
  return estimate;
}

/** One hop over the chain's whole length. Where a field has a value for each hop, it takes the first. */
function withoutRelays(scenario: Scenario, blockageDb: number): Scenario {
  const distanceM = sum(hopDistancesOf(scenario));
  // The fields that are left out below must still be right.
  checkScenario(scenario);
  const [pathGainAt] = pathGainLawsOf(scenario);
  const gain = pathGainAt(distanceM) * dbToLinear(-blockageDb);
  const kept = Object.entries(scenario)
    .filter(([field]) => !chainFields.includes(field))
    .map(([field, value]) => [field, Array.isArray(value) ? value[0] : value]);
  return { ...Object.fromEntries(kept), meanGains: [gain] };
}

/**
 * The blockage, in dB, at which the direct link's mean throughput falls to `throughput`. It is 0 if
 * the link is below that with no obstacle.
 *
 * @example breakEvenBlockageDb({ throughput: 714 })
 */
export function breakEvenBlockageDb(options: BreakEvenOptions): number {
  const experiment = checkExperiment("breakEvenBlockageDb", options, ["throughput"]);
  const target = checkNumber("throughput", options.throughput, positive);
  let trials = 0;
  const excess = (blockageDb: number): number => {
    // The same draws again would only repeat a note.
    const onNote = trials === 0 ? experiment.onNote : () => undefined;
    const { mean } = directLink({ ...experiment, blockageDb, onNote, onProgress: undefined });
    trials++;
    reportProgress(experiment, Math.min(trials / USUAL_TRIALS, 0.99));
    return mean - target;
  };
  const blockageDb = breakEvenOf(excess);
  reportProgress(experiment, 1);
  return blockageDb;
}

function breakEvenOf(excess: (blockageDb: number) => number): number {
  if (excess(0) <= 0) return 0;
  if (excess(MAX_BLOCKAGE_DB) > 0) return Infinity;
  return findRootByBisection(excess, { low: 0, high: MAX_BLOCKAGE_DB, start: 50, tolerance: 1e-9 })
    .x;
}
