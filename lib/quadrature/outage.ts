import { NEAR_UNDERFLOW } from "../model/shares";
import { NEPERS_PER_DB, powerRange } from "../model/units";
import { findRootBySecant } from "../solvers/root";
import { ACCURACY, NEGLIGIBLE, refined, SMALLEST_TAIL, type Fineness } from "./accuracy";
import { forwardPass, type Chances, type ForwardPass } from "./forward-pass";
import { LOG_NO_RATE, logSlotRate, type Route } from "./route";

/** The tail that is left out at first. It is deep enough for most chances, which then need one try. */
const FIRST_TAIL = 1e-4 * NEGLIGIBLE;

/**
 * One of the two chances, however small. Only the weak tail can matter to a small outage, and only
 * the strong tail to a small success. That tail is followed until it is negligible beside the result.
 */
function chanceOf(side: keyof Chances, route: Route, logRate: number, accuracy = ACCURACY): number {
  const passDownTo = (tail: number): ForwardPass =>
    forwardPass(route, logRate, {
      lowTail: side === "outage" ? tail : NEGLIGIBLE,
      highTail: side === "success" ? tail : NEGLIGIBLE,
    });
  // `tail` and `pass` are kept from grid to grid, so a finer grid starts where the coarser one ended.
  let tail = FIRST_TAIL;
  let pass = passDownTo(tail);
  const compute = (fineness: Fineness): number => {
    while (true) {
      const chance = pass(fineness)[side];
      // Where gains are cut, too coarse a grid can give a chance below 0.
      const size = Math.abs(chance);
      if (tail <= NEGLIGIBLE * size || tail === SMALLEST_TAIL) {
        return size < NEAR_UNDERFLOW ? 0 : chance;
      }
      // A chance from too shallow a tail may be far too small, so one try at most doubles the depth.
      const deepEnough = (NEGLIGIBLE * size) / 2;
      const twiceAsDeep = tail * tail;
      tail = Math.max(deepEnough, twiceAsDeep, SMALLEST_TAIL);
      pass = passDownTo(tail);
    }
  };
  const chance = refined(compute, (coarse, fine) => Math.abs(coarse - fine) <= accuracy * fine);
  return Math.min(chance, 1);
}

/** The chance of carrying anything at all, to three digits. */
export function chanceAlive(route: Route): number {
  return chanceOf("success", route, LOG_NO_RATE, 1e-3);
}

/** The chance that the throughput is below a target in nat/s. Below 1e-280 it is given as 0. */
export function outageAt(route: Route, throughput: number): number {
  return throughput === 0 ? 0 : chanceOf("outage", route, logSlotRate(route, throughput));
}

/** 1 less that outage, with its own digits where it is small. */
export function successAt(route: Route, throughput: number): number {
  return chanceOf("success", route, logSlotRate(route, throughput));
}

/** The source power, in dBm, at which a throughput has that outage. Infinity if none is enough. */
export function powerForChance(route: Route, throughput: number, outage: number): number {
  const logRate = logSlotRate(route, throughput);
  const tails = { lowTail: NEGLIGIBLE * outage, highTail: NEGLIGIBLE * (1 - outage) };
  // Each grid's search starts from the answer of the one before.
  let latestDbm = route.chain.sourcePowerDbm;
  const compute = (fineness: Fineness): number => {
    // The logarithm of the odds is nearly straight in dBm at both ends.
    const excess = (sourcePowerDbm: number): number => {
      const chain = { ...route.chain, sourcePowerDbm };
      const chances = forwardPass({ ...route, chain }, logRate, tails)(fineness);
      const odds = Math.abs(chances.outage / chances.success);
      return Math.log(odds) - Math.log(outage / (1 - outage));
    };
    if (excess(powerRange.max) > 0) return Infinity;
    const root = findRootBySecant(excess, {
      low: powerRange.min,
      high: powerRange.max,
      start: latestDbm,
      firstSlope: -NEPERS_PER_DB,
      tolerance: 1e-11,
      scale: 1000,
    });
    latestDbm = root.x;
    return latestDbm;
  };
  return refined(compute, (coarse, fine) => Math.abs(coarse - fine) * NEPERS_PER_DB <= ACCURACY);
}
