import { checkByHop } from "../by-hop";
import { InputError, reject } from "../checks";
import type { FadingLaw, FadingSampler, HopFading, LawParameter } from "./law";
import { nakagami } from "./nakagami";
import { lawOfDensity, lawOfSampler, type OwnFadingLaw } from "./own";
import { rayleigh } from "./rayleigh";
import { rician } from "./rician";

const none: FadingLaw = { parameters: {}, forHop: () => ({ draw: () => 1, isLogConcave: true }) };

/**
 * An entry here is a value of `fading`, and its parameters are fields of every scenario. Each has
 * unit mean power.
 */
export const builtInLaws = { rician, none, rayleigh, nakagami };

type LawName = keyof typeof builtInLaws;
type FieldsOf<Law> = Law extends FadingLaw<infer Fields> ? Fields : never;
/**
 * The fields of all laws together. TypeScript infers this intersection from the parameter of one
 * function that stands for every law's.
 */
type LawFields = {
  [Name in LawName]: (fields: FieldsOf<(typeof builtInLaws)[Name]>) => void;
} extends { [name: string]: (fields: infer All) => void }
  ? All
  : never;

export interface Fading extends LawFields {
  /**
   * How each hop's gain varies about its mean: "rician", "rayleigh", "nakagami", "none", or a law of
   * your own, `{ name, density }`. For draws alone it may also be `(random, hop) => factor`, with
   * hops counted from 1. Default "rician".
   */
  fading?: LawName | OwnFadingLaw | FadingSampler;
}

/** The parameters of all laws, by their fields. */
export const lawParameters: Record<string, LawParameter> = Object.assign(
  {},
  ...Object.values(builtInLaws).map((law) => law.parameters),
);
export const fadingFields = ["fading", ...Object.keys(lawParameters)];

/** A mean this close to 1 is 1 but for a rounded constant in the density. */
const UNIT_MEAN_TOLERANCE = 1e-3;

export function isBuiltInLaw(name: unknown): name is LawName {
  return typeof name === "string" && Object.hasOwn(builtInLaws, name);
}

/** A function may have no name. */
function fadingName(fading: Fading["fading"] = "rician"): string {
  return typeof fading === "string" ? fading : fading.name;
}

/** The parameters of other laws, which have no effect under the scenario's own. */
export function idleFadingFields({ fading = "rician" }: Fading): string[] {
  const used = isBuiltInLaw(fading) ? builtInLaws[fading].parameters : {};
  return Object.keys(lawParameters).filter((field) => !(field in used));
}

/** The scenario's law, and the values of each of its parameters at every hop. */
interface CheckedFading {
  law: FadingLaw<Record<string, unknown>>;
  lists: { field: string; values: readonly number[] }[];
}

export function checkFading(scenario: Fading, hops: number): CheckedFading {
  const law = lawOf(scenario, hops) as CheckedFading["law"];
  // Released programs may give a function beside the parameters of any law.
  if (typeof scenario.fading !== "function") checkIdleFields(scenario, hops);
  const lists = Object.keys(law.parameters).map((field) => ({
    field,
    values: parameterByHop(scenario, field, hops),
  }));
  return { law, lists };
}

/** Each hop's fading. */
export function fadingByHop(scenario: Fading, hops: number): HopFading[] {
  const { law, lists } = checkFading(scenario, hops);
  return Array.from({ length: hops }, (_, k) =>
    law.forHop(Object.fromEntries(lists.map(({ field, values }) => [field, values[k]])), k),
  );
}

/** Warns of a law of the reader's whose mean is not 1, since it then also moves the mean gain. */
export function fadingNotes(scenario: Fading, hops: number): string[] {
  const means = fadingByHop(scenario, hops).map(({ mean = 1 }) => mean);
  const name = JSON.stringify(fadingName(scenario.fading));
  const isAlike = means.every((mean) => mean === means[0]);
  return (isAlike ? [means[0]] : means).flatMap((mean, k) => {
    if (Math.abs(mean - 1) <= UNIT_MEAN_TOLERANCE) return [];
    const law = `the fading law ${name}${isAlike ? "" : ` on hop ${k + 1}`}`;
    if (mean === Infinity) return `${law} has no finite mean. It is used as it is`;
    const shift = `${mean > 1 ? "raises" : "lowers"} the mean gain by ${Math.abs(10 * Math.log10(mean)).toPrecision(3)} dB`;
    return `${law} has the mean ${Number(mean.toPrecision(4))}, not 1. It is used as it is, which ${shift}`;
  });
}

/** The one door for a built-in law's name and for a law of the reader's. */
function lawOf({ fading = "rician" }: Fading, hops: number): FadingLaw {
  if (isBuiltInLaw(fading)) return builtInLaws[fading];
  const isObject = typeof fading === "object" && fading !== null && !Array.isArray(fading);
  if (!isObject && typeof fading !== "function") {
    const names = Object.keys(builtInLaws).join(", ");
    reject("fading", `one of ${names}, or { name, density }, or a function`, fading);
  }
  if (isBuiltInLaw(fading.name)) reject("fading", "named unlike any built-in law", fading.name);
  return typeof fading === "function" ? lawOfSampler(fading) : lawOfDensity(fading, hops);
}

function parameterByHop(scenario: Fading, field: string, hops: number): readonly number[] {
  const { range, default: fallback } = lawParameters[field];
  const given = scenario[field as keyof Fading];
  return checkByHop(field, given === undefined ? fallback : given, hops, range);
}

/** Beside a chosen law another's parameter is harmless, as in a sweep over laws, if it is valid. */
function checkIdleFields(scenario: Fading, hops: number): void {
  for (const field of idleFadingFields(scenario)) {
    const given = scenario[field as keyof Fading];
    if (given === undefined) continue;
    if (scenario.fading === undefined) {
      const owner = Object.entries(builtInLaws).find(([, law]) => field in law.parameters)?.[0];
      throw new InputError(`${field} needs fading: "${owner}"`, field);
    }
    checkByHop(field, given, hops, lawParameters[field].range);
  }
}
