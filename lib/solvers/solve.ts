import { checkChoice, checkObject, checkFields, InputError } from "../model/checks";
import { checkNetwork, relayCount, requireLinearHarvester } from "../model/network";
import type { Chain, Network } from "../model/network";
import { evaluateChain } from "../model/rates";
import { commonShares } from "../model/shares";
import { solveBarrier } from "./convex/barrier";
import { solveDual } from "./convex/dual";
import { solveExact } from "./exact";
import { checkGridSize, solveExhaustive } from "./exhaustive";
import { solvePenalty } from "./convex/penalty";
import { barrierDefaults, dualDefaults, exhaustiveDefaults, penaltyDefaults } from "./settings";
import { settingsFrom } from "./settings";
import type { BarrierSettings, DualSettings, ExhaustiveSettings } from "./settings";
import type { PenaltySettings } from "./settings";
import { toSolution, type Method, type Outcome, type Solution } from "./solution";

/** The method, and any of that method's own settings. */
export interface SolveOptions extends Partial<
  BarrierSettings & PenaltySettings & DualSettings & ExhaustiveSettings
> {
  /** Default "exact". */
  method?: Method;
}

export const methods: readonly Method[] = ["exact", "barrier", "exhaustive", "penalty", "dual"];

/** An iterative method reports "optimal" only within this relative distance of the exact optimum. */
export const ITERATIVE_ACCURACY = 2e-5;
const MAX_ITERATIVE_RELAYS = 100;
const exactFields = ["method"];

/**
 * The time-switching ratios that maximise the throughput (9) of one network.
 *
 * @example solve({ gains: [1.4e-6, 1.1e-6, 6.6e-7] }, { method: "barrier" }).throughput
 */
export function solve(network: Network, options?: SolveOptions): Solution {
  const chain = checkNetwork(network);
  if (options === undefined) return solveChain(chain);
  checkObject("options", options);
  const { method = "exact" } = options;

  switch (checkChoice("method", method, methods)) {
    case "exact":
      checkFields('the options of method "exact"', options, exactFields);
      return solveChain(chain);
    case "barrier":
      return runLinear(chain, method, solveBarrier, settingsFrom(method, options, barrierDefaults));
    case "penalty":
      return runLinear(chain, method, solvePenalty, settingsFrom(method, options, penaltyDefaults));
    case "dual":
      return runLinear(chain, method, solveDual, settingsFrom(method, options, dualDefaults));
    case "exhaustive": {
      const settings = settingsFrom(method, options, exhaustiveDefaults);
      checkGridSize(relayCount(chain), settings.step);
      return runLinear(chain, method, solveExhaustive, settings);
    }
  }
}

/** The exact method on a network that is already checked. */
export function solveChain(chain: Chain): Solution {
  return toSolution(chain, "exact", brokenLink(chain) ?? solveExact(chain));
}

function brokenLink(chain: Chain): Outcome | undefined {
  if (!chain.gains.includes(0)) return undefined;
  return { status: "broken-link", shares: commonShares(0.5, relayCount(chain)), iterations: 0 };
}

/** Runs one of the methods that need the paper's linear harvester. */
function runLinear<Settings>(
  chain: Chain,
  method: Method,
  run: (chain: Chain, settings: Settings) => Outcome,
  settings: Settings,
): Solution {
  checkMethodApplies(chain, method);
  const solution = toSolution(chain, method, brokenLink(chain) ?? run(chain, settings));
  if (solution.status === "optimal") {
    // A stopping rule is no error bound, so the claim is checked. The shares are left as they are.
    const optimum = evaluateChain(chain, solveExact(chain).shares);
    const shortfall = optimum.logThroughput - solution.logThroughput;
    if (!(shortfall <= ITERATIVE_ACCURACY)) solution.status = "inaccurate";
  }
  return solution;
}

function checkMethodApplies(chain: Chain, method: Method): void {
  requireLinearHarvester(chain, `method "${method}"`);
  if (relayCount(chain) > MAX_ITERATIVE_RELAYS) {
    throw new InputError(
      `method "${method}" takes at most ${MAX_ITERATIVE_RELAYS} relays; gains describes ` +
        `${relayCount(chain)}. The exact method takes longer chains`,
    );
  }
}

/** Throws what `solve` would throw at the method's default settings, without solving. */
export function checkSolvable(network: Network, method: Method): void {
  const chain = checkNetwork(network);
  if (method === "exhaustive") checkGridSize(relayCount(chain), exhaustiveDefaults.step);
  if (method !== "exact") checkMethodApplies(chain, method);
}
