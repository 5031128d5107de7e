import type { Chain } from "../model/network";
import type { Evaluation, HopBudget } from "../model/rates";
import { idleShares, type Shares } from "../model/shares";
import type { Outcome, Solution } from "./solution";

/** A method or a protocol: a way to find the best shares, and the rates that judge them. */
export interface Solver<Name extends string = string> {
  /** What its solutions give as their `method`. */
  name: Name;
  /** Throws unless it can solve such a chain. The gains play no part, so once serves all draws. */
  check(chain: Chain): void;
  /** For a chain with no gain of 0. */
  optimise(chain: Chain): Outcome;
  evaluate(chain: Chain, shares: Shares): Evaluation;
  budget(chain: Chain, shares: Shares): HopBudget[];
}

export function outcomeOf(solver: Solver, chain: Chain): Outcome {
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
  return solution;
}
