import { range } from "../analysis/points";
import { checkNonEmpty } from "../model/checks";
import type { BarrierSettings } from "../solvers/settings";
import { stoppedShort } from "../solvers/solution";
import { solve } from "../solvers/solve";
import { checkExperiment, partOf, type Experiment } from "../experiments/experiment";
import { forEachDraw } from "../experiments/monte-carlo";
import { RunningMean } from "../experiments/running-mean";
import type { Estimate } from "../experiments/statistics";
import { madeBy } from "./provenance";

export interface IterationFigureOptions extends Experiment {
  /** The numbers of relays. Default 1–15. */
  values?: readonly number[];
  /** Settings of the barrier method. Default: the paper's. */
  barrier?: Partial<BarrierSettings>;
}

/** `mean` and its interval count outer iterations. */
export type IterationRow = Estimate & {
  /** K, the number of relays. */
  relays: number;
  /** Always "barrier". */
  scheme: string;
  /** The mean number of Newton steps, over all outer iterations together. */
  newtonSteps: number;
  /** The lower end of its 95 % interval. */
  newtonStepsCi95Low: number;
  /** The upper end of its 95 % interval. */
  newtonStepsCi95High: number;
  /** The number of draws on which the method ended short of its stated accuracy. */
  unconverged: number;
};

export interface IterationFigure {
  /** One for each number of relays. */
  rows: IterationRow[];
}

export const iterationAxis = range({ from: 1, to: 15, step: 1 });

/**
 * The barrier method's outer iterations and Newton steps against the number of relays.
 *
 * @example figure5({ draws: 100, barrier: { mu: 50 } }).rows
 */
export function figure5(options: IterationFigureOptions = {}): IterationFigure {
  const experiment = checkExperiment("figure5", options, ["values", "barrier"]);
  const { values = iterationAxis, barrier } = options;
  const rows = checkNonEmpty("values", values).map((relays, index) => {
    const outer = new RunningMean();
    const inner = new RunningMean();
    let unconverged = 0;
    const part = partOf(experiment, { index, count: values.length, changes: { relays } });
    forEachDraw(part, (chain, seen = chain) => {
      const solution = solve(seen, { ...barrier, method: "barrier" });
      outer.add(solution.iterations);
      inner.add(solution.newtonSteps ?? 0);
      if (stoppedShort(solution.status)) unconverged++;
    });
    const steps = inner.estimate();
    return {
      relays,
      scheme: "barrier",
      ...outer.estimate(),
      newtonSteps: steps.mean,
      newtonStepsCi95Low: steps.ci95Low,
      newtonStepsCi95High: steps.ci95High,
      unconverged,
    };
  });
  return { rows: madeBy(options, rows) };
}
