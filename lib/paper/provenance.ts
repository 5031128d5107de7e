/** Whether a figure's rows are about the scenario in which the paper printed its values. */
import type { Experiment as Drawn, OwnNetworks } from "../experiments/experiment";
import { drawNetworks } from "../model/channel";
import type { Scenario } from "../model/scenario";
import type { Row } from "../rows/row";
import { solve } from "../solvers/solve";

type Experiment = Drawn & OwnNetworks;

const experiments = new WeakMap<Row, Experiment>();

/** Notes which experiment made these rows, for `plotPaperFigure`, and returns them. */
export function madeBy<Rows extends readonly Row[]>(experiment: Experiment, rows: Rows): Rows {
  const copy = { ...experiment, scenario: { ...experiment.scenario } };
  for (const row of rows) experiments.set(row, copy);
  return rows;
}

/** As far as is known: rows that were copied or read from a file have no experiment. */
export function experimentOf(rows: readonly Row[]): Experiment | undefined {
  return rows.map((row) => experiments.get(row)).find(Boolean);
}

/**
 * Whether an experiment is the paper's, at a `point` of its figure's axis. We compare the
 * networks that are drawn, so that it does not matter how the scenario is spelt.
 */
export function isPapers(experiment: Experiment, point: Row): boolean {
  const scenario: Row = { ...experiment.scenario, ...point };
  if (experiment.networks || scenario.estimationErrorDb) return false;
  if (typeof scenario.fading === "function") return false; // it may keep a state of its own
  const theirs = fingerprintOf(scenario as Scenario);
  const papers = fingerprintOf(point as Scenario);
  return (
    theirs.length === papers.length &&
    theirs.every((value, i) => Math.abs(value / papers[i] - 1) < 1e-9)
  );
}

/** The gains and the optima of a scenario's first two draws. */
function fingerprintOf(scenario: Scenario): number[] {
  const networks = drawNetworks({ scenario, draws: 2, onNote: () => {} });
  return networks.flatMap((network) => [...network.gains, solve(network).logThroughput]);
}
