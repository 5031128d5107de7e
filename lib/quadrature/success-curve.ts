/**
 * The chance P that a route carries the rate r, as exact at each rate as the mean and the variance
 * of r need it there. The unit of rate is a rate near the median, and t is ln(r / unit).
 */
import { NEAR_UNDERFLOW } from "../model/shares";
import { ACCURACY, NEGLIGIBLE, OutOfRange, SMALLEST_TAIL } from "./accuracy";
import { CheckedPasses } from "./checked-passes";
import { forwardPass, type Chances } from "./forward-pass";
import { RoughCurve } from "./rough-curve";
import type { Route } from "./route";

/** Of the rate, in the curve's unit. */
export interface Moments {
  mean: number;
  variance: number;
}

/** ln of the rate, in nat/s/Hz, at which searches start and end. It is far above that of any chain. */
const TOP_LOG_RATE = 12;
/** A chain that is alive more often than this has its moments taken about its median. */
const MOSTLY_ALIVE = 0.75;
/** The span of a rate that hardly varies. */
const NARROWEST_SPAN = 1e-6;
/** Slow rates weigh ever less, but their chances keep some digits, or the curve would be ragged. */
const MAX_DECISIVE = 100;
/** What may be left out of a tail that hardly matters. */
const SHALLOW_TAIL = 10 * NEGLIGIBLE;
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
  /** Roughly the least that the moments can be. Errors are held to it, and `measure` raises it. */
  leastMoments: Moments;

  private readonly rough: RoughCurve;
  private readonly passes = new CheckedPasses();
  /** The chances at the lowest t so far. */
  private lowest?: { t: number; chances: Chances };

  /** `alive` is the chance of carrying anything at all. */
  constructor(
    private readonly route: Route,
    private readonly alive: number,
  ) {
    this.rough = new RoughCurve(route, alive);
    const logRareRate = this.rough.logRateCarriedBy(0.05, TOP_LOG_RATE);
    this.logUnit = this.rough.logRateCarriedBy(0.5, logRareRate);
    this.span = Math.max(logRareRate - this.logUnit, NARROWEST_SPAN);
    this.isMostlyAlive = alive > MOSTLY_ALIVE;
    this.centre = this.isMostlyAlive ? 1 : 0;
    // What the two rough rates alone show, with room for their errors.
    this.leastMoments = { mean: 0.3 * alive, variance: 0.03 * alive * Math.min(this.span, 1) ** 2 };
  }

  /** Finds the chances at t, and learns from them how exact the later ones need to be. */
  measure(t: number): Chances {
    const { lowest } = this;
    const isNewLowest = !lowest || t < lowest.t;
    if (lowest && isNewLowest) {
      // Below the lowest rate so far, the chance can rise by no more than the outage there.
      const room = Math.min(lowest.chances.outage, this.alive);
      if (this.addsNothingBelow(t, room)) return lowest.chances;
    }

    const chances = this.checkedChances(t);
    if (isNewLowest) this.lowest = { t, chances };
    this.leastMoments = this.leastMomentsGiven(t, chances);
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
      if (this.rough.success(this.logUnit + ahead, negligible) > negligible) return false;
    }
    return true;
  }

  /** Whether the rates below t add nothing to the moments, if none adds a larger chance than this. */
  addsNothingBelow(t: number, largestChance: number): boolean {
    return largestChance <= NEGLIGIBLE * this.decisiveChance(t);
  }

  private isWithinReach(t: number): boolean {
    return this.logUnit + t < TOP_LOG_RATE && NEGLIGIBLE * this.decisiveChance(t) > NEAR_UNDERFLOW;
  }

  /** The change in the chances near t that would move a moment by its own size. */
  private decisiveChance(t: number): number {
    const { mean, variance } = this.leastMoments;
    const rate = Math.exp(t);
    // The rates that count as near t span this much, and lie about this far from the centre.
    const nearbyRates = Math.min(this.span + Math.abs(t), 1) * rate;
    const distance = Math.abs(rate - this.centre) + Math.sqrt(variance);
    return Math.min(mean, variance / distance) / nearbyRates;
  }

  /** By Markov's and Chebyshev's inequalities. */
  private leastMomentsGiven(t: number, { outage, success }: Chances): Moments {
    const { mean, variance } = this.leastMoments;
    const rate = Math.exp(t);
    const beyond = rate < this.centre ? outage : success;
    const distance = Math.abs(rate - this.centre);
    return {
      mean: Math.max(mean, rate * success),
      variance: Math.max(variance, (beyond * distance * distance) / 2),
    };
  }

  private checkedChances(t: number): Chances {
    // A chain that is often dead lives on steep tails, where two poor grids can agree loosely by chance.
    const cap = this.isMostlyAlive ? MAX_DECISIVE : this.alive;
    const decisive = Math.min(this.decisiveChance(t), cap);
    const deepTail = Math.max(NEGLIGIBLE * decisive, SMALLEST_TAIL);
    // The weakest draws are the least likely to succeed, so only an outage needs all of them.
    const lowTail = Math.exp(t) < this.centre ? deepTail : SHALLOW_TAIL;
    const pass = forwardPass(this.route, this.logUnit + t, { lowTail, highTail: deepTail });
    return this.passes.run(pass, { decisive, highTail: deepTail });
  }
}
