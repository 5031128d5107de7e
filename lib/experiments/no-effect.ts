/** Notes on swept fields that change nothing, which would otherwise pass for a finding. */
import { idleFadingFields } from "../model/fading";
import { protocolSolver } from "../solvers/protocols";
import type { CheckedExperiment } from "./experiment";
import { takesSweptRatio, type ResolvedScheme } from "./schemes";
import { strideOf, type SweepAxes } from "./sweep-axes";

type Schemes = readonly ResolvedScheme[];

/** Results this close, relative to their size, differ only by rounding. */
const ROUNDING = 1e-11;

/** `results` has a list for each combination of `over`, in order. */
export function noEffectNotes(
  over: SweepAxes,
  points: readonly CheckedExperiment[],
  schemes: Schemes,
  results: readonly number[][],
): string[] {
  // Results that are all 0 or 1 say nothing of the field: the chain is dead, or no outage was seen.
  const informative = results.some((row) => row.some((value) => value !== 0 && value !== 1));
  return Object.entries<readonly unknown[]>(over).flatMap(([field, { length }]) => {
    if (length < 2 || !isLevel(results, strideOf(over, field), length)) return [];
    const reason = knownReason(field, points, schemes);
    if (!reason && !informative) return [];
    return `sweeping ${field} has no effect: ${reason ?? "all of its values gave the same results"}`;
  });
}

/** Whether no result changes along an axis of `length` values that lie `stride` combinations apart. */
function isLevel(results: readonly number[][], stride: number, length: number): boolean {
  return results.every((row, i) => {
    const atFirstValue = results[i - (Math.floor(i / stride) % length) * stride];
    return row.every((value, j) => Math.abs(value - atFirstValue[j]) <= ROUNDING * Math.abs(value));
  });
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
