/** A notebook refuses what it cannot follow straight after its parameters cell, and not midway. */
import { sweep, type SweepOptions } from "../experiments/sweep";
import { checkChoice, checkFields, InputError } from "../model/checks";
import { hopCountOf, meanNetwork, paperScenario, type Scenario } from "../model/scenario";
import { withEqualHops } from "./with-relays";

/** A kind of parameter that some notebook cannot follow. */
export type ParameterKind =
  | "real relays"
  | "normalised channels"
  | "estimated gains"
  | "lists"
  | "another number of relays"
  | "a law without a density"
  | "draws: Infinity";

export interface NotebookLimits {
  /** What the notebook cannot follow. Default: nothing. */
  refuses?: readonly ParameterKind[];
  /** The most demanding changes that its cells make to the scenario. Default: none. */
  alsoTries?: readonly Scenario[];
}

interface Refusal {
  /** The first parameter of this kind that the reader has set, if any. */
  find(scenario: Scenario, draws?: number): string | undefined;
  /** Follows "This notebook". */
  reason: string;
  advice: string;
}

const refusals: Record<ParameterKind, Refusal> = {
  "real relays": {
    find: ({ harvester, circuitPowerDbm, minDecodeShare }) =>
      firstTrue({
        harvester: harvester !== undefined && harvester.model !== "linear",
        circuitPowerDbm: circuitPowerDbm !== undefined,
        minDecodeShare: Boolean(minDecodeShare),
      }),
    reason: "needs the paper's ideal relays",
    advice: "Leave it out here, and set it in notebook 10 or 12",
  },
  "normalised channels": {
    find: ({ meanGains, sourceSnrDb }) =>
      firstTrue({ meanGains: meanGains !== undefined, sourceSnrDb: sourceSnrDb !== undefined }),
    reason: "works in metres and watts",
    advice: "Give totalDistanceM and sourcePowerDbm here, or copy notebook 11's standard figure",
  },
  "estimated gains": {
    find: ({ estimationErrorDb }) => firstTrue({ estimationErrorDb: Boolean(estimationErrorDb) }),
    reason: "takes the gains as known",
    advice: "Leave it out here, and set it in notebook 10 or 12",
  },
  lists: {
    find: (scenario) => Object.entries(scenario).find(([, value]) => Array.isArray(value))?.[0],
    reason: "varies the number of relays, so it needs equal hops",
    advice: "Give one value for all hops (as a length, totalDistanceM), or use notebook 10",
  },
  "another number of relays": {
    find: (scenario) =>
      hopCountOf(scenario) === paperScenario.relays + 1 ? undefined : fieldForRelays(scenario),
    reason: "chooses the number of relays itself",
    advice: "Describe a chain of two relays here, or use notebook 10",
  },
  "a law without a density": {
    find: ({ fading }) => firstTrue({ fading: typeof fading === "function" }),
    reason: "integrates over the fading, and a function only draws it",
    advice: "Give a built-in law, or a name and a density as notebook 10 does",
  },
  "draws: Infinity": {
    find: (_, draws) => firstTrue({ draws: draws === Infinity }),
    reason: "needs single draws, and Infinity makes none",
    advice: "Give a number such as 1000 here. Notebooks 4, 10 and 11 take Infinity",
  },
};

/**
 * Throws an error, with the parameter's name and the way that works, if a notebook's `scenario`,
 * `draws`, `seed` or `schemes` are wrong, or beyond its limits.
 *
 * @example checkParameters({ scenario: { relays: 3 }, draws: 100 }, { refuses: ["real relays"] })
 */
export function checkParameters(parameters: SweepOptions, limits: NotebookLimits = {}): void {
  checkFields("the limits of checkParameters", limits, ["refuses", "alsoTries"]);
  const { scenario = {}, draws } = parameters;
  const { refuses = [], alsoTries = [] } = limits;
  for (const kind of refuses) {
    checkChoice("refuses", kind, Object.keys(refusals));
    const { find, reason, advice } = refusals[kind];
    const field = find(scenario, draws);
    if (field) throw new InputError(`${field}: this notebook ${reason}. ${advice}`, field);
  }
  if (hopCountOf(scenario) === 1) {
    const field = fieldForRelays(scenario);
    const advice = "Give at least one. Notebook 13 has the direct link";
    throw new InputError(`${field}: this notebook is about relays. ${advice}`, field);
  }
  // The library's own checks come with an experiment, so we run a small one.
  const fewDraws = Number.isInteger(draws) ? Math.min(Number(draws), 2) : draws;
  sweep({ ...parameters, draws: fewDraws ?? 2, onNote: () => undefined });
  for (const change of alsoTries) checkChange(scenario, change);
}

/** A valid scenario fails a change where its hops become so short or strong that they amplify. */
function checkChange(scenario: Scenario, change: Scenario): void {
  try {
    meanNetwork({ ...withEqualHops(scenario), ...change });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const tried = Object.entries(change).map(([field, value]) => `${field}: ${value}`);
    throw new InputError(
      `This notebook also tries ${tried.join(" and ")}, where ${error.message}. ` +
        "Raise totalDistanceM, lower antennaGainDbi, or add allowGainAboveOne: true",
      error.field,
    );
  }
}

function firstTrue(fields: Record<string, boolean>): string | undefined {
  return Object.keys(fields).find((field) => fields[field]);
}

function fieldForRelays({ relays, hopDistancesM }: Scenario): string {
  if (relays !== undefined) return "relays";
  return hopDistancesM ? "hopDistancesM" : "meanGains";
}
