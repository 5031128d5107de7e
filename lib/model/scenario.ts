import { checkByHop, type ByHop } from "./by-hop";
import {
  between,
  checkFields,
  checkList,
  checkNumber,
  optionalNumber,
  refuseBoth,
  reject,
  wholeNumber,
} from "./checks";
import { checkFading, fadingFields, type Fading } from "./fading";
import { PAPER_K_FACTOR } from "./fading/rician";
import {
  checkChain,
  gainRange,
  logNoiseW,
  MAX_RELAYS,
  paperRadio,
  radioFields,
  type Network,
  type Radio,
} from "./network";
import {
  distanceRange,
  exponentRange,
  paperPathLoss,
  pathGainLaw,
  pathLossFields,
  type PathLoss,
} from "./path-loss";
import { logWattsToDbm, powerRange } from "./units";

/** A chain's geometry, channel statistics and radio: what networks are drawn from. */
export interface Scenario extends Radio, Omit<PathLoss, "pathLossExponent">, Fading {
  /**
   * K, the number of relays, which is 0 for a direct link. Default 2, or what `hopDistancesM` or
   * `meanGains` implies.
   */
  relays?: number;
  /** From the source to the destination, in metres, split into equal hops. Default 10. */
  totalDistanceM?: number;
  /** The length of each hop, in metres. Default: equal hops. */
  hopDistancesM?: readonly number[];
  /** The path-loss exponent: one value, or one for each hop. Default 3.8. */
  pathLossExponent?: ByHop;
  /**
   * The mean power gain, linear, in place of distances and path loss: one value, or one for each
   * hop. Such gains may be above 1, and are never cut. Default: from the path-loss law.
   */
  meanGains?: number | readonly number[];
  /** The source's power over the noise power, in dB. Default: what `sourcePowerDbm` gives. */
  sourceSnrDb?: number;
  /**
   * The standard deviation of log-normal shadowing, in dB, on top of any fading. One value, or one
   * for each hop. Default 0.
   */
  shadowingDb?: ByHop;
  /**
   * The standard deviation, in dB, of the error in the gains that schemes see. They are judged on
   * the true gains. Where the estimate says that the chain carries nothing, an optimising scheme
   * has nothing to choose by, and uses θ = 0.5 or as much as `minDecodeShare` allows. Default 0.
   */
  estimationErrorDb?: number;
}

/**
 * The parameters of the paper's Section 6, with our reading where it is silent. They are the
 * defaults of every scenario.
 */
export const paperScenario = Object.freeze({
  relays: 2,
  totalDistanceM: 10,
  ...paperRadio,
  ...paperPathLoss,
  fading: "rician" as "rician" | "none",
  ricianKFactor: PAPER_K_FACTOR,
});

export const scenarioFields = [
  "relays",
  "totalDistanceM",
  "hopDistancesM",
  "meanGains",
  "sourceSnrDb",
  ...radioFields,
  ...pathLossFields,
  ...fadingFields,
  "shadowingDb",
  "estimationErrorDb",
];

/** Fields that take the place of others, which must then be left out. */
const replacements: Record<string, readonly string[]> = {
  meanGains: ["totalDistanceM", "hopDistancesM", ...pathLossFields],
  sourceSnrDb: ["sourcePowerDbm"],
};
const deviationRange = between(0, 30, "dB");

/** The paper's values, less those that the given fields replace or imply. */
export function applicableDefaults(given: { [Field in keyof Scenario]?: unknown }): Scenario {
  const settled = [
    ...Object.entries(given).flatMap(([field, value]) =>
      value === undefined ? [] : (replacements[field] ?? []),
    ),
    ...(given.hopDistancesM || Array.isArray(given.meanGains) ? ["relays", "totalDistanceM"] : []),
  ];
  return Object.fromEntries(
    Object.entries(paperScenario).filter(([field]) => !settled.includes(field)),
  );
}

export function shadowingDbOf({ shadowingDb = 0 }: Scenario, hops: number): readonly number[] {
  return checkByHop("shadowingDb", shadowingDb, hops, deviationRange);
}

export function estimationErrorDbOf({ estimationErrorDb }: Scenario): number {
  return optionalNumber("estimationErrorDb", estimationErrorDb, deviationRange, 0);
}

/** The mean gains do not depend on these fields, but a mistake in one must not pass unseen. */
function checkRandomness(scenario: Scenario, hops: number): void {
  checkFading(scenario, hops);
  const { shadowingDb = 0, estimationErrorDb = 0 } = scenario;
  checkByHop("shadowingDb", shadowingDb, hops, deviationRange);
  checkNumber("estimationErrorDb", estimationErrorDb, deviationRange);
}

/** Whether the scenario's gains differ from draw to draw. */
export function hasRandomGains({ fading, shadowingDb }: Scenario): boolean {
  return fading !== "none" || [shadowingDb].flat().some(Boolean);
}

