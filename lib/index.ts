export { range } from "./analysis/points";
export type { Experiment, ProgressListener } from "./experiments/experiment";
export { outageProbability, powerForOutage } from "./experiments/outage";
export type {
  OutageOptions,
  OutagePower,
  OutagePowerOptions,
  OutageRow,
} from "./experiments/outage";
export { breakEvenBlockageDb, directLink, sweepPlacement } from "./experiments/placement";
export type { PlacementOptions, PlacementRow } from "./experiments/placement";
export type { Scheme } from "./experiments/schemes";
export type { Estimate } from "./experiments/statistics";
export { sweep, type Sweep, type SweepOptions, type SweepRow } from "./experiments/sweep";
export { parseChannels, readChannels, type ReadOptions } from "./channels/read";
export type { Channel } from "./channels/realisations";
export { formatChannels } from "./channels/write";
export { saveFigure, type SaveFigureOptions } from "./results/save-figure";
export { saveTable, type SaveTableOptions } from "./results/save-table";
export { saveExperiment } from "./results/save-experiment";
export { saveSweep } from "./results/save-sweep";
export { drawNetworks } from "./model/channel";
export { InputError } from "./model/checks";
export type { Harvester } from "./model/harvester";
export type { Network } from "./model/network";
export type { Evaluation, HopBudget } from "./model/rates";
export { meanNetwork, paperScenario, type Scenario } from "./model/scenario";
export type { ShareInput } from "./model/shares";
export type { Figure } from "./plot/figure";
export { plotLines, type LineOptions } from "./plot/lines";
export { plotHeatMap, type MapOptions } from "./plot/maps";
export { addMarks } from "./plot/marks";
export { tex, type Label, type Tex } from "./rows/tex";
export { evaluate, linkBudget } from "./solvers/evaluate";
export { minimumSourcePower, type PowerSolution, type PowerTarget } from "./solvers/minimum-power";
export { solveFreeSlots } from "./solvers/protocols/free-slots";
export { solvePowerSplitting, type SplittingSolution } from "./solvers/protocols/power-splitting";
export type { Method, Solution, Status, TraceStep } from "./solvers/solution";
export { solve, type SolveOptions } from "./solvers/solve";
