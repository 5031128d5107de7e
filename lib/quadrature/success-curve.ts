/**
 * The chance P that a route carries the rate r, as exact at each rate as the mean and the variance
 * of r need it there. Rates are in units of one near the median, and t is ln r in that unit.
 */
import { NEAR_UNDERFLOW } from "../model/shares";
import {
  ACCURACY,
  FINENESSES,
  NEGLIGIBLE,
  OutOfRange,
  refined,
  SMALLEST_TAIL,
  type Fineness,
} from "./accuracy";
import { forwardPass, type Chances } from "./forward-pass";
import { LOG_NO_RATE } from "./outage";
import type { Route } from "./route";

/** Of the rate, in the curve's unit. */
export interface Moments {
  mean: number;
  variance: number;
}

/** ln of a rate above that of any chain, in nat/s/Hz. */
const TOP_LOG_RATE = 12;
/** The most work for one curve, as the sum of its passes' squared node counts. */
const MAX_WORK = 1e9;
/** Two grids that are further apart than this may both have missed a steep slope altogether. */
const ROUGH_AGREEMENT = 0.1;
/** Slow rates weigh ever less, but their chances keep some digits, or the curve would be ragged. */
const MAX_DECISIVE = 100;
/** The step in t at which we look for rare draws that matter. */
const LOOKOUT_STEP = 2;

export class SuccessCurve {
  /** ln of the unit, in nat/s/Hz. About half of the chains that carry anything carry this rate. */
  readonly logUnit: number;
  /** How far in t it is from there to the rate that only one in twenty of them carries. */
  readonly span: number;
  /** False if many chains carry nothing. The variance is then large, and the mean may be small. */
  readonly isMostlyAlive: boolean;
  /** The rate about which the moments are taken: the unit if mostly alive, and otherwise 0. */
  readonly centre: number;
  /** Roughly the least that the moments can be, given the chances so far. Errors are held to it. */
  readonly leastMoments: Moments;

  /** The chances at the lowest t so far. */
  private lowest?: { t: number; chances: Chances };
  /** The finenesses to try. Neighbouring rates need much the same. */
  private finenesses = FINENESSES;
  private readonly roughFineness: Fineness;
  private checkedRates = 0;
  private work = 0;

  /** `alive` is the chance of carrying anything at all. */
  constructor(
    private readonly route: Route,
    private readonly alive: number,
  ) {
    // Where a chain is rarely alive, all success comes from the steep far tail of a density.
    const seesLife = (fineness: Fineness): boolean =>
      Math.abs(this.roughSuccess(LOG_NO_RATE, alive, fineness) / alive - 1) < ROUGH_AGREEMENT;
    this.roughFineness = (alive < 1e-3 && FINENESSES.find(seesLife)) || FINENESSES[0];
    const upper = this.logRateCarriedBy(0.05, TOP_LOG_RATE);
    this.logUnit = this.logRateCarriedBy(0.5, upper);
    this.span = Math.max(upper - this.logUnit, 1e-6);
    this.isMostlyAlive = alive > 0.75;
    this.centre = this.isMostlyAlive ? 1 : 0;
    this.leastMoments = { mean: 0.3 * alive, variance: 0.03 * alive * Math.min(this.span, 1) ** 2 };
  }

  at(t: number): Chances {
    const { lowest } = this;
    // Below the lowest rate so far, the chance can rise by no more than the outage there.
    const room = lowest && t < lowest.t ? Math.min(lowest.chances.outage, this.alive) : Infinity;
    if (lowest && room <= NEGLIGIBLE * this.decisiveChance(t)) return lowest.chances;

    const chances = this.checkedPass(t);
    if (!lowest || t < lowest.t) this.lowest = { t, chances };
    this.raiseBounds(t, chances);
    return chances;
  }

  /** An error in the chances around t that the moments would not show. */
  toleranceAt(t: number): number {
    return (ACCURACY / 10) * this.decisiveChance(t);
  }

  /** Whether the rates above t, where the chances are these, add nothing to the moments. */
  addsNothingAbove(t: number, { success }: Chances): boolean {
    if (success > NEGLIGIBLE * this.decisiveChance(t)) {
      if (this.isWithinReach(t)) return false;
      throw new OutOfRange("the mean or its deviation is decided by draws rarer than 1e-280");
    }
    // A steep harvester, or a law's second peak, can make rare draws so fast that they matter again.
    for (let ahead = t + LOOKOUT_STEP; this.isWithinReach(ahead); ahead += LOOKOUT_STEP) {
      const negligible = NEGLIGIBLE * this.decisiveChance(ahead);
      if (this.roughSuccess(this.logUnit + ahead, negligible) > negligible) return false;
    }
    return true;
  }

