import { checkNumber, InputError, reject } from "../checks";
import type { FadingLaw, FadingSampler } from "./law";
import { nakagami, type NakagamiParameters } from "./nakagami";
import { rayleigh } from "./rayleigh";
import { rician, type RicianParameters } from "./rician";

const none: FadingLaw = { fields: [], sampler: () => () => 1 };
const laws = { rician, none, rayleigh, nakagami };

export interface Fading extends RicianParameters, NakagamiParameters {
  /** A law's name, or your own `(random, hop) => power`. Default "rician". */
  fading?: keyof typeof laws | FadingSampler;
}

export const fadingFields = [
  "fading",
  ...Object.values(laws).flatMap((law): readonly string[] => law.fields),
];
const powerRange = { min: 0, max: Number.MAX_VALUE, allowed: "a finite power of at least 0" };

export function isBuiltInLaw(name: unknown): name is keyof typeof laws {
  return typeof name === "string" && Object.hasOwn(laws, name);
}

export function fadingSampler(scenario: Fading): FadingSampler {
  const { fading = "rician" } = scenario;
  if (typeof fading === "function") {
    if (isBuiltInLaw(fading.name)) reject("fading", "named unlike any built-in law", fading.name);
    return (random, hop) => checkNumber("what fading returns", fading(random, hop), powerRange);
  }
  if (!isBuiltInLaw(fading)) {
    reject("fading", `one of ${Object.keys(laws).join(", ")}, or a function`, fading);
  }
  for (const [name, law] of Object.entries(laws)) {
    const given = law.fields.find((field) => scenario[field] !== undefined);
    if (given === undefined || name === fading) continue;
    // Beside a chosen law another's parameter is harmless, as in a sweep over laws.
    if (scenario.fading === undefined)
      throw new InputError(`${given} needs fading: "${name}"`, given);
    law.sampler(scenario);
  }
  return laws[fading].sampler(scenario);
}