/** The fields that the scenario gives its networks. `own` is a network's own radio, if it has one. */
export function radioOf(scenario: Scenario, own: Radio = {}): Radio {
  const radio: Radio = Object.fromEntries(
    Object.entries(scenario).filter(
      ([field, value]) => radioFields.includes(field) && value !== undefined,
    ),
  );
  if (scenario.sourceSnrDb === undefined) return radio;

  refuseBoth(scenario, "sourceSnrDb", replacements.sourceSnrDb);
  const { bandwidthHz = own.bandwidthHz, noiseDbmPerHz = own.noiseDbmPerHz } = radio;
  const receiver = checkChain({ gains: [1], bandwidthHz, noiseDbmPerHz });
  const noiseDbm = logWattsToDbm(logNoiseW(receiver));
  const leastDb = Math.ceil(powerRange.min - noiseDbm);
  const mostDb = Math.floor(powerRange.max - noiseDbm);
  const snrRange = between(leastDb, mostDb, "dB");
  const snrDb = checkNumber("sourceSnrDb", scenario.sourceSnrDb, snrRange);
  return { ...radio, sourcePowerDbm: noiseDbm + snrDb };
}

/** The number of hops, K + 1. */
export function hopCountOf(scenario: Scenario): number {
  checkFields("scenario", scenario, scenarioFields);
  const list = scenario.meanGains ?? scenario.hopDistancesM;
  const implied = Array.isArray(list) ? Math.max(list.length - 1, 0) : paperScenario.relays;
  const { relays = implied } = scenario;
  return checkNumber("relays", relays, wholeNumber(0, MAX_RELAYS)) + 1;
}

export function hopDistancesOf(scenario: Scenario): readonly number[] {
  const hops = hopCountOf(scenario);
  if (scenario.meanGains !== undefined) {
    reject("meanGains", "left out here, because this needs distances", scenario.meanGains);
  }
  const { hopDistancesM: given, totalDistanceM = paperScenario.totalDistanceM } = scenario;
  const totalM = checkNumber("totalDistanceM", totalDistanceM, distanceRange);
  if (given === undefined) return new Array<number>(hops).fill(totalM / hops);

  const distances = checkList("hopDistancesM", given, hops, "hop", distanceRange);
  const sumM = distances.reduce((sum, distance) => sum + distance);
  if (scenario.totalDistanceM !== undefined && Math.abs(sumM - totalM) > 1e-9 * totalM) {
    reject("totalDistanceM", `left out, or the sum of hopDistancesM (${sumM})`, totalM);
  }
  return distances;
}

/** The path-loss law of each hop. */
export function pathGainLawsOf(scenario: Scenario): ((distanceM: number) => number)[] {
  const { pathLossExponent: given = paperScenario.pathLossExponent } = scenario;
  return checkByHop("pathLossExponent", given, hopCountOf(scenario), exponentRange).map(
    (pathLossExponent) => pathGainLaw({ ...scenario, pathLossExponent }),
  );
}

/**
 * The scenario's network without fading: every hop at its mean gain.
 *
 * @example solve(meanNetwork({ relays: 3, sourcePowerDbm: 30 })).throughput
 */
export function meanNetwork(scenario: Scenario = {}): Network {
  const hops = hopCountOf(scenario);
  checkRandomness(scenario, hops);
  const channel =
    scenario.meanGains === undefined ? pathLossChannel(scenario) : givenChannel(scenario, hops);
  const network = { ...channel, ...radioOf(scenario) };
  checkChain(network);
  return network;
}

/** Refuses a scenario that has no mean network. */
export function checkScenario(scenario: Scenario): void {
  meanNetwork(scenario);
}

function givenChannel(scenario: Scenario, hops: number): Network {
  refuseBoth(scenario, "meanGains", replacements.meanGains);
  if (scenario.allowGainAboveOne === false) {
    reject("allowGainAboveOne", "left out or true, since meanGains are never cut", false);
  }
  const gains = checkByHop("meanGains", scenario.meanGains, hops, gainRange(true));
  return { gains: [...gains], allowGainAboveOne: true };
}

function pathLossChannel(scenario: Scenario): Network {
  const distances = hopDistancesOf(scenario);
  const gains = pathGainLawsOf(scenario).map((law, k) => law(distances[k]));
  const tooShort = gains.findIndex((gain) => gain > 1);
  if (tooShort >= 0 && !scenario.allowGainAboveOne) {
    reject(
      scenario.hopDistancesM ? `hopDistancesM[${tooShort}]` : "totalDistanceM / (relays + 1)",
      "long enough for the path-loss law to give a gain of at most 1",
      distances[tooShort],
    );
  }
  return { gains };
}
