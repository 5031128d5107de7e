import {
  between,
  checkFields,
  checkList,
  checkNumber,
  optionalNumber,
  reject,
  wholeNumber,
} from "./checks";
import { fadingFields, fadingSampler, type Fading } from "./fading";
import { PAPER_K_FACTOR } from "./fading/rician";
import {
  checkNetwork,
  MAX_RELAYS,
  paperRadio,
  radioFields,
  type Network,
  type Radio,
} from "./network";
import { dbToLinear, linearToDb } from "./units";

/** The log-distance law. The defaults are the paper's, or our reading where it is silent. */
export interface PathLoss {
  /** Default 2.4e9. */
  carrierHz?: number;
  /** Default 3.8. */
  pathLossExponent?: number;
  /** Default 1. The law is extrapolated to shorter hops. */
  referenceDistanceM?: number;
  /** Our reading: free-space loss at the reference distance, 40.05 dB at the defaults. */
  referenceLossDb?: number;
  /** Of each antenna, so it counts twice a hop. Our reading: 0. */
  antennaGainDbi?: number;
}

/** A chain's geometry, channel statistics and radio: what networks are drawn from. */
export interface Scenario extends Radio, PathLoss, Fading {
  /** K. Default 2, or what `hopDistancesM` implies. */
  relays?: number;
  /** Split into equal hops unless `hopDistancesM` is given. Default 10. */
  totalDistanceM?: number;
  hopDistancesM?: readonly number[];
  /** The deviation of log-normal shadowing, on top of any fading. Default 0. */
  shadowingDb?: number;
  /** The deviation of the gains that schemes see. They are judged on the true ones. Default 0. */
  estimationErrorDb?: number;
}

/** Section 6 of the paper. */
export const paperScenario = Object.freeze({
  relays: 2,
  totalDistanceM: 10,
  ...paperRadio,
  carrierHz: 2.4e9,
  pathLossExponent: 3.8,
  referenceDistanceM: 1,
  antennaGainDbi: 0,
  fading: "rician" as "rician" | "none",
  ricianKFactor: PAPER_K_FACTOR,
});

export const pathLossFields = [
  "carrierHz",
  "pathLossExponent",
  "referenceDistanceM",
  "referenceLossDb",
  "antennaGainDbi",
];
export const scenarioFields = [
  "relays",
  "totalDistanceM",
  "hopDistancesM",
  ...radioFields,
  ...pathLossFields,
  ...fadingFields,
  "shadowingDb",
  "estimationErrorDb",
];
export const distanceRange = between(1e-6, 1e9, "m");

const SPEED_OF_LIGHT_M_PER_S = 299_792_458;
const ranges = {
  totalDistanceM: distanceRange,
  carrierHz: between(1e3, 1e15, "Hz"),
  pathLossExponent: between(0, 10),
  referenceDistanceM: distanceRange,
  antennaGainDbi: between(-100, 100, "dBi"),
};

function valueOf(scenario: Scenario, field: keyof typeof ranges): number {
  return optionalNumber(field, scenario[field], ranges[field], paperScenario[field]);
}

export function referenceDistanceOf(scenario: Scenario): number {
  return valueOf(scenario, "referenceDistanceM");
}

/** The mean power gain of a hop as a function of its length. */
export function pathGainLaw(law: PathLoss): (distanceM: number) => number {
  const referenceM = referenceDistanceOf(law);
  const wavelengthM = SPEED_OF_LIGHT_M_PER_S / valueOf(law, "carrierHz");
  const freeSpaceDb = 2 * linearToDb((4 * Math.PI * referenceM) / wavelengthM);
  const lossRange = between(0, 500, "dB");
  const referenceDb = optionalNumber(
    "referenceLossDb",
    law.referenceLossDb,
    lossRange,
    freeSpaceDb,
  );
  const antennasDb = 2 * valueOf(law, "antennaGainDbi");
  const exponent = valueOf(law, "pathLossExponent");
  return (distanceM) =>
    dbToLinear(antennasDb - referenceDb - exponent * linearToDb(distanceM / referenceM));
}

export function deviationDbOf(
  scenario: Scenario,
  field: "shadowingDb" | "estimationErrorDb",
): number {
  return optionalNumber(field, scenario[field], between(0, 30, "dB"), 0);
}

/** The fields that the scenario gives its networks. */
export function radioOf(scenario: Scenario): Radio {
  return Object.fromEntries(
    Object.entries(scenario).filter(
      ([field, value]) => radioFields.includes(field) && value !== undefined,
    ),
  );
}

export function hopDistancesOf(scenario: Scenario): readonly number[] {
  checkFields("scenario", scenario, scenarioFields);
  const given = scenario.hopDistancesM;
  const implied = Array.isArray(given) ? Math.max(given.length - 1, 1) : paperScenario.relays;
  const { relays = implied } = scenario;
  const hops = checkNumber("relays", relays, wholeNumber(1, MAX_RELAYS)) + 1;
  const totalM = valueOf(scenario, "totalDistanceM");
  if (given === undefined) return new Array<number>(hops).fill(totalM / hops);

  const distances = checkList("hopDistancesM", given, hops, "hop", distanceRange);
  const sumM = distances.reduce((sum, distance) => sum + distance);
  if (scenario.totalDistanceM !== undefined && Math.abs(sumM - totalM) > 1e-9 * totalM) {
    reject("totalDistanceM", `left out, or the sum of hopDistancesM (${sumM})`, totalM);
  }
  return distances;
}

/** The scenario's network without fading: every hop at its mean gain. */
export function meanNetwork(scenario: Scenario = {}): Network {
  const distances = hopDistancesOf(scenario);
  fadingSampler(scenario);
  deviationDbOf(scenario, "shadowingDb");
  deviationDbOf(scenario, "estimationErrorDb");
  const gains = distances.map(pathGainLaw(scenario));
  const tooShort = gains.findIndex((gain) => gain > 1);
  if (tooShort >= 0 && !scenario.allowGainAboveOne) {
    reject(
      scenario.hopDistancesM ? `hopDistancesM[${tooShort}]` : "totalDistanceM / (relays + 1)",
      "long enough for the path-loss law to give a gain of at most 1",
      distances[tooShort],
    );
  }
  const network: Network = { gains, ...radioOf(scenario) };
  checkNetwork(network);
  return network;
}
