/** The mean and the deviation by a much finer run, which shares only the forward pass with the library. */
import { checkChain, relayCount } from "../../lib/model/network";
import { paperRule } from "../../lib/model/rates";
import { fixedRelaying, optimalRelaying } from "../../lib/model/relaying";
import { meanNetwork } from "../../lib/model/scenario";
import { commonShares } from "../../lib/model/shares";
import { forwardPass } from "../../lib/quadrature/forward-pass";
import { HopLaws } from "../../lib/quadrature/hop-laws";
import { protocolSolver } from "../../lib/solvers/protocols";
import { integrate } from "./integrate";

/** `ratio` is undefined for the optimum. */
export function routeOf(scenario, { isSplitting = false, ratio = undefined } = {}) {
  const chain = checkChain(meanNetwork(scenario));
  const rule = isSplitting ? protocolSolver("power-splitting").rule : paperRule;
  const relaying =
    ratio === undefined
      ? optimalRelaying(rule)
      : fixedRelaying(rule, commonShares(ratio, relayCount(chain)));
  return { chain, laws: new HopLaws().of(scenario), relaying };
}

/**
 * `rough` has the logarithms of the mean and the deviation, and the chance of being alive. They
 * set only the range and the tolerances. Each result is relative to the rough one.
 */
export function finerRun(route, rough) {
  const { chain } = route;
  const { alive } = rough;
  // The unit is the mean of the chains that are alive, and chances are shares of those.
  const logUnit = rough.logMean + Math.log(chain.gains.length / chain.bandwidthHz / alive);
  const variance = Math.exp(2 * (rough.logDeviation - rough.logMean) + Math.log(alive));
  const fineness =
    alive > 1e-4
      ? { nodesPerPanel: 12, widthsPerPanel: 1.9 }
      : { nodesPerPanel: 17, widthsPerPanel: alive > 1e-30 ? 1.2 : 0.55 };

  const centre = alive > 0.9 ? 1 : 0;
  const known = new Map();
  /** That of E[r − centre] over t = ln r. */
  const integrand = (t, isBelow) => {
    const key = `${t} ${isBelow}`;
    if (known.has(key)) return known.get(key);
    const rate = Math.exp(t);
    const size = alive * Math.min(1, variance, 1 / rate, variance / rate / rate);
    const tails = {
      lowTail: 1e-10 * Math.min(variance, 1),
      highTail: Math.max(1e-11 * size, 1e-300),
    };
    const { outage, success } = forwardPass(route, logUnit + t, tails)(fineness);
    known.set(key, (rate * (isBelow ? -outage : success)) / alive);
    return known.get(key);
  };
  let first = 0;
  let second = 0;
  const add = (from, to) => {
    const isBelow = centre > 0 && from < 0;
    const forFirst = (t) => integrand(t, isBelow);
    const forSecond = (t) => 2 * (Math.exp(t) - centre) * integrand(t, isBelow);
    first += integrate(forFirst, from, to, 1e-7);
    second += integrate(forSecond, from, to, 1e-7 * variance);
  };

  const firstWidth = Math.min(Math.sqrt(variance), 2);
  for (let t = 0, width = firstWidth; logUnit + t < 8 && t < 300; width = Math.min(2 * width, 3)) {
    add(t, t + width);
    t += width;
  }
  for (let t = 0, width = firstWidth; t > Math.log(1e-9 * Math.min(variance, 1)); width *= 2) {
    add(t - width, t);
    t -= width;
  }
  return {
    mean: centre / alive + first,
    deviation: Math.sqrt((second - alive * first * first) / variance),
  };
}
