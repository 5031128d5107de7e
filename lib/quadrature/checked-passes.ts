/** Runs the passes of one curve, each on finer grids until two agree. */
import { ACCURACY, FINENESSES, OutOfRange, refined, type Fineness } from "./accuracy";
import type { Chances, ForwardPass } from "./forward-pass";

/** The most work for one curve, as the sum of its passes' squared node counts. */
const MAX_WORK = 1e9;
/** Two grids that are further apart than this may both have missed a steep slope altogether. */
const ROUGH_AGREEMENT = 0.1;
/** The errors of several rates add up, so one rate may use only this share of what is allowed. */
const SHARE_FOR_ONE_RATE = 0.25;
/** A gap below this share of the tail that is left out shows no missed slope. */
const SHARE_OF_TAIL = 0.01;
/** One pass in so many starts from a coarser grid than its neighbour needed. */
const COARSER_EVERY = 4;

/** The sizes against which the gap between two grids is judged. */
export interface Scales {
  /** The change in a chance that would move the result by its own size. */
  decisive: number;
  /** What the pass leaves out of the strong tail. */
  highTail: number;
}

type GridResult = Chances & { fineness: Fineness };

/** Every rate gets its own check, since a grid that is fine enough for one can fail the next. */
export class CheckedPasses {
  /** Where in `FINENESSES` the next pass starts. Neighbouring rates need much the same. */
  private firstGrid = 0;
  private passes = 0;
  private work = 0;

  run(pass: ForwardPass, scales: Scales): Chances {
    const { outage, success, fineness } = refined(
      (grid) => this.runOnGrid(pass, grid),
      (coarse, fine) => agree(coarse, fine, scales),
      FINENESSES.slice(this.firstGrid),
    );
    this.passes++;
    // One step back is the coarser of the two grids that agreed.
    const stepsBack = this.passes % COARSER_EVERY === 0 ? 2 : 1;
    this.firstGrid = Math.max(FINENESSES.indexOf(fineness) - stepsBack, 0);
    return { outage, success };
  }

  private runOnGrid(pass: ForwardPass, fineness: Fineness): GridResult {
    const { outage, success, mostNodes } = pass(fineness);
    this.work += mostNodes ** 2;
    if (this.work > MAX_WORK) throw new OutOfRange("its mean needs too fine a grid");
    // The larger chance takes its digits from the smaller.
    return outage < success
      ? { outage, success: 1 - outage, fineness }
      : { outage: 1 - success, success, fineness };
  }
}

/** The smaller of the two chances is compared. */
function agree(coarse: Chances, fine: Chances, { decisive, highTail }: Scales): boolean {
  const side = fine.outage < fine.success ? "outage" : "success";
  const gap = Math.abs(coarse[side] - fine[side]);
  const isTooSmallToMatter = gap <= ACCURACY * Math.max(fine[side], SHARE_FOR_ONE_RATE * decisive);
  const sawTheSameSlope = gap <= ROUGH_AGREEMENT * fine[side] + SHARE_OF_TAIL * highTail;
  return isTooSmallToMatter && sawTheSameSlope;
}
