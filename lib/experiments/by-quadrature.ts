/** Answers `draws: Infinity`, the limit of many draws, by quadrature. */
import { checkNetwork, paperRadio, relayCount, type Chain } from "../model/network";
import { paperRule } from "../model/rates";
import { fixedRelaying, optimalRelaying } from "../model/relaying";
import { meanNetwork } from "../model/scenario";
import { commonShares, NEAR_UNDERFLOW } from "../model/shares";
import { pollStop } from "../model/stopping";
import { perNat } from "../model/units";
import { ACCURACY, OutOfRange } from "../quadrature/accuracy";
import { hopLawFinder } from "../quadrature/hop-law";
import { throughputMoments, type LogMoments } from "../quadrature/mean";
import { outageAt, powerForChance } from "../quadrature/outage";
import type { Route } from "../quadrature/route";
import type { Answerer, Answers } from "./answerer";
import { leastPowerOfDraw } from "./by-draws";
import { unitField, type CheckedExperiment } from "./experiment";
import { obstacleOf, refusal, refuseCuts } from "./quadrature-limits";
import type { NamedScheme } from "./schemes";

/** A mean's cost grows faster than K², and this many relays take about a minute. */
const MAX_RELAYS_FOR_MEAN = 100;

/** Call it once for each experiment, whose points then share the tables of their fading laws. */
export function byQuadrature(): Answerer {
  const lawsOf = hopLawFinder();
  const routeOf = ({ scenario }: CheckedExperiment, chain: Chain, scheme: NamedScheme): Route => {
    const laws = lawsOf(scenario, chain.gains.length);
    const { rule = paperRule, ratio, directGain } = scheme;
    const relaying =
      ratio === undefined
        ? optimalRelaying(rule)
        : fixedRelaying(rule, commonShares(ratio, relayCount(chain)));
    if (directGain === undefined) return { chain, laws, relaying };
    return { chain: { ...chain, gains: [directGain] }, laws: [laws[0]], relaying };
  };

  /**
   * Uses `ways.fading` for each scheme, or `ways.steady` where no gain varies and one draw is
   * exact.
   */
  function eachScheme<Value, Answer>(
    point: CheckedExperiment,
    schemes: readonly NamedScheme[],
    ways: { fading(route: Route): Value; steady(scheme: NamedScheme, chain: Chain): Value },
    toAnswer: (value: Value) => Answer,
  ): Answers<Answer> {
    const chain = meanChain(point);
    const byScheme = schemes.map((scheme, s) => {
      pollStop();
      const route = routeOf(point, chain, scheme);
      try {
        const value = route.laws.some(Boolean) ? ways.fading(route) : ways.steady(scheme, chain);
        point.onProgress?.(s + 1, schemes.length);
        return toAnswer(value);
      } catch (error) {
        if (!(error instanceof OutOfRange)) throw error;
        throw refusal(`cannot vouch for "${scheme.name}" here: ${error.message}`);
      }
    });
    return { byScheme };
  }

  return {
    check(point, schemes, forMeans) {
      const obstacle = obstacleOf(point, schemes);
      if (obstacle) throw obstacle;
      const chain = meanChain(point);
      for (const scheme of schemes) {
        scheme.check(chain);
        const route = routeOf(point, chain, scheme);
        if (forMeans && relayCount(route.chain) > MAX_RELAYS_FOR_MEAN) {
          throw refusal(`gives a mean for at most ${MAX_RELAYS_FOR_MEAN} relays`);
        }
        refuseCuts(route, forMeans ? 1 : 0, ACCURACY);
      }
    },

    means(point, schemes) {
      const logFactor = Math.log(unitsPerNat(point));
      const fading = (route: Route): LogMoments => {
        const moments = throughputMoments(route);
        // Where few draws carry anything, those that are cut may be a large part of them.
        if (moments.alive > 0) refuseCuts(route, 1, ACCURACY * moments.alive);
        return moments;
      };
      const steady = (scheme: NamedScheme, chain: Chain): LogMoments => {
        const { throughput, logThroughput = Math.log(throughput) } = scheme.achieve(chain, chain);
        return { logMean: logThroughput, logDeviation: -Infinity };
      };
      return eachScheme(point, schemes, { fading, steady }, (moments) => {
        const logMean = moments.logMean + logFactor;
        const mean = Math.exp(logMean);
        return {
          ...{ mean, ci95Low: mean, ci95High: mean },
          sdPerDraw: Math.exp(moments.logDeviation + logFactor),
          ...{ unconverged: 0, tooFewDraws: false, ...unitField(point) },
          ...(mean < NEAR_UNDERFLOW && logMean > -Infinity && { logMean }),
          analytic: true,
        };
      });
    },

    outages(point, schemes, throughputs) {
      const targets = throughputs.map((throughput) => throughput / unitsPerNat(point));
      const fading = (route: Route): number[] => targets.map((nats) => outageAt(route, nats));
      const steady = (scheme: NamedScheme, chain: Chain): number[] =>
        targets.map((nats) => Number(scheme.achieve(chain, chain).throughput < nats));
      return eachScheme(point, schemes, { fading, steady }, (chances) =>
        chances.map((p) => ({ probability: p, ci95Low: p, ci95High: p, analytic: true })),
      );
    },

    leastPowers(point, schemes, { throughput, probability }) {
      const nats = throughput / unitsPerNat(point);
      const fading = (route: Route): number => powerForChance(route, nats, probability);
      const steady = (scheme: NamedScheme, chain: Chain): number =>
        leastPowerOfDraw(scheme, chain, nats);
      return eachScheme(point, schemes, { fading, steady }, (dbm) => ({
        ...{ sourcePowerDbm: dbm, ci95Low: dbm, ci95High: dbm },
        analytic: true,
      }));
    },
  };
}

function meanChain({ scenario }: CheckedExperiment): Chain {
  return checkNetwork(meanNetwork(scenario));
}

function unitsPerNat({ unit, scenario }: CheckedExperiment): number {
  return perNat(unit, scenario.bandwidthHz ?? paperRadio.bandwidthHz);
}
