/** The methods for the paper's own problem. An entry here is a scheme and a `--method` too. */
import { checkFields, InputError } from "../model/checks";
import { MAX_RELAYS, relayCount, type Chain } from "../model/network";
import { evaluateChain } from "../model/rates";
import { requirePaperRelays } from "../model/relays";
import { solveBarrier } from "./convex/barrier";
import { solveDual } from "./convex/dual";
import { solvePenalty } from "./convex/penalty";
import { solveExact } from "./exact";
import { checkGridSize, solveExhaustive } from "./exhaustive";
import { timeSwitching } from "./protocols/time-switching";
import {
  barrierSettings,
  dualSettings,
  exhaustiveSettings,
  penaltySettings,
  settingsFrom,
  type SettingsTable,
} from "./settings";
import type { Method, Outcome } from "./solution";
import type { Solver } from "./solver";

const table: Record<Method, (name: string, options: object) => Solver> = {
  exact: (name, options) => {
    checkFields(`the options of method "${name}"`, options, ["method"]);
    return timeSwitching;
  },
  barrier: linearMethod(solveBarrier, barrierSettings, MAX_RELAYS),
  exhaustive: linearMethod(solveExhaustive, exhaustiveSettings, 100, (relays, { step }) =>
    checkGridSize(relays, step),
  ),
  penalty: linearMethod(solvePenalty, penaltySettings, MAX_RELAYS),
  dual: linearMethod(solveDual, dualSettings, 100),
};

export const methods = Object.keys(table) as Method[];

/** An iterative method reports "optimal" only within this relative distance of the exact optimum. */
export const ITERATIVE_ACCURACY = 2e-5;

/** A method with the settings among `options`, checked. */
export function methodSolver(method: Method, options: object = {}): Solver<Method> {
  return table[method](method, options) as Solver<Method>;
}

/** A method that needs the paper's relays. */
function linearMethod<Settings extends object>(
  run: (chain: Chain, settings: Settings) => Outcome,
  settingsTable: SettingsTable<Settings>,
  maxRelays: number,
  checkSize?: (relays: number, settings: Settings) => void,
): (name: string, options: object) => Solver {
  return (name, options) => {
    const settings = settingsFrom(name, settingsTable, options);
    const check = (chain: Chain): void => {
      const relays = relayCount(chain);
      checkSize?.(relays, settings);
      requirePaperRelays(chain, `method "${name}"`);
      if (relays <= maxRelays) return;
      throw new InputError(
        `method "${name}" takes at most ${maxRelays} relays; gains describes ${relays}. ` +
          "The exact method takes longer chains",
      );
    };
    const { evaluate, budget } = timeSwitching;
    return {
      name,
      check,
      optimise: (chain) => audited(chain, run(chain, settings)),
      evaluate,
      budget,
    };
  };
}

/**
 * A method's stopping rule does not bound its error, so "optimal" is checked against the exact
 * method. Only the status can change, never the shares.
 */
function audited(chain: Chain, outcome: Outcome): Outcome {
  if (outcome.status !== "optimal") return outcome;
  const shortfall =
    evaluateChain(chain, solveExact(chain).shares).logThroughput -
    evaluateChain(chain, outcome.shares).logThroughput;
  return shortfall <= ITERATIVE_ACCURACY ? outcome : { ...outcome, status: "inaccurate" };
}
