/** Not in the paper: where relays belong on the line, and whether they beat the direct link. */
import {
  between,
  checkNumber,
  optionalNumber,
  positive,
  reject,
  wholeNumber,
} from "../model/checks";
import { pathLossFields, referenceDistanceOf } from "../model/path-loss";
import { hopDistancesOf, meanNetwork, pathGainLawsOf, type Scenario } from "../model/scenario";
import { dbToLinear } from "../model/units";
import { findRoot } from "../solvers/root";
import type { Answered } from "./answer-point";
import { checkExperiment, type Experiment } from "./experiment";
import { meanQuestion, type ThroughputEstimate } from "./mean-question";
import { answerEach } from "./points";
import { resolveSchemes, type Scheme } from "./schemes";

/** The options of `sweepPlacement`. */
export interface PlacementOptions extends Experiment {
  /** The spacing of the positions to try, in metres. Default 0.5. */
  stepM?: number;
  /** The ways to choose shares that are compared. Default ["exact"]. */
  schemes?: readonly Scheme[];
}

/** One scheme's mean throughput at one placement. */
export type PlacementRow = Answered<ThroughputEstimate> & {
  /** The first relay's distance from the source, in metres. */
  relay1M: number;
  /** The second relay's distance from the source, in metres. Only with two relays. */
  relay2M?: number;
  /** The scheme's name. A function goes by its own. */
  scheme: string;
};

export interface DirectLinkOptions extends Experiment {
  /** The loss in an obstacle between the source and the destination, in dB. Default 0. */
  blockageDb?: number;
}

export interface BreakEvenOptions extends Experiment {
  /** The mean throughput to compare with, such as a chain's, in the experiment's unit. */
  throughput: number;
}

const MAX_BLOCKAGE_DB = 1000;

/** These rows have no details of the draws. */
const questions = [meanQuestion(() => ({}))];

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
 * The mean throughput for each placement of the scenario's 1 or 2 relays. No hop is shorter than
 * the reference distance.
 *
 * @example sweepPlacement({ scenario: { relays: 1 }, stepM: 1 })
 */
export function sweepPlacement(options: PlacementOptions = {}): PlacementRow[] {
  const experiment = checkExperiment("sweepPlacement", options, ["stepM", "schemes"]);
  const { scenario } = experiment;
  const hops = hopDistancesOf(scenario);
  const relays = checkNumber("relays", hops.length - 1, wholeNumber(1, 2));
  const totalM = sum(hops);
  const shortestM = referenceDistanceOf(scenario);
  const slackM = totalM - hops.length * shortestM;
  if (slackM < -1e-9) {
    const allowed = `at least ${hops.length * shortestM}, so that no hop is below the reference distance`;
    reject("totalDistanceM", allowed, totalM);
  }
  const stepM = optionalNumber("stepM", options.stepM, positive, 0.5);
  const steps = Math.floor(slackM / stepM + 1e-9);
  if (steps > 400) reject("stepM", `at least ${slackM / 400}`, stepM);

  const hopDistancesM: number[][] = [];
  for (let i = 0; i <= steps; i++) {
    for (let j = 0; j <= (relays === 1 ? 0 : steps - i); j++) {
      const leading = [i, j].slice(0, relays).map((count) => shortestM + count * stepM);
      hopDistancesM.push([...leading, totalM - sum(leading)]);
    }
  }
  const { schemes = ["exact"] } = options;
  return answerEach(experiment, {
    over: { hopDistancesM },
    schemes: resolveSchemes(schemes),
    questions,
    toRow: (answer, { label: { hopDistancesM: lengths = [] }, scheme }) => ({
      relay1M: positionM(lengths, 1),
      ...(relays === 2 && { relay2M: positionM(lengths, 2) }),
      scheme,
      ...answer,
    }),
  });
}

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
    { schemes: resolveSchemes(["exact"]), questions, toRow: (answer) => answer },
  );
  return estimate;
}

/** One hop over the chain's whole length. Where a field has a value for each hop, it takes the first. */
function withoutRelays(scenario: Scenario, blockageDb: number): Scenario {
  const distanceM = sum(hopDistancesOf(scenario));
  // The fields that are left out below must still be right.
  meanNetwork(scenario);
  const gain = pathGainLawsOf(scenario)[0](distanceM) * dbToLinear(-blockageDb);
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
  if (directLink(experiment).mean <= target) return 0;
  // The same draws again would only repeat a note.
  const excess = (blockageDb: number): number =>
    directLink({ ...experiment, blockageDb, onNote: () => undefined }).mean - target;
  if (excess(MAX_BLOCKAGE_DB) > 0) return Infinity;
  // With no slope to go by, findRoot bisects.
  return findRoot({ residual: excess, slope: NaN }, 0, MAX_BLOCKAGE_DB, 50, 1e-9).x;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function positionM(lengths: readonly number[], relay: number): number {
  return Number(sum(lengths.slice(0, relay)).toPrecision(12));
}
