/** What `draws: Infinity` refuses, with the reason and the way that works. */
import { InputError } from "../model/checks";
import { estimationErrorDbOf } from "../model/scenario";
import type { CheckedExperiment } from "./experiment";
import type { ReadyScheme } from "./scheme-stages";

/** An error that a number of draws would avoid. */
export class QuadratureRefusal extends InputError {}

const USE_DRAWS = "Give a number of draws";

/** Why the quadrature does not apply to this kind of experiment, if it does not. */
export function obstacleOf(
  { scenario, networks }: CheckedExperiment,
  scheme: ReadyScheme,
): InputError | undefined {
  if (networks)
    return refusal("needs a fading law, and your networks have none", "Leave draws out");
  if (typeof scenario.fading === "function") {
    const advice = `${USE_DRAWS}, or a built-in law, or fading: { name, density }`;
    return refusal("needs the density of the fading, and a function only draws it", advice);
  }
  if (estimationErrorDbOf(scenario) > 0) {
    const reason = "with estimationErrorDb a relay's share depends on the other hops' errors";
    return refusal(`follows one relay at a time, but ${reason}`);
  }
  return scheme.relaying ? undefined : noRuleRefusal(scheme);
}

export function noRuleRefusal({ name }: ReadyScheme): InputError {
  return refusal(
    `cannot follow the scheme "${name}", whose relays do not each keep to a known rule`,
    `${USE_DRAWS}, or use "exact" for the optimum, fixed ratios, or a relay { name, send }`,
  );
}

export function refusal(reason: string, advice = USE_DRAWS): InputError {
  return new QuadratureRefusal(`draws: Infinity ${reason}. ${advice}`, "draws");
}
