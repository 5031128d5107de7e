/** The loop over an experiment's draws, or over the reader's networks. */
import { cutNote, GainSampler, logNormalFactors } from "../model/channel";
import { reject } from "../model/checks";
import { checkChain, gainRange, type Chain } from "../model/network";
import { checkOnNote } from "../model/notes";
import { estimationErrorDbOf } from "../model/scenario";
import { pollStop } from "../model/stopping";
import { givenChain } from "./chains";
import type { CheckedExperiment } from "./experiment";

/**
 * Calls `visit` with each true chain and, under an estimation error, with that chain as a scheme
 * sees it. The next draw may overwrite the true one. Returns the number of draws that had a gain
 * cut, and reports any to `onNote`.
 */
export function forEachDraw(
  experiment: CheckedExperiment,
  visit: (chain: Chain, estimate?: Chain) => void,
): number {
  const { scenario, networks, draws, seed, onProgress } = experiment;
  if (draws === Infinity) reject("draws", "finite here, since this runs on each draw", draws);
  const sampler = networks ? undefined : new GainSampler(scenario, seed);
  const chainAt = sampler ? redrawn(sampler) : (index: number) => givenChain(experiment, index);
  const estimateOf = estimator(estimationErrorDbOf(scenario), seed);
  for (let index = 0; index < draws; index++) {
    pollStop();
    const chain = chainAt(index);
    visit(chain, estimateOf?.(chain));
    onProgress?.(index + 1, draws);
  }
  const cutDraws = sampler?.cutDraws ?? 0;
  if (cutDraws > 0) checkOnNote(experiment)(cutNote(`${cutDraws} of ${draws}`, scenario));
  return cutDraws;
}

/** One checked chain, whose gains each call draws anew. */
function redrawn(sampler: GainSampler): () => Chain {
  const gains = [...sampler.mean.gains];
  const chain = checkChain({ ...sampler.mean, gains });
  return () => {
    sampler.drawInto(gains);
    return chain;
  };
}

function estimator(errorDb: number, seed: number): ((chain: Chain) => Chain) | undefined {
  if (errorDb === 0) return undefined;
  const error = logNormalFactors("estimation", errorDb, seed);
  const { max } = gainRange(true); // an estimate is not cut at 1
  return (chain) => ({
    ...chain,
    gains: chain.gains.map((gain, k) => Math.min(gain * error(k), max)),
    allowGainAboveOne: true,
  });
}
