/** Not in the paper: how often fading takes the throughput below a target. */
import { checkEach, checkNonEmpty, refuseBoth, type Range } from "../model/checks";
import type { ThroughputUnit } from "../model/units";
import type { Achieved } from "../solvers/solver";
import type { Answered } from "./answer-point";
import type { ThroughputDistribution } from "./distribution";
import { checkExperiment, unitField, type Experiment, type OwnNetworks } from "./experiment";
import { answerEach } from "./points";
import type { Question, Remarks, Tally } from "./question";
import { resolveScheme, resolveSchemes, type Scheme } from "./schemes";
import { proportionInterval } from "./statistics";
import type { PointLabel, SweepAxes } from "./sweep-axes";

/** The options of `outageProbability`. */
export interface OutageOptions extends Experiment, OwnNetworks {
  /** Targets of 0 or more, in the experiment's unit. Many of them trace the throughput's CDF. */
  throughputs: readonly number[];
  /** A list of values for each field to sweep. Every combination is run. Default: no field. */
  over?: SweepAxes;
  /** The ways to choose shares that are compared. Default ["exact"]. */
  schemes?: readonly Scheme[];
  /** One scheme, in place of `schemes`. Default "exact". */
  scheme?: Scheme;
}

/** One scheme's outage at one point and one target. */
export type OutageAnswer = Remarks & {
  /** The target, in the experiment's unit. */
  throughput: number;
  /** How often the throughput is below the target, from 0 to 1. */
  probability: number;
  /** The lower end of the probability's 95 % interval (Clopper–Pearson). */
  ci95Low: number;
  /** The upper end of that interval. */
  ci95High: number;
};

/** The swept fields, and one scheme's outage there at one target. */
export type OutageRow = PointLabel &
  Answered<OutageAnswer> & {
    /** The scheme's name. A function or a relay of your own goes by its own. */
    scheme: string;
    /** The unit of `throughput`. Only where the experiment was given one; otherwise it is nat/s. */
    unit?: ThroughputUnit;
  };

const targetRange: Range = { min: 0, max: Number.MAX_VALUE, allowed: "a finite number, 0 or more" };

/**
 * The outage probability of each scheme at each point and target. All of them see the same draws.
 *
 * @param options `throughputs`, and any of `over`, `schemes`, `scenario`, `draws`, `seed`, `unit`
 * and `networks`, as in `sweep`.
 * @example outageProbability({ throughputs: [100], over: { sourcePowerDbm: [30, 35, 40] } })
 */
export function outageProbability(options: OutageOptions): OutageRow[] {
  const ownFields = ["throughputs", "over", "schemes", "scheme", "networks"];
  const experiment = checkExperiment("outageProbability", options, ownFields);
  const targets = checkNonEmpty("throughputs", options.throughputs);
  checkEach("throughputs", targets, targetRange);
  refuseBoth(options, "scheme", ["schemes"]);
  const schemes =
    options.schemes === undefined
      ? [resolveScheme(options.scheme ?? "exact")]
      : resolveSchemes(options.schemes);

  return answerEach(experiment, {
    over: options.over,
    schemes,
    questions: targets.map(outageQuestion),
    toRow: ({ throughput, ...answer }, { label, scheme }) => ({
      ...label,
      throughput,
      scheme,
      ...answer,
      ...unitField(experiment),
    }),
  });
}

function outageQuestion(throughput: number): Question<OutageAnswer> {
  return {
    tally: () => new OutageTally(throughput),
    analyse(distribution) {
      const probability = distribution.outage(throughput);
      return { throughput, probability, ci95Low: probability, ci95High: probability };
    },
    goal: () => ({
      throughput,
      score: (distribution) => logOddsOfSuccess(distribution, throughput),
    }),
    mainValue: ({ probability }) => probability,
  };
}

/** Above this outage, 1 − outage has too few right digits. */
const LOSES_DIGITS = 0.99;

/** Unlike the outage itself, its log-odds still show a search the way near 0 and near 1. */
function logOddsOfSuccess(distribution: ThroughputDistribution, throughput: number): number {
  const outage = distribution.outage(throughput);
  const success = outage < LOSES_DIGITS ? 1 - outage : distribution.success(throughput);
  return Math.log(success) - Math.log(outage);
}

export class OutageTally implements Tally<OutageAnswer> {
  private draws = 0;
  private outages = 0;

  constructor(private readonly target: number) {}

  add({ throughput }: Achieved, unitsPerNat: number): void {
    this.draws++;
    if (unitsPerNat * throughput < this.target) this.outages++;
  }

  answer(): OutageAnswer {
    const { target, outages, draws } = this;
    return {
      throughput: target,
      probability: outages / draws,
      ...proportionInterval(outages, draws),
    };
  }
}
