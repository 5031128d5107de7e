/** Not in the paper: how often fading takes the throughput below a target. */
import {
  checkEach,
  checkNonEmpty,
  checkNumber,
  openUnitInterval,
  positive,
  reject,
  wholeNumber,
} from "../model/checks";
import { perNat, type ThroughputUnit } from "../model/units";
import { leastPower } from "../solvers/minimum-power";
import { protocolSolver, type Protocol } from "../solvers/protocols";
import { checkExperiment, unitField, type Experiment, type OwnNetworks } from "./experiment";
import { checkChains, forEachDraw } from "./monte-carlo";
import { resolveScheme, type Scheme } from "./schemes";
import { proportionInterval } from "./statistics";

export interface OutageOptions extends Experiment, OwnNetworks {
  /** Targets, in the experiment's unit. Many of them trace the throughput's CDF. */
  throughputs: readonly number[];
  /** Default "exact". */
  scheme?: Scheme;
}

export type OutageRow = {
  throughput: number;
  scheme: string;
  /** The share of draws whose throughput is below the target. */
  probability: number;
  ci95Low: number;
  ci95High: number;
  /** Of `throughput`. Only where the experiment was given a unit; otherwise it is nat/s. */
  unit?: ThroughputUnit;
};

export interface OutagePowerOptions extends Experiment, OwnNetworks {
  /** The target, in the experiment's unit. */
  throughput: number;
  /** The outage probability to allow, such as 0.01. */
  probability: number;
  /** Default "time-switching". */
  protocol?: Protocol;
}

/** Infinity means that no power is enough, or for a bound, that there are too few draws to say. */
export type OutagePower = {
  sourcePowerDbm: number;
  ci95Low: number;
  ci95High: number;
};

/**
 * The outage probability at each target, with its Clopper–Pearson interval.
 *
 * @param options `throughputs`, and any of `scheme`, `scenario`, `draws`, `seed`, `unit` and `networks`.
 */
export function outageProbability(options: OutageOptions): OutageRow[] {
  const experiment = checkExperiment("outageProbability", options, [
    "throughputs",
    "scheme",
    "networks",
  ]);
  const targets = checkNonEmpty("throughputs", options.throughputs);
  checkEach("throughputs", targets, positive);
  const scheme = resolveScheme(options.scheme ?? "exact");
  checkChains(experiment, scheme.check);

  const outages = targets.map(() => 0);
  forEachDraw(experiment, (chain, _, seen) => {
    const nats = scheme.achieve(chain, seen).throughput;
    const throughput = nats * perNat(experiment.unit, chain.bandwidthHz);
    for (let i = 0; i < targets.length; i++) if (throughput < targets[i]) outages[i]++;
  });
  return targets.map((throughput, i) => ({
    throughput,
    scheme: scheme.name,
    probability: outages[i] / experiment.draws,
    ...proportionInterval(outages[i], experiment.draws),
    ...unitField(experiment),
  }));
}

/**
 * The least source power that keeps the outage of the optimal scheme within a probability: a
 * quantile of the draws' own least powers, with an interval from the order statistics around it.
 * It keeps one number a draw.
 *
 * @param options `throughput` and `probability`, and any of `protocol`, `scenario`, `draws`, `seed`,
 * `unit` and `networks`.
 */
export function powerForOutage(options: OutagePowerOptions): OutagePower {
  const experiment = checkExperiment("powerForOutage", options, [
    "throughput",
    "probability",
    "protocol",
    "networks",
  ]);
  const probability = checkNumber("probability", options.probability, openUnitInterval);
  const draws = checkNumber("draws", experiment.draws, wholeNumber(1, 1e8));
  if (probability * draws < 1 - 1e-9) {
    reject(
      "draws",
      `at least ${Math.ceil(1 / probability)} to see an outage of ${probability}`,
      draws,
    );
  }
  const target = checkNumber("throughput", options.throughput, positive);
  const solver = protocolSolver(options.protocol);
  checkChains(experiment, solver.check);
  const { estimationErrorDb } = experiment.scenario;
  if (estimationErrorDb) {
    // With wrong gains, more power can lower a draw's throughput, so it has no least power.
    reject(
      "estimationErrorDb",
      "0 for powerForOutage; try outageProbability at each power",
      estimationErrorDb,
    );
  }

  const powers = new Float64Array(draws);
  forEachDraw(experiment, (chain, index) => {
    const nats = target / perNat(experiment.unit, chain.bandwidthHz);
    powers[index] = leastPower(solver, chain, nats).sourcePowerDbm ?? Infinity;
  });
  powers.sort();

  const powerLeaving = (outages: number): number =>
    outages < 0 ? Infinity : (powers[draws - 1 - outages] ?? -Infinity);
  const allowed = Math.min(Math.floor(probability * draws + 1e-9), draws - 1);
  let few = allowed;
  while (few >= 0 && proportionInterval(few, draws).ci95High > probability) few--;
  let many = allowed;
  while (many < draws && proportionInterval(many + 1, draws).ci95Low < probability) many++;
  return {
    sourcePowerDbm: powerLeaving(allowed),
    ci95Low: powerLeaving(many),
    ci95High: powerLeaving(few),
  };
}
