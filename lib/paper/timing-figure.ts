import { drawNetworks } from "../model/channel";
import { checkNonEmpty, optionalFlag } from "../model/checks";
import type { Network } from "../model/network";
import { checkGridSize, gridPoints } from "../solvers/exhaustive";
import { exhaustiveDefaults } from "../solvers/settings";
import type { Method } from "../solvers/solution";
import { solve } from "../solvers/solve";
import { checkExperiment, type Experiment } from "../experiments/experiment";
import { evaluate } from "../solvers/evaluate";
import { paperSchemes } from "./schemes";
import { commonRatioOf } from "../experiments/scheme-names";
import type { Estimate } from "../experiments/statistics";
import { paperRelayCounts } from "./throughput-figures";
import { measureInTurn } from "../experiments/timing";
import { madeBy } from "./provenance";

export interface TimingFigureOptions extends Experiment {
  /** The numbers of relays. Default 1–5. */
  values?: readonly number[];
  /** Measure every exhaustive search, however long it takes. Default false. */
  full?: boolean;
}

/** `mean` and its interval are seconds for one network. A search run only once has no interval. */
export type TimingRow = Estimate & {
  /** K, the number of relays. */
  relays: number;
  /** What was timed, such as "barrier" or "fixed-0.5". */
  scheme: string;
  /** "extrapolated" if the time is that of a coarser grid, scaled up by the number of points. */
  timing: "measured" | "extrapolated";
};

export interface TimingFigure {
  /** One for each number of relays and each scheme. */
  rows: TimingRow[];
}

const timedSchemes = [...paperSchemes, "exact"];

const MAX_TIMED_NETWORKS = 100;
/** The most grid points that are searched in every round of the measurement. */
const LARGEST_REPEATED_GRID = 4e6;
/** The most that are searched at all, unless `full` is set. */
const LARGEST_QUICK_GRID = 1e8;
const { step: paperStep } = exhaustiveDefaults;

/**
 * The time of each scheme against the number of relays, on this machine. The points are measured in
 * turn, so that a drift in the machine's speed widens their intervals and does not bend the lines.
 *
 * @example plotPaperFigure(6, figure6({ values: [1, 2, 3] }).rows, paperClaims())
 */
export function figure6(options: TimingFigureOptions = {}): TimingFigure {
  const experiment = checkExperiment("figure6", options, ["values", "full"]);
  const { scenario, seed, onProgress, onNote } = experiment;
  const { values = paperRelayCounts } = options;
  const full = optionalFlag("full", options.full, false);
  const draws = Math.min(experiment.draws, MAX_TIMED_NETWORKS);
  const networkSets = checkNonEmpty("values", values).map((relays) => {
    const networks = drawNetworks({ scenario: { ...scenario, relays }, draws, seed, onNote });
    if (full) checkGridSize(relays, paperStep);
    return networks;
  });

  const points = networkSets.flatMap((inputs, i) =>
    timedSchemes.map((scheme) => ({ relays: values[i], scheme, inputs })),
  );
  const runsOnce = ({ relays, scheme }: Point): boolean => {
    const size = gridPoints(relays, paperStep);
    const affordable = full || size <= LARGEST_QUICK_GRID;
    return scheme === "exhaustive" && size > LARGEST_REPEATED_GRID && affordable;
  };
  const repeated = points.filter((point) => !runsOnce(point));
  const times = timeInTurn(repeated);
  const rows = points.map((point, i) => {
    const row = runsOnce(point) ? timeOneSearch(point) : times[repeated.indexOf(point)];
    onProgress?.(i + 1, points.length);
    return row;
  });
  return { rows: madeBy(options, rows) };
}

/** One point of the figure, with the networks to time it on. */
interface Point {
  relays: number;
  scheme: string;
  inputs: Network[];
}

/** A grid that is too large to repeat is replaced by a coarser one, and its time is scaled up. */
function timeInTurn(points: Point[]): TimingRow[] {
  const jobs = points.map((point) => {
    const { relays, scheme } = point;
    if (scheme !== "exhaustive") return { ...point, work: publicCall(scheme), scale: 1 };
    const coarseStep = 1 / (Math.floor(LARGEST_REPEATED_GRID ** (1 / relays)) + 1);
    const step = Math.max(paperStep, coarseStep);
    const scale = gridPoints(relays, paperStep) / gridPoints(relays, step);
    return { ...point, work: (network: Network) => search(network, step), scale };
  });
  return measureInTurn(jobs).map(({ relays, scheme, scale, mean, ci95Low, ci95High }) => ({
    relays,
    scheme,
    mean: scale * mean,
    ci95Low: scale * ci95Low,
    ci95High: scale * ci95High,
    timing: scale === 1 ? "measured" : "extrapolated",
  }));
}

function timeOneSearch({ relays, scheme, inputs }: Point): TimingRow {
  const start = performance.now();
  search(inputs[0], paperStep);
  const mean = (performance.now() - start) / 1000;
  return { relays, scheme, mean, ci95Low: NaN, ci95High: NaN, timing: "measured" };
}

/** What a reader would call for one network: with its checks, and ending in the shares. */
function publicCall(scheme: string): (network: Network) => unknown {
  const ratio = commonRatioOf(scheme);
  const options = { method: scheme as Method };
  return (network) => (ratio ? evaluate(network, ratio) : solve(network, options));
}

/** The exhaustive search with no pruning, so that it visits every point of its grid. */
function search(network: Network, step: number): unknown {
  return solve(network, { method: "exhaustive", step, prune: false });
}
