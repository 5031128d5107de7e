import { checkSampling, type Sampling } from "../model/channel";
import { checkChoice, checkFields, checkNonEmpty, checkObject, reject } from "../model/checks";
import type { Network } from "../model/network";
import { checkOnNote, type Noting } from "../model/notes";
import type { Scenario } from "../model/scenario";
import { throughputUnits, type ThroughputUnit } from "../model/units";
import type { HopLaws } from "../quadrature/hop-laws";

/** Called after every draw, and during a search, with the work done and the total, so it should return quickly. */
export type ProgressListener = (done: number, total: number) => void;

/** The options that every Monte Carlo experiment takes. */
export interface Experiment extends Sampling, Noting {
  /**
   * The number of channel realisations. Default 1000, as in the paper. `Infinity` gives the limit of
   * many draws by quadrature, checked to 1e-5, for the optimum and for fixed ratios with equal slots.
   */
  draws?: number;
  /** What differs from the paper's scenario. Default: nothing. */
  scenario?: Scenario;
  /**
   * The unit of every throughput, given or returned: "nat/s", "bit/s" or "bit/s/Hz". Default
   * "nat/s".
   */
  unit?: ThroughputUnit;
  /** Called often with the work done and the total. Default: none. */
  onProgress?: ProgressListener;
}

/** A network as `readChannels` gives it. */
export interface LabelledNetwork {
  /** Its label, which experiments ignore. Default: none. */
  sample?: string;
  /** The gains and the radio. */
  network: Network;
}

export interface OwnNetworks {
  /**
   * Your networks, or the channels of a file, in place of draws. A field that the scenario gives,
   * such as `sourcePowerDbm`, replaces their own. Default: networks drawn from the scenario.
   */
  networks?: readonly (Network | LabelledNetwork)[];
}

export type CheckedExperiment = Experiment &
  Required<Sampling> & { scenario: Scenario; networks?: readonly Network[] };

const commonFields = ["scenario", "draws", "seed", "unit", "onProgress", "onNote"];

/** An experiment that can run on the reader's networks lists "networks" among its own fields. */
export function checkExperiment(
  name: string,
  options: Experiment & OwnNetworks,
  ownFields: string[] = [],
): CheckedExperiment {
  checkFields(`the options of ${name}`, options, [...commonFields, ...ownFields]);
  const { scenario = {}, unit, onProgress, onNote } = options;
  checkObject("scenario", scenario);
  if (unit !== undefined) checkChoice("unit", unit, throughputUnits);
  if (onProgress !== undefined && typeof onProgress !== "function") {
    reject("onProgress", "a function", onProgress);
  }
  checkOnNote(options);
  const sampling =
    options.draws === Infinity
      ? { ...checkSampling({ seed: options.seed }), draws: Infinity }
      : checkSampling(options);
  const experiment = { scenario, unit, onProgress, onNote, ...sampling };
  if (options.networks === undefined) return experiment;

  const networks = Array.from(checkNonEmpty("networks", options.networks), (item, i) => {
    checkObject(`networks[${i}]`, item);
    return "network" in item ? item.network : item;
  });
  if ((options.draws ?? networks.length) !== networks.length) {
    reject("draws", "left out, since networks takes the place of draws", options.draws);
  }
  return { ...experiment, networks, draws: networks.length };
}

/** An experiment at one combination of its swept fields. Its `onProgress` counts this point alone. */
export type Point = CheckedExperiment & {
  /** All points share them, and with them the tables of their fading. */
  hopLaws: HopLaws;
  /** What notes call it, such as "sourcePowerDbm = 20". It is "" if nothing is swept. */
  place: string;
};

export interface Part {
  /** Counted from 0. */
  index: number;
  /** How many equal parts there are. */
  count: number;
  /** What differs from the whole's scenario. */
  changes?: Scenario;
}

/** A part of an experiment, whose progress counts towards that of the whole. */
export function partOf<Whole extends CheckedExperiment>(
  experiment: Whole,
  { index, count, changes }: Part,
): Whole {
  const { scenario, onProgress } = experiment;
  const onPartProgress: ProgressListener = (done, total) =>
    onProgress?.(index * total + done, count * total);
  return {
    ...experiment,
    scenario: { ...scenario, ...changes },
    onProgress: onProgress && onPartProgress,
  };
}

const STEPS_WITHOUT_DRAWS = 1000;

/** Work that is not counted in draws gives its share in the same units, so that the count only rises. */
export function reportProgress({ draws, onProgress }: CheckedExperiment, share: number): void {
  const total = draws < Infinity ? draws : STEPS_WITHOUT_DRAWS;
  onProgress?.(Math.floor(share * total), total);
}

/** A row has a `unit` only if the experiment was given one. Otherwise it is in nat/s. */
export function unitField({ unit }: Experiment): { unit?: ThroughputUnit } {
  return unit === undefined ? {} : { unit };
}
