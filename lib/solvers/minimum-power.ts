import { checkFields, checkNumber, optionalNumber, positive } from "../model/checks";
import { checkNetwork, type Chain, type Network } from "../model/network";
import { NEPERS_PER_DB, powerRange } from "../model/units";
import { protocolSolver, type Protocol } from "./protocols";
import { findRootBySecant } from "./root";
import type { Method, Solution, Status } from "./solution";
import { solveWith, type Achieved, type Solver } from "./solver";

/** What `minimumSourcePower` has to reach. */
export interface PowerTarget {
  /** The required throughput, in nat/s. */
  throughput: number;
  /** The most power to try, in dBm. Default 300, the most that any network may have. */
  maxSourcePowerDbm?: number;
}

export interface ProtocolTarget extends PowerTarget {
  /** The protocol whose optimum has to reach the target. Default "time-switching". */
  protocol?: Protocol;
}

/** The solution at the least source power that reaches the target. */
export interface PowerSolution<Name extends string = Method> extends Omit<
  Solution<Name>,
  "status"
> {
  /** As in any solution, or "out-of-reach" if the power limit is not enough. */
  status: Status | "out-of-reach";
  /**
   * The least power, in dBm. It is null when the target is out of reach, and the other fields then
   * show the best that the limit allows.
   */
  sourcePowerDbm: number | null;
}

/**
 * Not in the paper, which names it as future work: the least source power whose optimal
 * throughput reaches a target. The network's own `sourcePowerDbm` plays no part.
 *
 * @param target `throughput` in nat/s, and any of `maxSourcePowerDbm` and `protocol`
 * ("time-switching", "power-splitting" or "free-slots").
 * @example minimumSourcePower({ gains: [1.4e-6, 1.1e-6, 6.6e-7] }, { throughput: 1000 }).sourcePowerDbm
 */
export function minimumSourcePower(network: Network, target: PowerTarget): PowerSolution;
export function minimumSourcePower(network: Network, target: ProtocolTarget): PowerSolution<string>;
export function minimumSourcePower(
  network: Network,
  target: ProtocolTarget,
): PowerSolution<string> {
  const chain = checkNetwork(network);
  checkFields("the target", target, ["throughput", "maxSourcePowerDbm", "protocol"]);
  const throughput = checkNumber("throughput", target.throughput, positive);
  const limitDbm = optionalNumber(
    "maxSourcePowerDbm",
    target.maxSourcePowerDbm,
    powerRange,
    powerRange.max,
  );
  const solver = protocolSolver(target.protocol);
  solver.check(chain);
  return leastPower(solver, chain, throughput, limitDbm);
}

/** As `minimumSourcePower`, for a chain that has passed `solver.check`. */
export function leastPower(
  solver: Solver,
  chain: Chain,
  throughput: number,
  limitDbm = powerRange.max,
): PowerSolution<string> {
  const solveAt = (sourcePowerDbm: number): Solution<string> =>
    solveWith(solver, { ...chain, sourcePowerDbm });
  const sourcePowerDbm = leastPowerDbm(solveAt, throughput, limitDbm);
  return sourcePowerDbm === Infinity
    ? { ...solveAt(limitDbm), status: "out-of-reach", sourcePowerDbm: null }
    : { ...solveAt(sourcePowerDbm), sourcePowerDbm };
}

/**
 * The least power, in dBm, that reaches a throughput, or Infinity if the limit does not. What
 * `achieveAt` gives must never fall as the power rises.
 */
export function leastPowerDbm(
  achieveAt: (sourcePowerDbm: number) => Achieved,
  throughput: number,
  limitDbm = powerRange.max,
): number {
  if (achieveAt(limitDbm).throughput < throughput) return Infinity;

  const logTarget = Math.log(throughput);
  const logShortfall = (dbm: number): number => {
    const achieved = achieveAt(dbm);
    return logTarget - (achieved.logThroughput ?? Math.log(achieved.throughput));
  };
  const root = findRootBySecant(logShortfall, {
    low: powerRange.min,
    high: limitDbm,
    start: Math.min(limitDbm, 40),
    firstSlope: -NEPERS_PER_DB, // exact at low SNR, where R is proportional to p_0
    tolerance: 1e-15,
    scale: 1000,
  });

  // Rounding may leave the root a hair short. The limit is known to be enough.
  for (let marginDb = 0; root.x + marginDb < limitDbm; marginDb = 2 * marginDb + 1e-13) {
    if (achieveAt(root.x + marginDb).throughput >= throughput) return root.x + marginDb;
  }
  return limitDbm;
}
