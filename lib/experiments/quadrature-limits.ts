/** What `draws: Infinity` refuses, with the reason and the way that works. */
import { InputError } from "../model/checks";
import { gainRange } from "../model/network";
import { estimationErrorDbOf } from "../model/scenario";
import type { Route } from "../quadrature/route";
import type { CheckedExperiment } from "./experiment";
import type { NamedScheme } from "./schemes";

const USE_DRAWS = "Give a number of draws";

/** Why the quadrature does not apply to this kind of experiment, if it does not. */
export function obstacleOf(
  { scenario, networks }: CheckedExperiment,
  scheme: NamedScheme,
): InputError | undefined {
  if (networks)
    return refusal("needs a fading law, and your networks have none", "Leave draws out");
  if (typeof scenario.fading === "function") {
    const advice = `${USE_DRAWS}, or choose a built-in law`;
    return refusal("needs the density of the fading, and a function only draws it", advice);
  }
  if (estimationErrorDbOf(scenario) > 0) {
    const reason = "with estimationErrorDb a relay's share depends on the other hops' errors";
    return refusal(`follows one relay at a time, but ${reason}`);
  }
  return scheme.relaying ? undefined : ruleless(scheme);
}

export function ruleless({ name }: NamedScheme): InputError {
  return refusal(
    `cannot follow the scheme "${name}", whose relays do not each keep to a known rule`,
    `${USE_DRAWS}, or use "exact" for the optimum, fixed ratios, or a relay { name, send }`,
  );
}

/**
 * Draws cut a gain at its limit, and the quadrature does not, so it refuses where that would
 * matter. For an outage (`power` 0) what matters is the chance of a cut. For a mean (`power` 1) it
 * is the share of the mean gain that comes from above the limit.
 */
export function refuseCuts({ chain, laws }: Route, power: 0 | 1, allowed: number): void {
  const { max } = gainRange(chain.allowGainAboveOne);
  const shares = laws.map(
    (law, k) => law?.downTo(1).shareAbove(Math.log(max / chain.gains[k]), power) ?? 0,
  );
  if (shares.reduce((sum, share) => sum + share) <= allowed) return;
  const hop = shares.indexOf(Math.max(...shares)) + 1;
  throw refusal(
    `cannot cut gains at ${max} as draws do, and hop ${hop} passes that often enough to matter`,
    chain.allowGainAboveOne ? USE_DRAWS : `${USE_DRAWS}, or set allowGainAboveOne: true`,
  );
}

export function refusal(reason: string, advice = USE_DRAWS): InputError {
  return new InputError(`draws: Infinity ${reason}. ${advice}`, "draws");
}
