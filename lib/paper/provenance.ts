/** Whether a figure's rows are about the scenario in which the paper printed its values. */
import type { Experiment } from "../experiments/monte-carlo";
import type { Row } from "../plot/figure";

const experiments = new WeakMap<Row, Experiment>();

/** Notes which experiment made these rows, for `plotPaperFigure`, and returns them. */
export function madeBy<Rows extends readonly Row[]>(experiment: Experiment, rows: Rows): Rows {
  const copy = { ...experiment, scenario: { ...experiment.scenario } };
  for (const row of rows) experiments.set(row, copy);
  return rows;
}
