/**
 * Whether a mean has had enough draws for its interval to hold.
 *
 * A throughput with a heavy tail owes its mean to rare strong draws. A run that misses them has a
 * low mean and a narrow interval too, so the interval's width cannot warn of it. We weigh the tail
 * by s², which is the variance of ln R where R is log-normal. An interval then holds about nine
 * times in ten from 15 exp(2s²) draws on; test/experiments/coverage.test.ts measures it.
 */
import { fadingByHop, isBuiltInLaw } from "../model/fading";
import type { LogDensity } from "../model/fading/law";
import { hopCountOf, shadowingDbOf } from "../model/scenario";
import { NEPERS_PER_DB } from "../model/units";
import type { CheckedExperiment } from "./experiment";

/** Added to the s² that the draws show, since draws that miss the tail make it look lighter. */
export const UNSEEN_TAIL_WEIGHT = 0.5;

export function drawsNeeded(tailWeight: number): number {
  return 15 * Math.exp(2 * tailWeight);
}

/**
 * An upper bound on s² from the scenario alone, or Infinity if there is none. With linear relays no
 * throughput has a heavier tail than the product of the gains. Lucky draws cannot lower this bound.
 */
export function tailWeightBound({ scenario, networks }: CheckedExperiment): number {
  const { fading, harvester, circuitPowerDbm, estimationErrorDb } = scenario;
  const isLinear = (harvester?.model ?? "linear") === "linear" && circuitPowerDbm === undefined;
  if (networks || estimationErrorDb || !isBuiltInLaw(fading ?? "rician") || !isLinear)
    return Infinity;
  const hops = hopCountOf(scenario);
  const shadowingDb = shadowingDbOf(scenario, hops);
  return fadingByHop(scenario, hops).reduce(
    (sum, { density }, k) =>
      sum + (density ? tailWeightOf(density) : 0) + (shadowingDb[k] * NEPERS_PER_DB) ** 2,
    0,
  );
}

/** How far the rule below goes from z = 0, in steps of half the density's width. */
const STEPS_BELOW = 30;
const STEPS_ABOVE = 12;

/** 4 ln(E[g^½] E[g^1½] / E[g]²), by the trapezoid rule in z = ln g. */
function tailWeightOf({ at, width }: LogDensity): number {
  let momentOfHalf = 0;
  let momentOfOne = 0;
  let momentOfThreeHalves = 0;
  for (let step = -STEPS_BELOW; step <= STEPS_ABOVE; step++) {
    const z = (step * width) / 2;
    const weight = Math.exp(at(z) - at(0) + z);
    momentOfHalf += weight * Math.exp(-z / 2);
    momentOfOne += weight;
    momentOfThreeHalves += weight * Math.exp(z / 2);
  }
  return 4 * Math.log((momentOfHalf * momentOfThreeHalves) / momentOfOne ** 2);
}
