/** The options of each method. One entry has a setting's meaning, its default and its check. */
import {
  between,
  checkChoice,
  checkFields,
  checkNumber,
  openUnitInterval,
  optionalFlag,
  wholeNumber,
  type Range,
} from "../model/checks";

export interface Setting<Value> {
  /** The value where the caller gives none. */
  default: Value;
  /** Gives back a value that is allowed, and throws for any other. */
  check(field: string, given: unknown): Value;
}

/** A value for each setting of a table. */
export type ValuesOf<Table> = {
  [Field in keyof Table]: Table[Field] extends Setting<infer Value> ? Value : never;
};

export type SettingsTable<Values> = { [Field in keyof Values]: Setting<Values[Field]> };

function numeric(fallback: number, range: Range): Setting<number> {
  return { default: fallback, check: (field, given) => checkNumber(field, given, range) };
}

function flag(fallback: boolean): Setting<boolean> {
  return { default: fallback, check: (field, given) => optionalFlag(field, given, fallback) };
}

/** The first choice is the default. */
function choice<Name extends string>(...choices: Name[]): Setting<Name> {
  return { default: choices[0], check: (field, given) => checkChoice(field, given, choices) };
}

const weightRange = between(1e-12, 1e12);
const growthRange = between(1.001, 1e12);
const stepSizeRange = between(1e-12, 100);
const countRange = wholeNumber(1, 1e6);

/** The defaults are those of the paper's Section 6; the step limit is ours. */
export const barrierSettings = {
  /** t_0, the first weight of the objective against the barrier. Default 1. */
  initialT: numeric(1, weightRange),
  /** μ, the factor on t after each outer iteration. Default 10. */
  mu: numeric(10, growthRange),
  /** ε_o: the outer loop ends when (2K + 1)/t is below it. Default 1e-6. */
  outerTolerance: numeric(1e-6, openUnitInterval),
  /** ε_i: the inner loop ends when λ²/2 is below it. Default 1e-4. */
  innerTolerance: numeric(1e-4, openUnitInterval),
  /** α at the start of each line search. Default 1. */
  initialStepSize: numeric(1, stepSizeRange),
  /** β, the factor on α after a step that is refused. Default 0.5. */
  stepShrink: numeric(0.5, openUnitInterval),
  /** c, the share of the predicted decrease that a step must achieve. Default 1e-4. */
  armijoFraction: numeric(1e-4, openUnitInterval),
  /** The most Newton steps, over all outer iterations. Default 1000. */
  maxNewtonSteps: numeric(1000, countRange),
  /** Whether the solution records every step. Default false. */
  trace: flag(false),
};

export const penaltySettings = {
  /** ρ, the weight of the penalty, at the start. Default 1. */
  initialPenalty: numeric(1, weightRange),
  /** The factor on ρ after each outer iteration. Default 100. */
  penaltyGrowth: numeric(100, growthRange),
  /** The largest violation of a constraint at which to stop. Default 1e-6. */
  tolerance: numeric(1e-6, openUnitInterval),
  /** The most Newton steps, over all outer iterations. Default 2000. */
  maxNewtonSteps: numeric(2000, countRange),
  /** Whether the solution records every step. Default false. */
  trace: flag(false),
};

export const dualSettings = {
  /** The distance in which the multipliers are projected onto the simplex. Default "entropic". */
  projection: choice("entropic", "euclidean"),
  /** The length of the first step. Default 1. */
  initialStepSize: numeric(1, stepSizeRange),
  /** The duality gap at which to stop. Default 1e-6. */
  tolerance: numeric(1e-6, openUnitInterval),
  /** The most steps. Default 5000. */
  maxIterations: numeric(5000, countRange),
  /** Whether the solution records every step. Default false. */
  trace: flag(false),
};

export const exhaustiveSettings = {
  /** The grid is step, 2·step, … below 1. Default 0.01. */
  step: numeric(0.01, between(1e-6, 0.5)),
  /** Whether to skip points that provably cannot win. The answer is the same. Default true. */
  prune: flag(true),
};

export type BarrierSettings = ValuesOf<typeof barrierSettings>;
export type PenaltySettings = ValuesOf<typeof penaltySettings>;
export type DualSettings = ValuesOf<typeof dualSettings>;
export type ExhaustiveSettings = ValuesOf<typeof exhaustiveSettings>;

/** The defaults, overlaid with the options that the caller gave and that passed their checks. */
export function settingsFrom<Values>(
  method: string,
  table: SettingsTable<Values>,
  options: object = {},
): Values {
  const fields = Object.keys(table) as (keyof Values & string)[];
  checkFields(`the options of method "${method}"`, options, ["method", ...fields]);
  const values = {} as Values;
  for (const field of fields) {
    const given = (options as Partial<Values>)[field];
    values[field] = given === undefined ? table[field].default : table[field].check(field, given);
  }
  return values;
}

export const barrierDefaults: BarrierSettings = settingsFrom("barrier", barrierSettings);
export const exhaustiveDefaults: ExhaustiveSettings = settingsFrom(
  "exhaustive",
  exhaustiveSettings,
);
