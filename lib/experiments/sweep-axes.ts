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

/** One value for each swept field. */
export interface Combination {
  /** Where each value stands in its field's list. */
  positions: Positions;
  label: PointLabel;
  /** The values that belong to the scenario, which are all but the ratio. */
  changes: Scenario;
  ratio?: number;
}

type Positions = Record<string, number>;

const MAX_COMBINATIONS = 100_000;
/** Before a number, and not within one such as 1e-9. */
const HYPHEN_AS_MINUS = /(?<=[ ,])-(?=\d)/g;

/** Every combination of the axes, with the last axis changing fastest. */
export function combinationsOf(over: SweepAxes): Combination[] {
  checkFields("over", over, [...scenarioFields, "ratio"]);
  const allPositions = allPositionsIn(over);
  if (over.ratio) checkEach("over.ratio", over.ratio, between(0, 1));
  const named = namedAxes(over);
  return allPositions.map((positions) => {
    const { ratio, ...changes } = valuesAt(over, positions);
    return { positions, label: valuesAt(named, positions) as PointLabel, changes, ratio };
  });
}

/** Puts together the combinations that differ only in this field. */
export function groupsAlong<Item extends Combination>(
  field: string,
  combinations: readonly Item[],
): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const combination of combinations) {
    const keyIgnoringField = Object.values({ ...combination.positions, [field]: 0 }).join();
    if (!groups.has(keyIgnoringField)) groups.set(keyIgnoringField, []);
    groups.get(keyIgnoringField)!.push(combination);
  }
  return [...groups.values()];
}

/** The swept values that a note can name, such as "relays = 3, sourcePowerDbm = 20". */
export function describePlace(changes: Scenario): string {
  const settings = Object.entries(changes).flatMap(([field, value]) => {
    const shown = value?.name ?? value;
    const isTooLong = typeof shown === "object" && !Array.isArray(shown); // as a harvester is
    return isTooLong ? [] : `${field} = ${shown}`;
  });
  return settings.join(", ").replace(HYPHEN_AS_MINUS, "−");
}

function allPositionsIn(over: SweepAxes): Positions[] {
  let all: Positions[] = [{}];
  for (const [field, given] of Object.entries<readonly unknown[]>(over)) {
    const values = checkNonEmpty(`over.${field}`, given);
    if (all.length * values.length > MAX_COMBINATIONS) {
      throw new InputError(`over must make at most ${MAX_COMBINATIONS} combinations`, "over");
    }
    all = all.flatMap((earlier) =>
      values.map((_, position) => ({ ...earlier, [field]: position })),
    );
  }
  return all;
}

function valuesAt(over: SweepAxes, positions: Positions): Scenario & { ratio?: number } {
  const axes = Object.entries<readonly unknown[]>(over);
  return Object.fromEntries(axes.map(([field, values]) => [field, values[positions[field]]]));
}

/** The axes with names in place of the reader's own laws, as rows and results folders hold them. */
export function namedAxes(over: SweepAxes): SweepAxes {
  if (!over.fading?.some((law) => typeof law !== "string")) return over;
  return { ...over, fading: distinctNames("over.fading", over.fading) as SweepAxes["fading"] };
}
