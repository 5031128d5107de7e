/**
 * The `parameters` of a sweep's manifest. They are the stored options without the seed, and with
 * plain names for the reader's own schemes and laws.
 */
import { isBuiltInScheme, isReservedName } from "../experiments/scheme-names";
import { checkNonEmpty } from "../model/checks";
import { isBuiltInLaw } from "../model/fading";
import type { Manifest } from "./manifest";
import { choicesIn, nameOfChoice, type Choice, type StoredOptions } from "./stored-options";

export function sweepParameters(stored: StoredOptions, ownSchemes: readonly string[]): object {
  const builtIn = choicesIn(stored).schemes.map(nameOfChoice).filter(isBuiltInScheme);
  return {
    ...withLaws(stored, nameOfChoice),
    seed: undefined,
    // Only where a name leaves open whether the scheme is built in or the reader's.
    ...(!builtIn.every(isReservedName) && {
      builtInSchemes: builtIn.filter((name) => !ownSchemes.includes(name)),
    }),
  };
}

export function optionsOfSweep({ parameters, seed }: Manifest): StoredOptions {
  const { builtInSchemes, ...stored } = parameters as StoredOptions;
  const listed = Array.isArray(builtInSchemes) ? builtInSchemes : [];
  const schemes = checkNonEmpty("parameters.schemes", stored.schemes)
    .map(String)
    .map((name) => (isReservedName(name) || listed.includes(name) ? name : { own: name }));
  const options = withLaws(stored, (law) => (isBuiltInLaw(law) ? law : { own: String(law) }));
  return { ...options, schemes, seed };
}

function withLaws(stored: StoredOptions, change: (law: Choice) => Choice): StoredOptions {
  const { laws } = choicesIn(stored);
  const { scenario, over } = stored;
  return {
    ...stored,
    scenario: scenario.fading ? { ...scenario, fading: change(scenario.fading) } : scenario,
    over: over?.fading ? { ...over, fading: laws.map(change) } : over,
  };
}
