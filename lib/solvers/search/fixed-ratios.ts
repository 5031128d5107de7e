/**
 * Not in the paper: the ratios to set once, one for each relay, that score best over many channels.
 * The best ratio can lie within 1e-10 of 1, so the search runs on the log-odds ln(θ / (1 − θ)).
 */
import { logSum, softplus } from "../../model/logarithms";
import type { Chain } from "../../model/network";
import { sharesFromLogDecode, type Shares } from "../../model/shares";
import { pollStop } from "../../model/stopping";
import { powerRange } from "../../model/units";
import { leastPower } from "../minimum-power";
import { solveWith, type Solver } from "../solver";
import { maximise, type Search } from "./maximise";

export interface RatioProblem {
  protocol: Solver;
  /** A chain like those that the ratios will meet. Its own optimum is the first guess. */
  typical: Chain;
  /** The throughput that the ratios should reach, in nat/s, if there is such a target. */
  target?: number;
  /** A logarithm, of which higher is better. */
  score(shares: Shares): number;
  /** Whether the score has kinks or steps. */
  isRough: boolean;
  /** Whether the score is known to have no false peak. */
  hasOnePeak: boolean;
}

export interface FoundRatios {
  shares: Shares;
  score: number;
  converged: boolean;
}

export function searchRatios(problem: RatioProblem): FoundRatios {
  const { typical, score, isRough } = problem;
  const sharesAt = (logOdds: readonly number[]): Shares =>
    sharesFromLogOdds(logOdds, typical.minDecodeShare);
  const scoreAt = (logOdds: readonly number[]): number => {
    pollStop();
    return score(sharesAt(logOdds));
  };
  const { x, value, converged } = maximise(scoreAt, { ...startsFor(problem), isRough });
  return { shares: sharesAt(x), score: value, converged };
}

/**
 * The typical chain's own optimum leaves its relays no margin for a fade, so the best fixed ratios
 * are mostly lower. On a weak chain their log-odds are about half as large.
 */
function startsFor(problem: RatioProblem): Search {
  const optimal = logOddsOf(typicalOptimum(problem), problem.typical.minDecodeShare);
  const scaled = (factor: number): number[] => optimal.map((logOdds) => factor * logOdds);
  const shifted = (by: number): number[] => optimal.map((logOdds) => logOdds + by);
  const guesses = [optimal, shifted(-1), scaled(0.75), scaled(0.5)];
  return problem.hasOnePeak ? { guesses } : { guesses, otherStarts: [scaled(0), shifted(2)] };
}

/** At the least power that reaches the target, or else at a power on which the chain lives. */
function typicalOptimum({ protocol, typical, target }: RatioProblem): Shares {
  if (target) return leastPower(protocol, typical, target);
  for (let dbm = typical.sourcePowerDbm; ; dbm += 3) {
    const solution = solveWith(protocol, { ...typical, sourcePowerDbm: dbm });
    if (solution.logThroughput > -Infinity || dbm >= powerRange.max) return solution;
  }
}

/** With a floor, the odds are those of what lies above it, so that every list is allowed. */
function sharesFromLogOdds(logOdds: readonly number[], floor: number): Shares {
  return sharesFromLogDecode(
    logOdds.map((each) => logSum(Math.log(floor), Math.log1p(-floor) - softplus(each))),
  );
}

function logOddsOf(shares: Shares, floor: number): number[] {
  return shares.harvestShares.map((harvestShare, k) => {
    // A share that sits on the floor would have infinite odds.
    const aboveFloor = Math.max(shares.decodeShares[k] - floor, 1e-9 * floor);
    return Math.log(harvestShare) - (shares.logDecodeShares?.[k] ?? Math.log(aboveFloor));
  });
}
