/** Answers `draws: Infinity`, the limit of many draws, by quadrature. */
import { cutNote } from "../model/channel";
import { relayCount } from "../model/network";
import { pollStop } from "../model/stopping";
import { perNat } from "../model/units";
import { OutOfRange } from "../quadrature/accuracy";
import { chanceOfCut } from "../quadrature/fading-hops";
import { throughputMoments } from "../quadrature/mean";
import { chanceAlive, outageAt, powerForChance, successAt } from "../quadrature/outage";
import type { Route } from "../quadrature/route";
import { meanChainOf } from "./chains";
import type { ThroughputDistribution } from "./distribution";
import { reportProgress, type Point } from "./experiment";
import { obstacleOf, refusal, noRuleRefusal } from "./quadrature-limits";
import type { PointFindings, Remarks, Task } from "./question";
import { sampleDistribution } from "./sample";
import type { ReadyScheme } from "./scheme-stages";

/** A mean's cost grows faster than K², and this many relays take about a minute. */
const MAX_RELAYS_FOR_MEAN = 100;
/** The chance of a cut gain from which we note it. The default 1000 draws would show about one. */
const NOTED_CUT = 1e-3;

/** Throws unless the quadrature applies. It is quick, so that all points can be checked first. */
export function checkQuadrature(point: Point, scheme: ReadyScheme, { isMean = false } = {}): void {
  const obstacle = obstacleOf(point, scheme);
  if (obstacle) throw obstacle;
  const route = routeOf(point, scheme);
  if (isMean && relayCount(route.chain) > MAX_RELAYS_FOR_MEAN) {
    throw refusal(`gives a mean for at most ${MAX_RELAYS_FOR_MEAN} relays`);
  }
}

export function answerByQuadrature<Answer extends Remarks>(
  point: Point,
  tasks: readonly Task<Answer>[],
): PointFindings<Answer> {
  const findings = tasks.map((task, index) => {
    pollStop();
    const { question, scheme } = task;
    const route = routeOf(point, scheme);
    const distribution = distributionOf(point, scheme, route);
    const answer = vouchedFor(scheme, () => question.analyse(distribution, point, scheme));
    reportProgress(point, (index + 1) / tasks.length);
    return {
      task,
      answer: { ...answer, analytic: true },
      alive: () => aliveIfKnown(distribution),
      cutNote: cutNoteFor(route, point),
    };
  });
  return { findings, cutDraws: 0 };
}

/** Says how often a gain is cut at this point, if that is often. */
function cutNoteFor(route: Route, point: Point): string | undefined {
  const chance = chanceOfCut(route);
  if (chance < NOTED_CUT) return undefined;
  return cutNote(`${Number((100 * chance).toPrecision(2))} % of all`, point.scenario);
}

/** Turns the quadrature's doubt into a refusal that names the scheme. */
export function vouchedFor<Result>(scheme: { name: string }, compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof OutOfRange)) throw error;
    throw refusal(`cannot vouch for "${scheme.name}" here: ${error.message}`);
  }
}

/** Undefined where the quadrature gives up. */
function aliveIfKnown(distribution: ThroughputDistribution): number | undefined {
  try {
    return distribution.alive();
  } catch (error) {
    if (!(error instanceof OutOfRange)) throw error;
    return undefined;
  }
}

/** For a scheme that has passed `checkQuadrature`. Its methods may throw `OutOfRange`. */
export function distributionOf(
  point: Point,
  scheme: ReadyScheme,
  route = routeOf(point, scheme),
): ThroughputDistribution {
  // Where no gain varies, one draw is exact.
  if (route.laws.every((law) => law === undefined))
    return sampleDistribution([{ chain: route.chain }], scheme, point);

  const unitsPerNat = perNat(point.unit, route.chain.bandwidthHz);
  return {
    moments() {
      const { logMean, logDeviation, logMeanBound } = throughputMoments(route);
      const logUnits = Math.log(unitsPerNat);
      return {
        logMean: logMean + logUnits,
        logDeviation: logDeviation + logUnits,
        logMeanBound: logMeanBound === undefined ? undefined : logMeanBound + logUnits,
      };
    },
    outage: (throughput) => outageAt(route, throughput / unitsPerNat),
    success: (throughput) => successAt(route, throughput / unitsPerNat),
    alive: () => chanceAlive(route),
    leastPowerDbm: (throughput, probability) =>
      powerForChance(route, throughput / unitsPerNat, probability),
  };
}

function routeOf(point: Point, scheme: ReadyScheme): Route {
  const chain = meanChainOf(point);
  const { relaying } = scheme;
  if (!relaying) throw noRuleRefusal(scheme);
  return { chain, laws: point.hopLaws.of(point.scenario), relaying };
}
