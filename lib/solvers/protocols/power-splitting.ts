import { logSum, softplus } from "../../model/logarithms";
import {
  checkNetwork,
  logPeakSnrs,
  relayCount,
  type Chain,
  type Network,
} from "../../model/network";
import { chainBudget, evaluateBudget, logCapacity, type HopBudget } from "../../model/rates";
import { requirePaperRelays } from "../../model/relays";
import { sharesFromLogDecode, type Shares } from "../../model/shares";
import type { Outcome, Solution } from "../solution";
import { solveWith, type Solver } from "../solver";

/** Its shares are shares of power, so `evaluate` and `linkBudget` refuse it. */
export type SplittingSolution = Solution<"power-splitting">;

export const powerSplitting: Solver<"power-splitting"> = {
  name: "power-splitting",
  check: (chain) => requirePaperRelays(chain, "power splitting"),
  optimise,
  evaluate: (chain, shares) => evaluateBudget(budget(chain, shares)),
  budget,
};

/**
 * Not in the paper: each relay splits the received power instead of the slot, and noise is added
 * after the splitter.
 */
export function solvePowerSplitting(network: Network): SplittingSolution {
  const chain = checkNetwork(network);
  powerSplitting.check(chain);
  return solveWith(powerSplitting, chain);
}

/** With T_k = Σ_(j≥k) 1/B_j, the best common SNR is 1/T_1, and θ_k / (1 − θ_k) = B_k T_(k+1). */
function optimise(chain: Chain): Outcome {
  const relays = relayCount(chain);
  const logSnrs = logPeakSnrs(chain);
  const logDecodeShares = new Array<number>(relays);
  let logT = -logSnrs[relays];
  for (let k = relays - 1; k >= 0; k--) {
    logDecodeShares[k] = -softplus(logSnrs[k] + logT);
    logT = logSum(logT, -logSnrs[k]);
  }
  return { status: "optimal", shares: sharesFromLogDecode(logDecodeShares), iterations: 0 };
}

/** The decode share moves inside the logarithm of (7). */
function budget(chain: Chain, shares: Shares): HopBudget[] {
  return chainBudget(chain, shares, (logDecode, logSnr) => logCapacity(logDecode + logSnr));
}
