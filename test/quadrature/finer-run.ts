/** The mean and the deviation by a much finer run, which shares only the forward pass with the library. */
import { checkChain, relayCount } from "../../lib/model/network";
import { paperRule } from "../../lib/model/rates";
import { fixedRelaying, optimalRelaying } from "../../lib/model/relaying";
import { meanNetwork } from "../../lib/model/scenario";
import { commonShares } from "../../lib/model/shares";
import { forwardPass } from "../../lib/quadrature/forward-pass";
import { hopLawFinder } from "../../lib/quadrature/hop-law";
import { protocolSolver } from "../../lib/solvers/protocols";

/** `ratio` is undefined for the optimum. */
export function routeOf(scenario, { isSplitting = false, ratio = undefined } = {}) {
  const chain = checkChain(meanNetwork(scenario));
  const rule = isSplitting ? protocolSolver("power-splitting").rule : paperRule;
  const relaying =
    ratio === undefined
      ? optimalRelaying(rule)
      : fixedRelaying(rule, commonShares(ratio, relayCount(chain)));
  return { chain, laws: hopLawFinder()(scenario, chain.gains.length), relaying };
}

// Lobatto's rule of 7 nodes on [−1, 1], whose ends leave a kink nowhere to hide.
const nodes = [
  -1, -0.830223896278567, -0.468848793470714, 0, 0.468848793470714, 0.830223896278567, 1,
];
const weights = [
  1 / 21,
  0.276826047361566,
  0.431745381209863,
  256 / 525,
  0.431745381209863,
  0.276826047361566,
  1 / 21,
];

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

  const known = new Map();
  /** The integrands of E[r − 1] and of E[(r − 1)²] over t = ln r, or those of E[r] and E[r²]. */
  const centre = alive > 0.9 ? 1 : 0;
  const integrands = (t, isBelow) => {
    const key = `${t} ${isBelow}`;
    if (known.has(key)) return known.get(key);
    const rate = Math.exp(t);
    const size = alive * Math.min(1, variance, 1 / rate, variance / rate / rate);
    const tails = {
      lowTail: 1e-10 * Math.min(variance, 1),
      highTail: Math.max(1e-11 * size, 1e-300),
    };
    const { outage, success } = forwardPass(route, logUnit + t, tails)(fineness);
    const first = (rate * (isBelow ? -outage : success)) / alive;
    known.set(key, [first, 2 * (rate - centre) * first]);
    return known.get(key);
  };
  const panel = (from, to) =>
    [0, 1].map((moment) =>
      nodes.reduce((sum, node, i) => {
        const t = node === 1 ? to : from + ((to - from) * (node + 1)) / 2;
        return sum + ((to - from) / 2) * weights[i] * integrands(t, centre > 0 && from < 0)[moment];
      }, 0),
    );
  const sums = [0, 0];
  const add = (from, to, depth = 0) => {
    const middle = from + (to - from) / 2;
    const whole = panel(from, to);
    const left = panel(from, middle);
    const right = panel(middle, to);
    const isExact = [1, variance].every(
      (size, moment) => Math.abs(left[moment] + right[moment] - whole[moment]) < 1e-7 * size,
    );
    if (isExact || depth > 30) {
      for (const moment of [0, 1]) sums[moment] += left[moment] + right[moment];
    } else {
      add(from, middle, depth + 1);
      add(middle, to, depth + 1);
    }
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
  const [first, second] = sums;
  return {
    mean: centre / alive + first,
    deviation: Math.sqrt((second - alive * first * first) / variance),
  };
}
