import { checkFields, optionalNumber, wholeNumber } from "./checks";
import { fadingByHop, fadingNotes } from "./fading";
import type { FadingSampler } from "./fading/law";
import { gainRange, type Network } from "./network";
import { checkOnNote, type Noting } from "./notes";
import { normal, randomStream, type Random } from "./random";
import { meanNetwork, shadowingDbOf, type Scenario } from "./scenario";
import { pollStop } from "./stopping";
import { dbToLinear } from "./units";

export interface Sampling {
  /** The number of channel realisations. Default 1000, as in the paper. */
  draws?: number;
  /** A whole number that decides the draws. Default 1. */
  seed?: number;
}

export interface DrawOptions extends Sampling, Noting {
  /** What differs from the paper's scenario. Default: nothing. */
  scenario?: Scenario;
}

export const PAPER_DRAWS = 1000;

export function checkSampling({ draws, seed }: Sampling): Required<Sampling> {
  return {
    draws: optionalNumber("draws", draws, wholeNumber(1, 1e9), PAPER_DRAWS),
    seed: optionalNumber("seed", seed, wholeNumber(0, Number.MAX_SAFE_INTEGER), 1),
  };
}

/** Each hop has a stream for each purpose, so it fades alike at every power, distance and K. */
function hopStream(purpose: string, k: number, seed: number): Random {
  return randomStream(`${purpose} ${k + 1}`, seed);
}

/**
 * Gives a function that draws the next factor 10^(X/10) for hop k, counted from 0. X is normal,
 * with a mean of 0 dB.
 */
export function logNormalFactors(
  purpose: string,
  deviationDb: number | readonly number[],
  seed: number,
): (k: number) => number {
  const streams: Random[] = [];
  return (k) => {
    streams[k] ??= hopStream(purpose, k, seed);
    const db = typeof deviationDb === "number" ? deviationDb : deviationDb[k];
    return dbToLinear(db * normal(streams[k]));
  };
}

/** Draws a scenario's gains, one realisation after another. */
export class GainSampler {
  readonly mean: Network;
  /** How many realisations so far had a gain cut, because a hop cannot amplify. */
  cutDraws = 0;
  private readonly fading: FadingSampler[];
  private readonly streams: Random[];
  private readonly shadowing?: (k: number) => number;
  private readonly largestGain: number;

  constructor(scenario: Scenario, seed: number) {
    this.mean = meanNetwork(scenario);
    const hops = this.mean.gains.length;
    this.fading = fadingByHop(scenario, hops).map(({ draw }) => draw);
    this.streams = this.mean.gains.map((_, k) => hopStream("hop", k, seed));
    const shadowingDb = shadowingDbOf(scenario, hops);
    if (shadowingDb.some(Boolean)) {
      this.shadowing = logNormalFactors("shadowing", shadowingDb, seed);
    }
    this.largestGain = gainRange(this.mean.allowGainAboveOne).max;
  }

  /** Overwrites `gains` with the next realisation. */
  drawInto(gains: number[]): number[] {
    const { fading, streams, shadowing, largestGain } = this;
    const meanGains = this.mean.gains;
    let cut = false;
    for (let k = 0; k < meanGains.length; k++) {
      let gain = meanGains[k] * fading[k](streams[k], k + 1);
      if (shadowing) gain *= shadowing(k);
      if (gain > largestGain) {
        gain = largestGain;
        cut = true;
      }
      gains[k] = gain;
    }
    if (cut) this.cutDraws++;
    return gains;
  }
}

/** `howMany` is such as "3 of 1000". */
export function cutNote(howMany: string, scenario: Scenario): string {
  const allowGainAboveOne = scenario.allowGainAboveOne || scenario.meanGains !== undefined;
  return (
    `${howMany} draws had a gain cut to ${gainRange(allowGainAboveOne).max}, which lowers the results.` +
    (allowGainAboveOne ? "" : " For normalised channels, set allowGainAboveOne: true")
  );
}

/**
 * The networks that every experiment with this scenario and seed sees, as a list.
 *
 * @example drawNetworks({ scenario: { fading: "rayleigh" }, draws: 5 }).map((network) => solve(network))
 */
export function drawNetworks(options: DrawOptions = {}): Network[] {
  checkFields("the options of drawNetworks", options, ["scenario", "draws", "seed", "onNote"]);
  const { draws, seed } = checkSampling(options);
  const scenario = options.scenario ?? {};
  const onNote = checkOnNote(options);
  const sampler = new GainSampler(scenario, seed);
  const networks = Array.from({ length: draws }, () => {
    pollStop();
    return { ...sampler.mean, gains: sampler.drawInto([]) };
  });
  if (sampler.cutDraws > 0) onNote(cutNote(`${sampler.cutDraws} of ${draws}`, scenario));
  for (const note of fadingNotes(scenario, sampler.mean.gains.length)) onNote(note);
  return networks;
}
