/** Not in the paper: where relays belong on the line. */
import { checkNumber, optionalNumber, positive, reject, wholeNumber } from "../model/checks";
import { referenceDistanceOf } from "../model/path-loss";
import { hopDistancesOf } from "../model/scenario";
import type { Answered } from "./answer-point";
import { checkExperiment, type Experiment } from "./experiment";
import { plainMeanQuestion, type ThroughputEstimate } from "./mean-question";
import { answerEach } from "./points";
import { resolveSchemes, type Scheme } from "./schemes";
import { sum } from "./statistics";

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

/** Keeps rounding from losing a placement that just fits. */
const ROUNDING = 1e-9;
/** The most steps along the line. With two relays, the placements grow as its square. */
const MAX_STEPS = 400;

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
  if (slackM < -ROUNDING) {
    const allowed = `at least ${hops.length * shortestM}, so that no hop is below the reference distance`;
    reject("totalDistanceM", allowed, totalM);
  }
  const stepM = optionalNumber("stepM", options.stepM, positive, 0.5);
  const steps = Math.floor(slackM / stepM + ROUNDING);
  if (steps > MAX_STEPS) reject("stepM", `at least ${slackM / MAX_STEPS}`, stepM);

  const hopDistancesM = stepsOfLeadingHops(relays, steps).map((stepsByHop) => {
    const leadingM = stepsByHop.map((count) => shortestM + count * stepM);
    return [...leadingM, totalM - sum(leadingM)];
  });
  const { schemes = ["exact"] } = options;
  return answerEach(experiment, {
    over: { hopDistancesM },
    schemes: resolveSchemes(schemes),
    questions: [plainMeanQuestion],
    toRow: (answer, { label: { hopDistancesM: lengths = [] }, scheme }) => ({
      relay1M: positionM(lengths, 1),
      ...(relays === 2 && { relay2M: positionM(lengths, 2) }),
      scheme,
      ...answer,
    }),
  });
}

/** Every way to give at most `steps` steps to the hops that lead to a relay. */
function stepsOfLeadingHops(relays: number, steps: number): number[][] {
  if (relays === 0) return [[]];
  const ways: number[][] = [];
  for (let first = 0; first <= steps; first++) {
    for (const later of stepsOfLeadingHops(relays - 1, steps - first)) ways.push([first, ...later]);
  }
  return ways;
}

/** Rounded, since a sum of steps such as 0.1 is not quite the number that the reader expects. */
function positionM(lengths: readonly number[], relay: number): number {
  return Number(sum(lengths.slice(0, relay)).toPrecision(12));
}
