import { drawNetworks, PAPER_DRAWS } from "../../model/channel";
import { reject } from "../../model/checks";
import type { Network } from "../../model/network";
import { checkOnNote } from "../../model/notes";
import { paperScenario, type Scenario } from "../../model/scenario";
import { checkChains } from "../../experiments/chains";
import type { CheckedExperiment } from "../../experiments/experiment";
import { forEachDraw } from "../../experiments/monte-carlo";
import { runningMeanOf } from "../../experiments/running-mean";
import { readySchemeOf } from "../../experiments/schemes";
import { sweep } from "../../experiments/sweep";
import { withRelays } from "../with-relays";
import { throughputSpentWhileDecoding } from "./spent-while-decoding";

/** Our value for a claim. `sdPerDraw` is 0 where sampling plays no part. */
export interface Measurement {
  value: number;
  sdPerDraw: number;
  /** For our own interval, where it is narrower because our schemes share their draws. */
  pairedSdPerDraw?: number;
  /** True if the value comes from quadrature, so that only the paper's has a sampling error. */
  analytic?: boolean;
}

/** A mean throughput, and a way to go through its draws again. */
export interface MeanThroughput extends Measurement {
  eachDraw: () => number[];
}

/** How a reading departs from the printed equations. */
export interface Formula {
  /** Gives a factor on the throughput of (9). Default: a factor of 1. */
  rescale?: (relays: number, scheme: string) => number;
  /**
   * The time by which (3) divides the energy: the "slot" T as printed, or "decoding", which is (1 −
   * θ)T. Default "slot".
   */
  energySpentOver?: "slot" | "decoding";
}

/** Statements are checked draw by draw with slow methods, so they use the first few draws. */
const STATEMENT_DRAWS = 20;

/**
 * The means behind the claims, each found once. With `draws: Infinity` they come from quadrature
 * where it applies, and all else uses the paper's number of draws.
 */
export class Evidence {
  private readonly means = new Map<string, MeanThroughput>();
  private readonly prefersQuadrature: boolean;
  private sampledTwin?: Evidence;
  /** For whatever is sampled, so its number of draws is finite. */
  readonly experiment: CheckedExperiment;

  constructor(
    experiment: CheckedExperiment,
    private readonly optimalScheme: string,
    private readonly formula: Formula = {},
  ) {
    const { estimationErrorDb } = experiment.scenario;
    if (estimationErrorDb) {
      reject(
        "estimationErrorDb",
        "0, since the paper's claims take the gains as known",
        estimationErrorDb,
      );
    }
    // The simulations share their draws, so one note about those is enough.
    let listener: ((note: string) => void) | undefined = checkOnNote(experiment);
    const onNote = (note: string): void => {
      listener?.(note);
      listener = undefined;
    };
    this.prefersQuadrature = experiment.draws === Infinity;
    const draws = this.prefersQuadrature ? PAPER_DRAWS : experiment.draws;
    // A claim has its own unit.
    this.experiment = { ...experiment, draws, onNote, unit: undefined, onProgress: undefined };
  }

  /** For claims that only rank many means. Shared draws settle those, and cost much less. */
  get sampled(): Evidence {
    if (!this.prefersQuadrature) return this;
    return (this.sampledTwin ??= new Evidence(this.experiment, this.optimalScheme, this.formula));
  }

  /** Mean throughput at the paper's K = 2 unless `changes` says otherwise. */
  throughput(scheme: string, changes: Scenario = {}): MeanThroughput {
    const scenario = this.scenario(changes);
    // With the defaults filled in, so that naming one does not run the same simulation again.
    const key = JSON.stringify([scheme, Object.entries({ ...paperScenario, ...scenario }).sort()]);
    const mean = this.means.get(key) ?? this.findMean(scheme, scenario);
    this.means.set(key, mean);
    return mean;
  }

  private findMean(scheme: string, scenario: Scenario & { relays: number }): MeanThroughput {
    const experiment = { ...this.experiment, scenario };
    const factor = this.formula.rescale?.(scenario.relays, scheme) ?? 1;
    const { check, achieve } = readySchemeOf(scheme);
    checkChains(experiment, check);
    const eachDraw = (): number[] => {
      const throughputs: number[] = [];
      forEachDraw(experiment, (chain) => {
        const throughput =
          this.formula.energySpentOver === "decoding"
            ? throughputSpentWhileDecoding(chain, scheme)
            : achieve(chain).throughput;
        throughputs.push(factor * throughput);
      });
      return throughputs;
    };
    const { energySpentOver } = this.formula;
    if (this.prefersQuadrature && scheme !== "exhaustive" && energySpentOver !== "decoding") {
      // The barrier finds the exact method's optimum, which the claim "barrier-optimal" checks.
      const schemes = [scheme === "barrier" ? "exact" : scheme];
      const [answer] = sweep({ ...experiment, schemes, draws: Infinity }).rows;
      const sdPerDraw = factor * answer.sdPerDraw;
      return { value: factor * answer.mean, sdPerDraw, analytic: true, eachDraw };
    }
    const mean = runningMeanOf(eachDraw());
    return { value: mean.estimate().mean, sdPerDraw: mean.standardDeviation, eachDraw };
  }

  optimum(changes: Scenario = {}): MeanThroughput {
    return this.throughput(this.optimalScheme, changes);
  }

  scenario(changes: Scenario): Scenario & { relays: number } {
    const { relays = paperScenario.relays } = changes;
    return { ...withRelays(this.experiment.scenario, relays), ...changes, relays };
  }

  networks(relayCounts: readonly number[]): Network[] {
    const { seed, onNote } = this.experiment;
    const draws = Math.min(this.experiment.draws, STATEMENT_DRAWS);
    return relayCounts.flatMap((relays) =>
      drawNetworks({ scenario: this.scenario({ relays }), draws, seed, onNote }),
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
export function ratio(a: MeanThroughput, b: MeanThroughput, factor = 1): Measurement {
  const value = (factor * a.value) / b.value;
  const sdPerDraw = value * Math.hypot(a.sdPerDraw / a.value, b.sdPerDraw / b.value);
  if (a.analytic && b.analytic) return { value, sdPerDraw, analytic: true };
  const denominators = b.eachDraw();
  const residuals = runningMeanOf(
    a.eachDraw().map((numerator, i) => numerator / a.value - denominators[i] / b.value),
  );
  return { value, sdPerDraw, pairedSdPerDraw: value * residuals.standardDeviation };
}
