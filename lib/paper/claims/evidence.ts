import { drawNetworks, networkSampler } from "../../model/channel";
import type { Network } from "../../model/network";
import { paperScenario, type Scenario } from "../../model/scenario";
import { pollStop } from "../../model/stopping";
import type { CheckedExperiment } from "../../experiments/monte-carlo";
import { resolveScheme } from "../../experiments/schemes";
import { RunningMean } from "../../experiments/statistics";
import { throughputSpentWhileDecoding } from "./spent-while-decoding";

/** Our value for a claim. `sdPerDraw` is 0 where sampling plays no part. */
export interface Measurement {
  value: number;
  sdPerDraw: number;
  /** For our own interval, where it is narrower because our schemes share their draws. */
  pairedSdPerDraw?: number;
}

/** A mean throughput, and a way to go through its draws again. */
export interface MeanThroughput extends Measurement {
  eachDraw: () => Generator<number, void>;
}

/** How a reading departs from the printed equations. */
export interface Formula {
  /** A factor on the throughput of (9). */
  rescale?: (relays: number, scheme: string) => number;
  /** The time by which (3) divides the energy: the "slot" T as printed, or "decoding", (1 − θ)T. */
  energySpentOver?: "slot" | "decoding";
}

/** Statements are checked draw by draw with slow methods, so they use the first few draws. */
const STATEMENT_DRAWS = 20;

/** The simulations behind the claims, each run once. */
export class Evidence {
  private readonly means = new Map<string, MeanThroughput>();

  constructor(
    readonly experiment: CheckedExperiment,
    private readonly optimalScheme: string,
    private readonly formula: Formula = {},
  ) {}

  /** Mean throughput at the paper's K = 2 unless `changes` says otherwise. */
  throughput(scheme: string, changes: Scenario = {}): MeanThroughput {
    const scenario = this.scenario(changes);
    // With the defaults filled in, so that naming one does not run the same simulation again.
    const key = JSON.stringify([scheme, Object.entries({ ...paperScenario, ...scenario }).sort()]);
    const mean = this.means.get(key) ?? this.simulate(scheme, scenario);
    this.means.set(key, mean);
    return mean;
  }

  private simulate(scheme: string, scenario: Scenario & { relays: number }): MeanThroughput {
    const { draws, seed } = this.experiment;
    const factor = this.formula.rescale?.(scenario.relays, scheme) ?? 1;
    const { run } = resolveScheme(scheme);
    const throughputOf = (network: Network): number =>
      this.formula.energySpentOver === "decoding"
        ? throughputSpentWhileDecoding(network, scheme)
        : run(network).throughput;
    const eachDraw = function* (): Generator<number, void> {
      const draw = networkSampler(scenario, seed);
      for (let i = 0; i < draws; i++) {
        pollStop();
        yield factor * throughputOf(draw());
      }
    };
    const mean = new RunningMean();
    for (const throughput of eachDraw()) mean.add(throughput);
    return { value: mean.estimate().mean, sdPerDraw: mean.standardDeviation, eachDraw };
  }

  optimum(changes: Scenario = {}): MeanThroughput {
    return this.throughput(this.optimalScheme, changes);
  }

  scenario(changes: Scenario): Scenario & { relays: number } {
    return { ...this.experiment.scenario, relays: 2, ...changes };
  }

  networks(relayCounts: readonly number[]): Network[] {
    const { seed } = this.experiment;
    const draws = Math.min(this.experiment.draws, STATEMENT_DRAWS);
    return relayCounts.flatMap((relays) =>
      drawNetworks({ scenario: this.scenario({ relays }), draws, seed }),
    );
  }
}

export type Measures = Record<string, (evidence: Evidence) => Measurement>;

export function exactly(value: number): Measurement {
  return { value, sdPerDraw: 0 };
}

/** The share of cases in which a statement holds. The paper's value for a statement is 1. */
export function shareOf<Case>(cases: readonly Case[], holds: (item: Case) => boolean): Measurement {
  return exactly(cases.filter(holds).length / cases.length);
}

/** factor × a/b. The paper does not say that its schemes share draws, so the allowance assumes not. */
export function ratio(a: MeanThroughput, b: MeanThroughput, factor = 1): Required<Measurement> {
  const value = (factor * a.value) / b.value;
  const residuals = new RunningMean();
  const denominators = b.eachDraw();
  for (const numerator of a.eachDraw()) {
    residuals.add(numerator / a.value - Number(denominators.next().value) / b.value);
  }
  return {
    value,
    sdPerDraw: value * Math.hypot(a.sdPerDraw / a.value, b.sdPerDraw / b.value),
    pairedSdPerDraw: value * residuals.standardDeviation,
  };
}
