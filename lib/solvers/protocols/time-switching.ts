import { chainBudget, evaluateChain } from "../../model/rates";
import { exactThroughput, solveExact } from "../exact";
import type { Solver } from "../solver";

/** The paper's protocol, with equal slots, by the exact method. It takes every kind of relay. */
export const timeSwitching: Solver<"exact"> = {
  name: "exact",
  check: () => undefined,
  optimise: solveExact,
  evaluate: evaluateChain,
  optimalThroughput: exactThroughput,
  budget: chainBudget,
};