  /** Whether the rates below t add nothing to the moments, given this chance for all of them. */
  addsNothingBelow(t: number, chance: number): boolean {
    return chance <= NEGLIGIBLE * this.decisiveChance(t);
  }

  private isWithinReach(t: number): boolean {
    return this.logUnit + t < TOP_LOG_RATE && NEGLIGIBLE * this.decisiveChance(t) > NEAR_UNDERFLOW;
  }

  /** The change in the chances near t that would move a moment by its own size. */
  private decisiveChance(t: number): number {
    const { mean, variance } = this.leastMoments;
    const rate = Math.exp(t);
    const stretch = Math.min(this.span + Math.abs(t), 1) * rate;
    const distance = Math.abs(rate - this.centre) + Math.sqrt(variance);
    return Math.min(mean, variance / distance) / stretch;
  }

  /** By Markov's and Chebyshev's inequalities. */
  private raiseBounds(t: number, { outage, success }: Chances): void {
    const { leastMoments, centre } = this;
    const rate = Math.exp(t);
    const beyond = rate < centre ? outage : success;
    const distance = Math.abs(rate - centre);
    leastMoments.mean = Math.max(leastMoments.mean, rate * success);
    leastMoments.variance = Math.max(leastMoments.variance, (beyond * distance * distance) / 2);
  }

  /** Every rate gets its own check, since a grid that is fine enough for one can fail the next. */
  private checkedPass(t: number): Chances {
    // A chain that is often dead lives on steep tails, where two poor grids can agree loosely by chance.
    const cap = this.isMostlyAlive ? MAX_DECISIVE : this.alive;
    const decisive = Math.min(this.decisiveChance(t), cap);
    const highTail = Math.max(NEGLIGIBLE * decisive, SMALLEST_TAIL);
    // The weakest draws are the least likely to succeed, so only an outage needs all of them.
    const lowTail = Math.exp(t) < this.centre ? highTail : 10 * NEGLIGIBLE;
    const pass = forwardPass(this.route, this.logUnit + t, { lowTail, highTail });
    const run = (fineness: Fineness): Chances & { fineness: Fineness } => {
      const { outage, success, mostNodes } = pass(fineness);
      this.work += mostNodes ** 2;
      if (this.work > MAX_WORK) throw new OutOfRange("its mean needs too fine a grid");
      // The larger chance takes its digits from the smaller.
      return outage < success
        ? { outage, success: 1 - outage, fineness }
        : { outage: 1 - success, success, fineness };
    };
    const agree = (coarse: Chances, fine: Chances): boolean => {
      const side = fine.outage < fine.success ? "outage" : "success";
      const gap = Math.abs(coarse[side] - fine[side]);
      const allowed = ACCURACY * Math.max(fine[side], decisive / 4);
      return gap <= Math.min(allowed, ROUGH_AGREEMENT * fine[side] + highTail / 100);
    };
    const { outage, success, fineness } = refined(run, agree, this.finenesses);
    // The next rate starts from the two that agreed here, and now and then from a coarser one.
    const stepsBack = ++this.checkedRates % 4 === 0 ? 2 : 1;
    this.finenesses = FINENESSES.slice(Math.max(FINENESSES.indexOf(fineness) - stepsBack, 0));
    return { outage, success };
  }

  /** A rate that about this share of the living chains carry, searched for below `high`. */
  private logRateCarriedBy(share: number, high: number): number {
    const wanted = share * this.alive;
    let low = -Infinity;
    for (let stride = 4; ; stride *= 2) {
      const logRate = Math.max((low + high) / 2, high - stride);
      const ratio = this.roughSuccess(logRate, wanted) / wanted;
      if (Math.abs(ratio - 1) < 0.3 || high - low < 1e-9) return logRate;
      if (stride > 1e7 && low === -Infinity) throw new OutOfRange("no grid finds its median");
      if (ratio > 1) low = logRate;
      else high = logRate;
    }
  }

  /** An unchecked chance of success, which is good enough to compare with `size`. */
  private roughSuccess(logRate: number, size: number, fineness = this.roughFineness): number {
    const tails = { lowTail: 0.02, highTail: Math.max(0.02 * size, SMALLEST_TAIL) };
    return forwardPass(this.route, logRate, tails)(fineness).success;
  }
}
