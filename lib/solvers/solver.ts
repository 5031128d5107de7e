import type { Chain } from "../model/network";
import { paperRule, type Evaluation, type HopBudget } from "../model/rates";
import type { RelayRule } from "../model/relay-rule";
import { optimalRelaying } from "../model/relaying";
import { idleShares, type Shares } from "../model/shares";
import { whyNothingArrives } from "../model/starvation";
import type { Outcome, Solution, Status } from "./solution";
import { mayHaveThreshold, thresholdWarning } from "./threshold";

/** A method or a protocol: a way to find the best shares, and the rates that judge them. */
export interface Solver<Name extends string = string> {
  /** What its solutions give as their `method`. */
  name: Name;
  /** The rule whose optimum it finds. Free slots have none, and a search may stop short of it. */
  rule?: RelayRule;
  /**
   * Throws unless it can solve such a chain. It ignores the gains, so one call covers all draws.
   */
  check(chain: Chain): void;
  /** Finds the best shares, for a chain with no gain of 0. */
  optimise(chain: Chain): Outcome;
  evaluate(chain: Chain, shares: Shares): Evaluation;
  /** A quicker way to the optimal throughput, without its shares. NaN where it does not apply. */
  optimalThroughput?(chain: Chain): number;
  budget(chain: Chain, shares: Shares): HopBudget[];
}

/** An entry of the table of protocols. It declares all that other files need to know of it. */
export interface ProtocolSolver<Name extends string = string> extends Solver<Name> {
  /** In words, for legends and tables. */
  label: string;
  /** The name of its scheme with one ratio for all relays: "fixed" gives "fixed-0.75" too. */
  ratioScheme?: string;
  /** Whether its shares include `slotShares`. */
  choosesSlots?: boolean;
}

function outcomeOf(solver: Solver, chain: Chain): Outcome {
  const { gains } = chain;
  for (let k = 0; k < gains.length; k++) {
    if (gains[k] === 0) return { status: "broken-link", shares: idleShares(chain), iterations: 0 };
  }
  return solver.optimise(chain);
}

/** Solves a chain that has passed `solver.check`. */
export function solveWith<Name extends string>(solver: Solver<Name>, chain: Chain): Solution<Name> {
  const { status, shares, iterations, newtonSteps, trace } = outcomeOf(solver, chain);
  const { throughput, logThroughput, rateSpread } = solver.evaluate(chain, shares);
  const solution: Solution<Name> = {
    status,
    method: solver.name,
    throughput,
    logThroughput,
    harvestShares: shares.harvestShares,
    decodeShares: shares.decodeShares,
    rateSpread,
    iterations,
  };
  if (shares.logDecodeShares) solution.logDecodeShares = shares.logDecodeShares;
  if (shares.slotShares) solution.slotShares = shares.slotShares;
  if (newtonSteps !== undefined) solution.newtonSteps = newtonSteps;
  if (trace) solution.trace = trace;
  const warning = warningFor(solver, chain, solution);
  if (warning) solution.warning = warning;
  return solution;
}

function warningFor(solver: Solver, chain: Chain, solution: Solution<string>): string | undefined {
  if (solution.logThroughput === -Infinity) {
    const reason = whyNothingArrives(chain, optimalRelaying(solver.rule ?? paperRule));
    return reason && `The chain carries nothing, whatever the shares: ${reason}`;
  }
  if (!mayHaveThreshold(chain)) return undefined;
  return thresholdWarning(chain, (weaker) => solver.budget(weaker, solution));
}

/** A throughput, with its logarithm wherever it may underflow. */
export interface Achieved {
  throughput: number;
  logThroughput?: number;
  status?: Status;
}

/** What the best shares carry. It takes a solver's quicker way, since no shares are needed. */
export function achieveWith(solver: Solver, chain: Chain): Achieved {
  const known = solver.optimalThroughput?.(chain) ?? NaN;
  if (known > 0) return { throughput: known, logThroughput: undefined, status: "optimal" };
  return achieveFromEstimate(solver, chain, chain);
}

/**
 * Finds the best shares for an estimate of the chain, and gives what they carry on the true one.
 * If the estimate carries nothing whatever the shares, `idleShares` are used.
 */
export function achieveFromEstimate(solver: Solver, chain: Chain, estimate: Chain): Achieved {
  const { shares, status } = outcomeOf(solver, estimate);
  const { throughput, logThroughput } = solver.evaluate(chain, shares);
  return { throughput, logThroughput, status };
}
