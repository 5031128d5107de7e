import { between, checkEach, checkFields, checkNonEmpty, InputError } from "../model/checks";
import { scenarioFields, type Scenario } from "../model/scenario";
import { distinctNames } from "./scheme-names";

/** The values to try for any fields of the scenario, and for the common ratio. */
export type SweepAxes = { [Field in keyof Scenario]?: readonly NonNullable<Scenario[Field]>[] } & {
  /**
   * Values of θ, from 0 to 1, for the schemes "fixed" and "splitting", and required with them. Any
   * other scheme has the same row at each value.
   */
  ratio?: readonly number[];
};

/** The swept fields of a row. A fading law of your own goes by its name. */
export type PointLabel = {
  [Field in keyof Scenario]: Field extends "fading"
    ? Exclude<Scenario[Field], object>
    : Scenario[Field];
} & {
  /** θ of every relay, from 0 to 1. Only where `ratio` is swept. */
  ratio?: number;
};

/** The axes taken apart into what changes the scenario and what changes a scheme. */
export interface SweepPlan {
  /** The changes to the scenario: every combination of the axes other than `ratio`. */
  scenarios: Scenario[];
  ratios?: readonly number[];
  /** Every combination of all axes, the last axis changing fastest. */
  combinations: { label: PointLabel; scenarioIndex: number; ratioIndex: number }[];
}

const MAX_COMBINATIONS = 100_000;

export function sweepPlan(over: SweepAxes): SweepPlan {
  checkFields("over", over, [...scenarioFields, "ratio"]);
  const { ratio: ratios, ...scenarioAxes } = over;
  const scenarios = combinationsOf(scenarioAxes);
  const labels = combinationsOf(namedAxes(over)) as PointLabel[];
  if (ratios) checkEach("over.ratio", ratios, between(0, 1));
  const ratioCount = ratios?.length ?? 1;
  const stride = strideOf(over, "ratio");
  // The index of the scenario is that of the combination, with the ratio's digit taken out.
  const combinations = labels.map((label, i) => ({
    label,
    scenarioIndex: Math.floor(i / (stride * ratioCount)) * stride + (i % stride),
    ratioIndex: Math.floor(i / stride) % ratioCount,
  }));
  return { scenarios, ratios, combinations };
}

/** The swept values that a note can name, such as "relays = 3, sourcePowerDbm = 20". */
export function describePlace(changes: Scenario): string {
  return Object.entries(changes)
    .flatMap(([field, value]) => {
      const shown = value?.name ?? value;
      return typeof shown === "object" && !Array.isArray(shown) ? [] : `${field} = ${shown}`;
    })
    .join(", ")
    .replace(/(?<=[ ,])-(?=\d)/g, "−");
}

/** How many combinations pass before a field takes its next value. */
export function strideOf(over: SweepAxes, field: string): number {
  const later = Object.values<readonly unknown[]>(over).slice(Object.keys(over).indexOf(field) + 1);
  return later.reduce((product, values) => product * values.length, 1);
}

function combinationsOf(over: SweepAxes): Scenario[] {
  let combinations: Scenario[] = [{}];
  for (const [field, given] of Object.entries<readonly unknown[]>(over)) {
    const values = checkNonEmpty(`over.${field}`, given);
    if (combinations.length * values.length > MAX_COMBINATIONS) {
      throw new InputError(`over must make at most ${MAX_COMBINATIONS} combinations`, "over");
    }
    combinations = combinations.flatMap((earlier) =>
      values.map((value) => ({ ...earlier, [field]: value })),
    );
  }
  return combinations;
}

/** The axes with names in place of the reader's own laws, as rows and results folders hold them. */
export function namedAxes(over: SweepAxes): SweepAxes {
  if (!over.fading?.some((law) => typeof law !== "string")) return over;
  return { ...over, fading: distinctNames("over.fading", over.fading) as SweepAxes["fading"] };
}
