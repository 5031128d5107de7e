/** The schemes "best-fixed" and "best-splitting": a search for their ratios at one point. */
import { relayCount } from "../model/network";
import type { Shares } from "../model/shares";
import { perNat } from "../model/units";
import { OutOfRange } from "../quadrature/accuracy";
import { searchRatios, type FoundRatios } from "../solvers/search/fixed-ratios";
import { hasOnePeak, typicalChainOf } from "./chains";
import { choose, type Basis } from "./choosing";
import { reportProgress, type Point } from "./experiment";
import { fixedScheme } from "./fixed-schemes";
import { joinNotes, type Question, type Remarks, type Task } from "./question";
import type { BestScheme } from "./scheme-stages";

/** What a row of "best-fixed" or "best-splitting" has besides its answer. */
export type BestShares = {
  /** θ of each relay. Only in the rows of "best-fixed" and "best-splitting". */
  harvestShares?: number[];
  /** 1 − θ of each relay, to full precision. Only beside `harvestShares`. */
  decodeShares?: number[];
};

const STOPPED_SHORT_NOTE =
  "The search for the best ratios stopped short, so slightly better ones may exist.";

/** About how many lists of ratios a search tries for each relay. It sets the pace of the progress bar. */
const TRIALS_PER_RELAY = 30;

/** Finds the best ratios for this question, and gives the task of judging them. */
export function bestRatiosTask<Answer extends Remarks>(
  point: Point,
  best: BestScheme,
  question: Question<Answer>,
): Task<Answer> {
  const { design, note } = choose(point, best.example, (basis) =>
    search(point, best, question, basis),
  );
  const { shares, converged } = design;
  return {
    question,
    scheme: fixedScheme(best.name, best.protocol, () => shares),
    origin: best,
    shares,
    searchNote: joinNotes(note, converged ? undefined : STOPPED_SHORT_NOTE),
  };
}

function search<Answer extends Remarks>(
  point: Point,
  { name, protocol, example }: BestScheme,
  question: Question<Answer>,
  { distributionOf, isRough }: Basis,
): FoundRatios {
  const typical = typicalChainOf(point);
  const goal = question.goal(point, example);
  const expectedTrials = TRIALS_PER_RELAY * relayCount(typical);
  let firstDoubt: OutOfRange | undefined;
  let trials = 0;

  const score = (shares: Shares): number => {
    trials++;
    reportProgress(point, trials / (trials + expectedTrials));
    try {
      return goal.score(distributionOf(fixedScheme(name, protocol, () => shares)));
    } catch (error) {
      // A trial far from the peak can starve the chain so badly that the quadrature gives up.
      if (!(error instanceof OutOfRange)) throw error;
      firstDoubt ??= error;
      return -Infinity;
    }
  };
  const found = searchRatios({
    protocol,
    typical,
    target: goal.throughput && goal.throughput / perNat(point.unit, typical.bandwidthHz),
    score,
    isRough,
    hasOnePeak: !isRough && hasOnePeak(point),
  });
  if (found.score === -Infinity && firstDoubt) throw firstDoubt;
  return found;
}
