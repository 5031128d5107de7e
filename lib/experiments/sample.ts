/** The throughput's distribution over a list of chains. */
import { copyOfChain, type Chain } from "../model/network";
import { pollStop } from "../model/stopping";
import { perNat } from "../model/units";
import { leastPowerDbm } from "../solvers/minimum-power";
import { spreadIndices } from "./chains";
import type { FixedRate, ThroughputDistribution } from "./distribution";
import type { CheckedExperiment, Experiment } from "./experiment";
import { forEachDraw } from "./monte-carlo";
import { RunningMean } from "./running-mean";
import type { ReadyScheme } from "./scheme-stages";

/** A chain, and what a scheme takes it to be if there is an estimation error. */
export interface Draw {
  chain: Chain;
  estimate?: Chain;
}

/** A search goes through its sample hundreds of times, and gains little from a larger one. */
const MAX_SAMPLE = 20_000;

/** An experiment's first draws, or an even spread of its networks. */
export function sampleOf(experiment: CheckedExperiment): Draw[] {
  const size = Math.min(experiment.draws, MAX_SAMPLE);
  const all = experiment.networks;
  const networks = all && spreadIndices(all.length, size).map((index) => all[index]);
  const sample: Draw[] = [];
  const part = { ...experiment, networks, draws: size, onProgress: undefined };
  forEachDraw(part, (chain, estimate) => {
    sample.push({ chain: copyOfChain(chain), estimate });
  });
  return sample;
}

export function sampleDistribution(
  sample: readonly Draw[],
  scheme: ReadyScheme,
  { unit }: Pick<Experiment, "unit">,
): ThroughputDistribution {
  const eachDraw = <Value>(valueOf: (draw: Draw, unitsPerNat: number) => Value): Value[] =>
    sample.map((draw) => {
      pollStop();
      return valueOf(draw, perNat(unit, draw.chain.bandwidthHz));
    });
  const throughputs = (): number[] =>
    eachDraw(
      ({ chain, estimate }, unitsPerNat) =>
        unitsPerNat * scheme.achieve(chain, estimate).throughput,
    );
  const shareWhere = (holds: (throughput: number) => boolean): number =>
    throughputs().filter(holds).length / sample.length;

  return {
    moments() {
      const running = new RunningMean();
      for (const { chain, estimate } of sample) {
        pollStop();
        running.addAchieved(scheme.achieve(chain, estimate), perNat(unit, chain.bandwidthHz));
      }
      const logDeviation = sample.length > 1 ? Math.log(running.standardDeviation) : -Infinity;
      return { logMean: running.logMean, logDeviation };
    },
    outage: (target) => shareWhere((throughput) => throughput < target),
    success: (target) => shareWhere((throughput) => throughput >= target),
    alive: () => shareWhere((throughput) => throughput > 0),
    leastPowerDbm(throughput, probability) {
      const powers = Float64Array.from(
        eachDraw(({ chain }, unitsPerNat) =>
          leastPowerOfDraw(scheme, chain, throughput / unitsPerNat),
        ),
      );
      return powers.sort()[sample.length - 1 - allowedOutages(probability, sample.length)];
    },
    bestRate: () => bestRateOf(Float64Array.from(throughputs()).sort()),
  };
}

export function leastPowerOfDraw(scheme: ReadyScheme, chain: Chain, throughput: number): number {
  return leastPowerDbm((sourcePowerDbm) => {
    const powered = { ...chain, sourcePowerDbm };
    // Given an estimate, even a perfect one, an optimum is judged by its shares. That gives the
    // same digits as `minimumSourcePower`.
    return scheme.achieve(powered, powered);
  }, throughput);
}

/** How many of the draws may fail if the outage is to stay within `probability`, but for rounding. */
export function allowedOutages(probability: number, draws: number): number {
  return Math.min(Math.floor(probability * draws + 1e-9), draws - 1);
}

/** The best rate is one of the throughputs, since raising a rate to the next one loses no chain. */
function bestRateOf(risingThroughputs: Float64Array): FixedRate {
  let best = { target: 0, delivered: 0 };
  risingThroughputs.forEach((target, failures) => {
    const delivered = target * (1 - failures / risingThroughputs.length);
    if (delivered > best.delivered) best = { target, delivered };
  });
  return best;
}
