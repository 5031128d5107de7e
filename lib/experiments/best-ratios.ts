/**
 * Not in the paper: the ratios to set once, one for each relay, that do best at a goal.
 *
 * The best ratio can lie within 1e-10 of 1, so the search runs on the log-odds ln(θ / (1 − θ)).
 * Under a fading law whose logarithm has a log-concave density, the paper's relays give one peak.
 */
import { logSum, softplus } from "../model/logarithms";
import type { Chain } from "../model/network";
import { hasPaperRelays } from "../model/relays";
import { sharesFromLogDecode, type Shares } from "../model/shares";
import { pollStop } from "../model/stopping";
import { perNat, powerRange } from "../model/units";
import { OutOfRange } from "../quadrature/accuracy";
import { leastPower } from "../solvers/minimum-power";
import { maximise, type Search } from "../solvers/search/maximise";
import { solveWith, type ProtocolSolver } from "../solvers/solver";
import { choose, type Basis } from "./choosing";
import { reportProgress, type Point } from "./experiment";
import { hasLogConcaveFading, typicalChainOf } from "./monte-carlo";
import { noteField, type Goal, type Remarks } from "./question";
import { fixedScheme, type BestScheme, type NamedScheme } from "./schemes";

/** What a row of "best-fixed" or "best-splitting" has besides its answer. */
export type BestShares = {
  /** θ of each relay. Only in the rows of "best-fixed" and "best-splitting". */
  harvestShares?: number[];
  /** 1 − θ of each relay, to full precision. Only beside `harvestShares`. */
  decodeShares?: number[];
};

export interface RatioProblem {
  protocol: ProtocolSolver;
  /** A chain like those that the ratios will meet, at the power that they should suit. */
  typical: Chain;
  /** Higher is better. */
  score(scheme: NamedScheme): number;
  isRough: boolean;
  hasOnePeak: boolean;
}

export const STOPPED_SHORT_NOTE =
  "The search for the best ratios stopped short, so slightly better ones may exist.";

/** About how many lists a search tries for each relay. It sets the pace of the progress bar. */
const TRIALS_PER_RELAY = 30;

/** The scheme that keeps the best ratios for this goal at this point, and what its row says of them. */
export function bestRatios(
  point: Point,
  { name, protocol, example }: BestScheme,
  goalFor: (scheme: NamedScheme) => Goal,
): { scheme: NamedScheme; shares: Shares; remarks: Remarks } {
  const atMeanGains = typicalChainOf(point);
  const expectedTrials = TRIALS_PER_RELAY * (atMeanGains.gains.length - 1);
  let trials = 0;

  const search = ({ distributionOf, isSample }: Basis): ReturnType<typeof searchRatios> => {
    const goal = goalFor(example);
    return searchRatios({
      protocol,
      typical: poweredFor(protocol, atMeanGains, point, goal.throughput),
      score(scheme) {
        reportProgress(point, ++trials / (trials + expectedTrials));
        return goal.score(distributionOf(scheme));
      },
      isRough: isSample,
      hasOnePeak: !isSample && hasPaperRelays(atMeanGains) && hasLogConcaveFading(point),
    });
  };
  const { design, note } = choose(point, example, search);
  const { shares, converged } = design;
  return {
    scheme: fixedScheme(name, protocol, () => shares),
    shares,
    remarks: noteField(note, converged ? undefined : STOPPED_SHORT_NOTE),
  };
}

export function searchRatios(problem: RatioProblem): { shares: Shares; converged: boolean } {
  const { protocol, typical, isRough } = problem;
  const sharesAt = (logOdds: readonly number[]): Shares =>
    sharesFromLogOdds(logOdds, typical.minDecodeShare);
  let doubt: OutOfRange | undefined;
  const scoreAt = (logOdds: readonly number[]): number => {
    pollStop();
    const shares = sharesAt(logOdds);
    try {
      return problem.score(fixedScheme(protocol.name, protocol, () => shares));
    } catch (error) {
      // A trial far from the peak can starve the chain so badly that the quadrature gives up.
      if (!(error instanceof OutOfRange)) throw error;
      doubt = error;
      return -Infinity;
    }
  };
  const peak = maximise(scoreAt, { ...startsFor(problem), isRough });
  if (doubt && peak.value === -Infinity) throw doubt;
  return { shares: sharesAt(peak.x), converged: peak.converged };
}

/**
 * The typical chain's own optimum leaves its relays no margin for a fade, so the best fixed ratios
 * are mostly lower. On a weak chain their log-odds are about half as large.
 */
function startsFor({ protocol, typical, hasOnePeak }: RatioProblem): Search {
  const optimal = logOddsOf(solveWith(protocol, typical), typical.minDecodeShare);
  const scaled = (factor: number): number[] => optimal.map((logOdds) => factor * logOdds);
  const shifted = (by: number): number[] => optimal.map((logOdds) => logOdds + by);
  const guesses = [optimal, shifted(-1), scaled(0.75), scaled(0.5)];
  return hasOnePeak ? { guesses } : { guesses, otherStarts: [scaled(0), shifted(2)] };
}

/** The chain at the least power that reaches the goal's throughput, or else at one that it lives on. */
export function poweredFor(
  protocol: ProtocolSolver,
  chain: Chain,
  { unit }: Pick<Point, "unit">,
  throughput?: number,
): Chain {
  if (throughput) {
    const nats = throughput / perNat(unit, chain.bandwidthHz);
    const { sourcePowerDbm } = leastPower(protocol, chain, nats);
    if (sourcePowerDbm !== null) return { ...chain, sourcePowerDbm };
  }
  for (let dbm = chain.sourcePowerDbm; dbm <= powerRange.max; dbm += 3) {
    const powered = { ...chain, sourcePowerDbm: dbm };
    if (solveWith(protocol, powered).logThroughput > -Infinity) return powered;
  }
  return chain;
}

/** With a floor, the odds are those of what lies above it, so that every list is allowed. */
function sharesFromLogOdds(logOdds: readonly number[], floor: number): Shares {
  return sharesFromLogDecode(
    logOdds.map((each) => logSum(Math.log(floor), Math.log1p(-floor) - softplus(each))),
  );
}

function logOddsOf(
  { harvestShares, decodeShares, logDecodeShares }: Shares,
  floor: number,
): number[] {
  return harvestShares.map((harvestShare, k) => {
    // A share that sits on the floor would have infinite odds.
    const aboveFloor = Math.max(decodeShares[k] - floor, 1e-9 * floor);
    return Math.log(harvestShare) - (logDecodeShares?.[k] ?? Math.log(aboveFloor));
  });
}
