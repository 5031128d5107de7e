/** What is known of an experiment's chains before any draw. */
import jStat from "jstat";
import { checkFields, InputError } from "../model/checks";
import { fadingByHop } from "../model/fading";
import { checkChain, checkNetwork, radioFields, type Chain, type Network } from "../model/network";
import { hasPaperRelays } from "../model/relays";
import {
  hasRandomGains,
  hopCountOf,
  meanNetwork,
  radioOf,
  scenarioFields,
} from "../model/scenario";
import { pollStop } from "../model/stopping";
import type { CheckedExperiment } from "./experiment";

/** What can change about networks whose gains are given. */
const givenNetworkFields = [...radioFields, "sourceSnrDb", "estimationErrorDb"];

/** This many networks settle a median well enough for a first guess or a note. */
const MAX_NETWORKS_FOR_MEDIAN = 1001;

/** Refuses a bad experiment before any draw. `check` gets the mean chain, or each given network. */
export function checkChains(experiment: CheckedExperiment, check: (chain: Chain) => void): void {
  const { scenario, networks } = experiment;
  if (!networks) return check(meanChainOf(experiment));

  checkFields("scenario", scenario, scenarioFields);
  for (const [field, value] of Object.entries(scenario)) {
    if (value === undefined || givenNetworkFields.includes(field)) continue;
    throw new InputError(
      `${field} cannot change the gains of your networks; they follow only ${givenNetworkFields.join(", ")}`,
      field,
    );
  }
  networks.forEach((_, i) => {
    pollStop();
    try {
      check(givenChain(experiment, i));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`networks[${i}]: ${error.message}`, "networks");
    }
  });
}

export function meanChainOf({ scenario }: CheckedExperiment): Chain {
  return checkChain(meanNetwork(scenario));
}

/** The scenario's mean chain. For given networks it is the first, with each hop's median gain. */
export function typicalChainOf(experiment: CheckedExperiment): Chain {
  const { networks } = experiment;
  if (!networks) return meanChainOf(experiment);
  const first = givenChain(experiment, 0);
  const alike = networks.filter(({ gains }) => gains.length === first.gains.length);
  const part = spreadIndices(alike.length, Math.min(alike.length, MAX_NETWORKS_FOR_MEDIAN)).map(
    (i) => alike[i],
  );
  return withMedianGains(first, part);
}

/** The chain, with each hop's median gain over some networks of its length. */
export function withMedianGains(chain: Chain, networks: readonly Network[]): Chain {
  const medianOf = (hop: number): number => jStat.median(networks.map(({ gains }) => gains[hop]));
  return { ...chain, gains: chain.gains.map((_, hop) => medianOf(hop)) };
}

/** `size` of the numbers from 0 to `count` − 1, evenly spread. */
export function spreadIndices(count: number, size: number): number[] {
  return Array.from({ length: size }, (_, i) => Math.floor((i * count) / size));
}

/** One of the reader's networks, with the scenario's radio in place of its own. */
export function givenChain({ scenario, networks = [] }: CheckedExperiment, index: number): Chain {
  return checkNetwork({ ...networks[index], ...radioOf(scenario, networks[index]) });
}

/**
 * Whether a search for fixed ratios or a fixed rate is known to meet no false peak. With the paper's
 * relays, its change of variables makes success a convex set. If the logarithm of each hop's fading
 * has a log-concave density, Prékopa's theorem then makes the chance of success log-concave.
 */
export function hasOnePeak(experiment: CheckedExperiment): boolean {
  const { scenario, networks } = experiment;
  if (networks || !hasPaperRelays(meanChainOf(experiment))) return false;
  return fadingByHop(scenario, hopCountOf(scenario)).every(({ isLogConcave }) => isLogConcave);
}

/** Whether the draws differ, so that a mean over them has a sampling error. */
export function isRandom({ scenario, networks }: CheckedExperiment): boolean {
  if (scenario.estimationErrorDb) return true;
  return networks ? networks.length > 1 : hasRandomGains(scenario);
}
