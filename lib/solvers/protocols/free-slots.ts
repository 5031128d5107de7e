/**
 * Not in the paper: time switching in which hop k has any share τ_k of the frame.
 *
 * Rates and energies scale with the slots, so we ask for the least time Σ τ_k in which every hop
 * carries one nat a hertz: τ_k (1 − θ_k) L_k = 1, with L_k = ln(1 + γ_k). That is convex in
 * (ln θ, ln τ), as (16) is, so its stationary point is the optimum. Going back from the destination,
 * let F be the energy that a relay must harvest, in units of the noise, and M the time that the hops
 * behind it would save for each neper more of it. With s = d ln L / d ln γ, stationarity says
 *
 *     θ / (1 − θ) = F L / γ,   F = M (1 − θ) γ (1 − s),   M grows by τ s / (1 − s).
 *
 * So the last hop's SNR decides every hop before it, and the source, whose SNR is B_1, adds the one
 * condition F = M B_1. All is in logarithms, since a weak chain's slots differ by many decades.
 */
import { logSum, softplus } from "../../model/logarithms";
import { checkNetwork, logPeakSnrs, type Chain, type Network } from "../../model/network";
import { chainBudget, evaluateChain, logCapacity } from "../../model/rates";
import { requirePaperRelays } from "../../model/relays";
import { NEAR_UNDERFLOW, sharesFromLogDecode } from "../../model/shares";
import { findRootBySecant, type Root } from "../root";
import type { Outcome, Solution } from "../solution";
import { solveWith, type ProtocolSolver } from "../solver";

export type FreeSlotsSolution = Solution<"free-slots"> & {
  /** τ_k, each hop's share of the frame. They sum to 1. */
  slotShares: number[];
};

/** Beyond the ln γ of any network. */
const LOG_SNR_LIMIT = 1e7;

export const freeSlots: ProtocolSolver<"free-slots"> = {
  name: "free-slots",
  label: "Free slot lengths",
  choosesSlots: true,
  check: (chain) => requirePaperRelays(chain, "free slots"),
  optimise,
  evaluate: evaluateChain,
  budget: chainBudget,
};

/**
 * The ratios and slot lengths that together maximise the throughput, with the paper's relays.
 * It sets no limit on a relay's peak power.
 *
 * @example solveFreeSlots({ gains: [1.4e-6, 1.1e-6, 6.6e-7] }).slotShares
 */
export function solveFreeSlots(network: Network): FreeSlotsSolution {
  const chain = checkNetwork(network);
  freeSlots.check(chain);
  const solution = solveWith(freeSlots, chain);
  const { slotShares = chain.gains.map(() => 1 / chain.gains.length) } = solution; // a broken link
  return { ...solution, slotShares };
}

function optimise(chain: Chain): Outcome {
  const logPeaks = logPeakSnrs(chain);
  const last = logPeaks.length - 1;
  const logSlots = new Array<number>(last + 1);
  const logDecodeShares = new Array<number>(last);

  /** Fills in the shares, and returns ln(M B_1 / F) at the source. */
  function backwardPass(logLastSnr: number): number {
    let logF = -Infinity;
    let logM = -Infinity;
    for (let k = last; ; k--) {
      const logSnr = k === last ? logLastSnr : k === 0 ? logPeaks[0] : relayLogSnr(logF, logM);
      const logDecode = logDecodeShare(logF, logSnr);
      if (k < last) logDecodeShares[k] = logDecode;
      logSlots[k] = -logDecode - logCapacity(logSnr);
      if (k === 0) return logM + logSnr - logF;
      const logRest = logOneMinusS(logSnr);
      logM = logSum(logM, logSlots[k] + logS(logSnr) - logRest);
      logF = logSlots[k] + logSnr + logPeaks[k - 1] - logPeaks[k];
    }
  }
  const root = logSnrRoot(backwardPass, logPeaks[last] / 2, 1e-10);

  // A longer slot never slows a relay's hop, so one too short for a double is lengthened.
  const logFrame = logSlots.reduce(logSum);
  const slotShares = logSlots.map((log) => Math.max(Math.exp(log - logFrame), NEAR_UNDERFLOW));
  return {
    status: root.converged ? "optimal" : "iteration-limit",
    shares: { ...sharesFromLogDecode(logDecodeShares), slotShares },
    iterations: root.evaluations,
  };
}

function logDecodeShare(logF: number, logSnr: number): number {
  return -softplus(logF + logCapacity(logSnr) - logSnr);
}

/** The ln γ at which F = M (1 − θ) γ (1 − s). */
function relayLogSnr(logF: number, logM: number): number {
  const excess = (logSnr: number): number =>
    logF - logM - logDecodeShare(logF, logSnr) - logSnr - logOneMinusS(logSnr);
  return logSnrRoot(excess, logF - logM / 2, 1e-13).x;
}

function logSnrRoot(f: (logSnr: number) => number, start: number, tolerance: number): Root {
  return findRootBySecant(f, {
    low: -LOG_SNR_LIMIT,
    high: LOG_SNR_LIMIT,
    start,
    firstSlope: -2,
    tolerance,
    scale: 1,
  });
}

/** s = γ / ((1 + γ) L) */
function logS(logSnr: number): number {
  return -softplus(-logSnr) - logCapacity(logSnr);
}

/** 1 − s cancels for small γ, so there we use its series. */
function logOneMinusS(logSnr: number): number {
  if (logSnr > -8) return Math.log(-Math.expm1(logS(logSnr)));
  const snr = Math.exp(logSnr);
  return logSnr + Math.log(1 / 2 - snr * (5 / 12 - (3 / 8) * snr));
}
