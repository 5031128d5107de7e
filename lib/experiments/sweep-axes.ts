import { checkFields, checkNonEmpty, InputError } from "../model/checks";
import { scenarioFields, type Scenario } from "../model/scenario";
import { distinctNames } from "./schemes";

/** The values to try for any fields of the scenario. */
export type SweepAxes = { [Field in keyof Scenario]?: readonly NonNullable<Scenario[Field]>[] };

/** The swept fields of a row. A fading law of your own goes by its name. */
export type PointLabel = {
  [Field in keyof Scenario]: Field extends "fading"
    ? Exclude<Scenario[Field], object>
    : Scenario[Field];
};

const MAX_POINTS = 100_000;

export function combinations(over: SweepAxes): Scenario[] {
  checkFields("over", over, scenarioFields);
  let points: Scenario[] = [{}];
  for (const [field, given] of Object.entries<readonly unknown[]>(over)) {
    const values = checkNonEmpty(`over.${field}`, given);
    if (points.length * values.length > MAX_POINTS) {
      throw new InputError(`over must make at most ${MAX_POINTS} combinations`, "over");
    }
    points = points.flatMap((point) => values.map((value) => ({ ...point, [field]: value })));
  }
  return points;
}

/** The axes with names in place of functions, as rows and results folders hold them. */
export function namedAxes(over: SweepAxes): SweepAxes {
  if (!over.fading?.some((law) => typeof law === "function")) return over;
  return { ...over, fading: distinctNames("over.fading", over.fading) as SweepAxes["fading"] };
}
