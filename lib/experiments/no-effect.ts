/** Notes on swept fields that change nothing, which would otherwise pass for a finding. */
import { idleFadingFields } from "../model/fading";
import { protocolSolver } from "../solvers/protocols";
import type { CheckedExperiment } from "./experiment";
import { takesSweptRatio, type ResolvedScheme } from "./scheme-stages";
import { groupsAlong, type Combination, type SweepAxes } from "./sweep-axes";

type Schemes = readonly ResolvedScheme[];

/** A combination, with one result for each scheme and question. */
type CombinationResults = Combination & { results: readonly { mainValue: number }[] };

/** Results this close, relative to their size, differ only by rounding. */
const ROUNDING = 1e-11;

export function noEffectNotes(
  over: SweepAxes,
  points: readonly CheckedExperiment[],
  schemes: Schemes,
  combinations: readonly CombinationResults[],
): string[] {
  // Results that are all 0 or 1 say nothing of the field: the chain is dead, or no outage was seen.
  const isInformative = combinations.some(({ results }) =>
    results.some(({ mainValue }) => mainValue !== 0 && mainValue !== 1),
  );
  return Object.entries<readonly unknown[]>(over).flatMap(([field, values]) => {
    if (values.length < 2 || !groupsAlong(field, combinations).every(isLevel)) return [];
    const reason = knownReason(field, points, schemes);
    if (!reason && !isInformative) return [];
    return `sweeping ${field} has no effect: ${reason ?? "all of its values gave the same results"}`;
  });
}

/** Whether each scheme gives each question the same answer throughout the group. */
function isLevel(group: readonly CombinationResults[]): boolean {
  const [first] = group;
  return group.every(({ results }) =>
    results.every(({ mainValue }, i) => areEqual(mainValue, first.results[i].mainValue)),
  );
}

function areEqual(value: number, other: number): boolean {
  return Math.abs(value - other) <= ROUNDING * Math.abs(value);
}

function knownReason(
  field: string,
  points: readonly CheckedExperiment[],
  schemes: Schemes,
): string | undefined {
  const scenarios = points.map(({ scenario }) => scenario);
  if (field === "ratio" && !schemes.some(takesSweptRatio)) {
    return `only a scheme such as "${protocolSolver().ratioScheme}", with no number in its name, takes it`;
  }
  if (scenarios.every((scenario) => idleFadingFields(scenario).includes(field))) {
    return "it belongs to another fading law than the scenario's";
  }
  const models = scenarios.map(({ harvester }) => harvester?.model);
  if (field === "efficiency" && models.every((name) => name === "table" || name === "logistic")) {
    return "the harvester's own curve takes its place";
  }
  if (
    field === "carrierHz" &&
    scenarios.every((scenario) => scenario.referenceLossDb !== undefined)
  ) {
    return "referenceLossDb takes the place of the loss that it would set";
  }
  return undefined;
}
