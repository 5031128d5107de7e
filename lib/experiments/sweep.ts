import type { Network } from "../model/network";
import type { Scenario } from "../model/scenario";
import type { ThroughputUnit } from "../model/units";
import type { Answered } from "./answer-point";
import {
  checkExperiment,
  unitField,
  type CheckedExperiment,
  type Experiment,
  type OwnNetworks,
} from "./experiment";
import { meanQuestion, type DrawDetails, type ThroughputEstimate } from "./mean-question";
import { answerEach } from "./points";
import { distinctNames, isBuiltInScheme } from "./scheme-names";
import { resolveSchemes, type Scheme } from "./schemes";
import type { PointLabel, SweepAxes } from "./sweep-axes";

/** The options of `sweep` and `fixedRateThroughput`. */
export interface SweepOptions extends Experiment, OwnNetworks {
  /** A list of values for each field to sweep. Every combination is run. Default: no field. */
  over?: SweepAxes;
  /** The ways to choose shares that are compared. Default ["exact"]. */
  schemes?: readonly Scheme[];
}

/** The swept fields, and one scheme's throughput there. */
export type SweepRow = PointLabel &
  Answered<ThroughputEstimate & DrawDetails> & {
    /** The scheme's name. A function or a relay of your own goes by its own. */
    scheme: string;
  };

/** A sweep's options as it ran, with the defaults filled in. */
export interface SweepSettings {
  /** What differed from the paper's scenario. */
  scenario: Scenario;
  /** The values of each swept field. */
  over: SweepAxes;
  /** The schemes' names. */
  schemes: string[];
  /** The number of draws at each point, or of your networks. */
  draws: number;
  /** The seed of the draws. */
  seed: number;
  /** The unit of throughput. Only if one was given. */
  unit?: ThroughputUnit;
  /** Your networks. Only if they took the place of draws. */
  networks?: readonly Network[];
}

/** The result of `sweep`. */
export interface Sweep {
  /** All that is needed to run it again. */
  settings: SweepSettings;
  /** One for each combination of the swept fields and each scheme. */
  rows: SweepRow[];
  /**
   * The names of the schemes that were functions. Only where one of them, such as "fixed", is also
   * the name of a built-in scheme.
   */
  ownSchemes?: string[];
}

/**
 * Mean throughput of each scheme at each point. All schemes and points see the same draws.
 *
 * @param options Any of `scenario` (what differs from the paper's), `over` (a list of values for
 * each field to sweep), `schemes`, `draws`, `seed`, `unit`, `networks`, `onProgress` and `onNote`.
 * @example sweep({ over: { sourcePowerDbm: [20, 30, 40] }, schemes: ["exact", "fixed-0.5"] }).rows
 */
export function sweep(options: SweepOptions = {}): Sweep {
  const experiment = checkExperiment("sweep", options, ["over", "schemes", "networks"]);
  const { over = {}, schemes: given = ["exact"] } = options;
  const schemes = resolveSchemes(given);
  const rows = answerEach(experiment, {
    over,
    schemes,
    questions: [meanQuestion((details) => details)],
    toRow: (answer, { label, scheme }) => ({ ...label, scheme, ...answer }),
  });
  const names = schemes.map(({ name }) => name);
  const ownSchemes = distinctNames(
    "schemes",
    given.filter((scheme) => typeof scheme === "function"),
  );
  return {
    settings: settingsOf(experiment, over, names),
    rows,
    ...(ownSchemes.some(isBuiltInScheme) && { ownSchemes }),
  };
}

/** A copy, so that a later change to the caller's objects cannot rewrite what was run. */
function settingsOf(
  experiment: CheckedExperiment,
  over: SweepAxes,
  schemes: string[],
): SweepSettings {
  const { scenario, draws, seed, networks } = experiment;
  return deepCopy({
    scenario,
    over,
    schemes,
    draws,
    seed,
    ...unitField(experiment),
    ...(networks && { networks }),
  });
}

/** structuredClone would refuse a fading law of the reader's own. */
function deepCopy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(deepCopy) as T;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, deepCopy(item)])) as T;
}
