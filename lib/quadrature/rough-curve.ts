/** Unchecked chances of success, which are quick, and good enough to find one's way along the curve. */
import { FINENESSES, OutOfRange, SMALLEST_TAIL, type Fineness } from "./accuracy";
import { forwardPass } from "./forward-pass";
import { LOG_NO_RATE, type Route } from "./route";

/** A chain that is alive less often owes all its success to the steep far tail of a density. */
const RARELY_ALIVE = 1e-3;
/** The share of the result that a pass may lose to each tail that it leaves out. */
const ROUGH_TAIL = 0.02;
/** How far a grid may miss the known chance of being alive, as a share of it. */
const GRID_TOLERANCE = 0.1;
/** How far the chance at a rate that is searched for may miss the wanted one, as a share of it. */
const SEARCH_TOLERANCE = 0.3;
/** In nepers: how far the search steps down at first, and at most. */
const FIRST_STRIDE = 4;
const MAX_STRIDE = 1e7;
/** A bracket this narrow has closed on a jump of the curve. */
const NARROWEST_BRACKET = 1e-9;

/** Rates are in nat/s/Hz while a slot lasts. */
export class RoughCurve {
  private readonly fineness: Fineness;

  /** `alive` is the chance of carrying anything at all. */
  constructor(
    private readonly route: Route,
    private readonly alive: number,
  ) {
    const seesLife = (fineness: Fineness): boolean =>
      Math.abs(this.success(LOG_NO_RATE, alive, fineness) / alive - 1) < GRID_TOLERANCE;
    const fineEnough = alive < RARELY_ALIVE ? FINENESSES.find(seesLife) : undefined;
    this.fineness = fineEnough ?? FINENESSES[0];
  }

  /** It is good enough to compare with a chance of this `size`. */
  success(logRate: number, size: number, fineness = this.fineness): number {
    // The weakest draws are the least likely to succeed, so only the strong tail scales with `size`.
    const tails = { lowTail: ROUGH_TAIL, highTail: Math.max(ROUGH_TAIL * size, SMALLEST_TAIL) };
    return forwardPass(this.route, logRate, tails)(fineness).success;
  }

  /**
   * A rate that about this share of the living chains carry. The search goes down from `high` in
   * growing strides, and bisects once it has passed the rate.
   */
  logRateCarriedBy(share: number, high: number): number {
    const wanted = share * this.alive;
    let low = -Infinity;
    for (let stride = FIRST_STRIDE; ; stride *= 2) {
      const logRate = Math.max((low + high) / 2, high - stride);
      const ratio = this.success(logRate, wanted) / wanted;
      if (Math.abs(ratio - 1) < SEARCH_TOLERANCE || high - low < NARROWEST_BRACKET) return logRate;
      if (stride > MAX_STRIDE && low === -Infinity)
        throw new OutOfRange("no grid finds its median");
      if (ratio > 1) low = logRate;
      else high = logRate;
    }
  }
}
