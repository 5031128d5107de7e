import type { Chain } from "../model/network";
import { paperRule } from "../model/rates";
import type { RelayRule } from "../model/relay-rule";
import { idlePowers, optimalRelaying, type Relaying } from "../model/relaying";
import { idleShares, sharesFromLogDecode } from "../model/shares";
import { LinearPass, LogarithmicPass } from "./forward-pass";
import { findRoot } from "./root";
import type { Outcome, Status } from "./solution";

const TOLERANCE = 4 * Number.EPSILON;
/** Newton's method squares the error, so a step this small ends within rounding of the root. */
const LAST_STEP = 1e-9;

const plain = new LinearPass();

/** Not in the paper: the optimum is the one rate at which the forward pass has nothing left over. */
export function solveExact(chain: Chain): Outcome {
  if (!plain.load(chain)) return solveByRule(paperRule, chain);
  const root = findRoot(plain, 0, 2 * plain.bound, plain.bound, TOLERANCE);
  const status = root.converged ? "optimal" : "iteration-limit";
  return { status, shares: plain.shares(), iterations: root.evaluations };
}

/**
 * The optimal throughput straight from the root, with no shares. NaN for a chain that needs the
 * logarithmic pass.
 */
export function exactThroughput(chain: Chain): number {
  if (!plain.load(chain)) return NaN;
  const { x, residual, converged } = findRoot(plain, 0, 2 * plain.bound, plain.bound, LAST_STEP);
  const rate = converged ? x - residual / plain.slope : NaN;
  return (chain.bandwidthHz * rate) / chain.gains.length; // (9)
}

/** The exact method for any protocol with equal slots, and any relays. */
export function solveByRule(rule: RelayRule, chain: Chain): Outcome {
  const relaying = optimalRelaying(rule);
  const pass = new LogarithmicPass(relaying, chain);
  if (pass.logBound === -Infinity) {
    return { status: starvedStatus(relaying, chain), shares: idleShares(chain), iterations: 0 };
  }
  // A large logarithm holds fewer digits of r.
  const tolerance = TOLERANCE + Number.EPSILON * Math.abs(pass.logBound);
  const root = findRoot(pass, 0, 2, 1, tolerance);

  // With a threshold or circuit power, a rate just above the root can carry nothing at all. So we
  // lower the rate until it is carried.
  let { x, residual, evaluations } = root;
  for (let margin = tolerance; residual < -tolerance * x && margin < 1; margin *= 2) {
    x = root.x * (1 - margin);
    residual = pass.residual(x);
    evaluations++;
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

function starvedStatus(relaying: Relaying, chain: Chain): Status {
  const { logReceivedW, logHarvestedW } = idlePowers(chain, relaying(chain));
  const starvedRelay = logReceivedW.indexOf(-Infinity) - 1;
  return logHarvestedW[starvedRelay] === -Infinity ? "below-sensitivity" : "below-circuit-power";
}
