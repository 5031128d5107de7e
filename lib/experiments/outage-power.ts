/** Not in the paper: the least source power that keeps an outage rare enough. */
import {
  checkChoice,
  checkNumber,
  openUnitInterval,
  positive,
  refuseBoth,
  reject,
  wholeNumber,
} from "../model/checks";
import { logNoiseW } from "../model/network";
import { logWattsToDbm, NEPERS_PER_DB } from "../model/units";
import { protocolNames, type Protocol } from "../solvers/protocols";
import type { Answered } from "./answer-point";
import { meanChainOf } from "./chains";
import { checkExperiment, type Experiment, type OwnNetworks } from "./experiment";
import { answerEach } from "./points";
import type { Question, Remarks } from "./question";
import { allowedOutages, leastPowerOfDraw } from "./sample";
import { resolveScheme, type Scheme } from "./schemes";
import { proportionInterval } from "./statistics";

/** The options of `powerForOutage`. */
export interface OutagePowerOptions extends Experiment, OwnNetworks {
  /** The target, in the experiment's unit. */
  throughput: number;
  /** The outage probability to allow, such as 0.01. */
  probability: number;
  /** How shares are chosen. A function must never carry less with more power. Default "exact". */
  scheme?: Scheme;
  /** A protocol, whose optimum is used in place of `scheme`. Default "time-switching". */
  protocol?: Protocol;
}

/**
 * A power of Infinity means that none is enough. An infinite bound means that the draws are too
 * few.
 */
export type PowerAnswer = Remarks & {
  /** The least source power, in dBm. */
  sourcePowerDbm: number;
  /** The lower end of the power's 95 % interval, in dBm. */
  ci95Low: number;
  /** The upper end of that interval, in dBm. */
  ci95High: number;
};

/** The least source power for an outage, with its 95 % interval. */
export type OutagePower = Answered<PowerAnswer> & {
  /** The same power over the noise, in dB. Only for a scenario with `meanGains` or `sourceSnrDb`. */
  sourceSnrDb?: number;
  /** The scheme's name, which says whose shares they are. Only beside `harvestShares`. */
  scheme?: string;
};

/**
 * The least source power that keeps a scheme's outage within a probability. The scenario's own
 * source power plays no part.
 *
 * @param options `throughput` and `probability`, and any of `scheme`, `scenario`, `draws`, `seed`,
 * `unit` and `networks`.
 * @example powerForOutage({ throughput: 100, probability: 0.01, scheme: "fixed-0.75" }).sourcePowerDbm
 */
export function powerForOutage(options: OutagePowerOptions): OutagePower {
  const ownFields = ["throughput", "probability", "scheme", "protocol", "networks"];
  const experiment = checkExperiment("powerForOutage", options, ownFields);
  const probability = checkNumber("probability", options.probability, openUnitInterval);
  const throughput = checkNumber("throughput", options.throughput, positive);
  refuseBoth(options, "protocol", ["scheme"]);
  if (options.protocol !== undefined) checkChoice("protocol", options.protocol, protocolNames());
  const schemes = [resolveScheme(options.scheme ?? options.protocol ?? "exact")];
  const { scenario, networks, draws } = experiment;
  if (scenario.estimationErrorDb) {
    // With wrong gains, more power can lower a draw's throughput, so it has no least power.
    const allowed = "0 for powerForOutage; try outageProbability at each power";
    reject("estimationErrorDb", allowed, scenario.estimationErrorDb);
  }
  if (draws < Infinity) checkDraws(draws, probability);

  const [power] = answerEach(experiment, {
    schemes,
    questions: [powerQuestion(throughput, probability)],
    toRow: (answer, { scheme }): OutagePower =>
      answer.harvestShares ? { ...answer, scheme } : answer,
  });
  const isNormalised = scenario.meanGains !== undefined || scenario.sourceSnrDb !== undefined;
  if (networks || !isNormalised) return power;
  const noiseDbm = logWattsToDbm(logNoiseW(meanChainOf(experiment)));
  return { ...power, sourceSnrDb: power.sourcePowerDbm - noiseDbm };
}

/** The answer is a quantile of the draws' own least powers, so one number is stored for each. */
const MAX_STORED_DRAWS = 1e8;

function checkDraws(draws: number, probability: number): void {
  checkNumber("draws", draws, wholeNumber(1, MAX_STORED_DRAWS));
  if (allowedOutages(probability, draws) >= 1) return;
  reject(
    "draws",
    `at least ${Math.ceil(1 / probability)} to see an outage of ${probability}`,
    draws,
  );
}

function powerQuestion(throughput: number, probability: number): Question<PowerAnswer> {
  return {
    tally(point, scheme) {
      const powers = new Float64Array(point.draws);
      let filled = 0;
      return {
        add(_, unitsPerNat, chain) {
          powers[filled] = leastPowerOfDraw(scheme, chain, throughput / unitsPerNat);
          filled++;
        },
        answer: () => powerQuantile(powers.sort(), probability),
      };
    },
    analyse(distribution) {
      const dbm = distribution.leastPowerDbm(throughput, probability);
      return { sourcePowerDbm: dbm, ci95Low: dbm, ci95High: dbm };
    },
    goal: () => ({
      throughput,
      score: (distribution) => -NEPERS_PER_DB * distribution.leastPowerDbm(throughput, probability),
    }),
    mainValue: ({ sourcePowerDbm }) => sourcePowerDbm,
    findsPower: true,
  };
}

/**
 * The least power at which at most this share of the draws fail. The ends of its interval are the
 * powers of other draws, a few ranks above and below.
 */
function powerQuantile(sortedPowers: Float64Array, probability: number): PowerAnswer {
  const draws = sortedPowers.length;
  const powerLeaving = (outages: number): number => {
    if (outages < 0) return Infinity;
    return outages < draws ? sortedPowers[draws - 1 - outages] : -Infinity;
  };
  const allowed = allowedOutages(probability, draws);
  const isSurelyRarer = (outages: number): boolean =>
    proportionInterval(outages, draws).ci95High <= probability;
  const isSurelyCommoner = (outages: number): boolean =>
    proportionInterval(outages, draws).ci95Low >= probability;

  let fewest = allowed;
  while (fewest >= 0 && !isSurelyRarer(fewest)) fewest--;
  let most = allowed;
  while (most < draws && !isSurelyCommoner(most + 1)) most++;
  return {
    sourcePowerDbm: powerLeaving(allowed),
    ci95Low: powerLeaving(most),
    ci95High: powerLeaving(fewest),
  };
}
