import { amplifies, peakSnrs, type Chain } from "../model/network";
import { hasPaperRelays } from "../model/relays";
import { idleShares, sharesFromLogDecode } from "../model/shares";
import { LinearPass, LogarithmicPass } from "./forward-pass";
import { findRoot } from "./root";
import type { Outcome } from "./solution";

/** Above this last-hop SNR, every rate and decode share fits a double with room to spare. */
const SMALLEST_PLAIN_SNR = 1e-250;
const TOLERANCE = 4 * Number.EPSILON;

/** Not in the paper: the optimum is the one rate at which the forward pass has nothing left over. */
export function solveExact(chain: Chain): Outcome {
  if (!hasPaperRelays(chain) || amplifies(chain)) return solveInLogs(chain);
  const snrs = peakSnrs(chain);
  if (snrs[snrs.length - 1] < SMALLEST_PLAIN_SNR) return solveInLogs(chain);

  // Power splitting reaches ln(1 + 1/Σ(1/B_k)), which bounds r and meets it at low SNR.
  let inverseSum = 0;
  for (let k = 0; k < snrs.length; k++) inverseSum += 1 / snrs[k];
  const bound = Math.log1p(1 / inverseSum);

  const pass = new LinearPass(snrs);
  const root = findRoot(pass, 0, 2 * bound, bound, TOLERANCE);
  return {
    status: root.converged ? "optimal" : "iteration-limit",
    shares: { harvestShares: pass.harvestShares, decodeShares: pass.decodeShares },
    iterations: root.evaluations,
  };
}

function solveInLogs(chain: Chain): Outcome {
  const pass = new LogarithmicPass(chain);
  if (pass.starved) return { status: pass.starved, shares: idleShares(chain), iterations: 0 };
  // A large logarithm holds fewer digits of r.
  const tolerance = TOLERANCE + Number.EPSILON * Math.abs(pass.logBound);
  const root = findRoot(pass, 0, 2, 1, tolerance);

  // A threshold or a circuit puts a cliff right behind the root, so we end on its safe side.
  let { x, residual, evaluations } = root;
  for (
    let margin = tolerance;
    residual < -tolerance * x && margin < 1;
    margin *= 2, evaluations++
  ) {
    x = root.x * (1 - margin);
    residual = pass.residual(x);
  }
  const shares = sharesFromLogDecode(pass.logDecodeShares);
  // exp(ln d) can round to just below d.
  shares.decodeShares = shares.decodeShares.map((share) => Math.max(share, chain.minDecodeShare));
  return {
    status: root.converged ? "optimal" : "iteration-limit",
    shares,
    iterations: evaluations,
  };
}
