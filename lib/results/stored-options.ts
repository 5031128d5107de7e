/** An experiment's options as a manifest holds them, and back. docs/formats.md describes the form. */
import type { Experiment, LabelledNetwork, OwnNetworks } from "../experiments/experiment";
import { distinctNames } from "../experiments/scheme-names";
import { checkSampling } from "../model/channel";
import { checkNonEmpty, checkObject, InputError } from "../model/checks";
import type { Network } from "../model/network";
import { applicableDefaults } from "../model/scenario";

/** Stands for a scheme or a fading law of the reader's own, whose code cannot be stored. */
export interface Own {
  own: string;
}

/** A built-in scheme or law, by its name, or the reader's own. */
export type Choice = string | Own;

export interface StoredOptions {
  scenario: { fading?: Choice; [field: string]: unknown };
  over?: { fading?: readonly Choice[]; [field: string]: readonly unknown[] | undefined };
  schemes?: readonly Choice[];
  scheme?: Choice;
  draws: number | typeof ENDLESS_DRAWS;
  seed: number;
  /** The name of the file that holds them. */
  networks?: string;
  [option: string]: unknown;
}

/** What any experiment's options may have. */
export interface GivenOptions extends Experiment, OwnNetworks {
  over?: { fading?: readonly unknown[] };
  schemes?: readonly unknown[];
  scheme?: unknown;
}

/** JSON has no such number. */
export const ENDLESS_DRAWS = "Infinity";

export function isOwn(choice: unknown): choice is Own {
  return typeof choice === "object" && choice !== null && "own" in choice;
}

export function nameOfChoice(choice: Choice): string {
  return isOwn(choice) ? choice.own : choice;
}

/**
 * The options of an experiment that has run, and so has checked them. The paper's defaults are spelt
 * out, so that the manifest can be read without the code.
 */
export function storeOptions(options: GivenOptions, networksFile?: string): StoredOptions {
  const { over, schemes, scheme, networks } = options;
  const { draws, seed } = checkSampling({
    draws: options.draws === Infinity ? undefined : (networks?.length ?? options.draws),
    seed: options.seed,
  });
  return withoutUndefined({
    ...options,
    scenario: storedScenario(options),
    over: over?.fading ? { ...over, fading: choicesOf(over.fading) } : over,
    schemes: schemes && choicesOf(schemes),
    scheme: scheme === undefined ? undefined : choicesOf([scheme])[0],
    draws: options.draws === Infinity ? ENDLESS_DRAWS : draws,
    seed,
    networks: networksFile,
    onProgress: undefined,
    onNote: undefined,
  }) as StoredOptions;
}

function storedScenario({ scenario = {}, over, networks }: GivenOptions): object {
  const given = withoutUndefined(scenario);
  // Beside networks, a default would override what they themselves say.
  const defaults = networks ? {} : applicableDefaults({ ...given, ...over });
  return { ...defaults, ...given, ...(given.fading && { fading: choicesOf([given.fading])[0] }) };
}

/** Anything but a string is the reader's own, and goes by the name that its rows have. */
function choicesOf(items: readonly unknown[]): Choice[] {
  const own = items.filter((item) => typeof item !== "string");
  const names = distinctNames("your own schemes or laws", own);
  return items.map((item) => (typeof item === "string" ? item : { own: names[own.indexOf(item)] }));
}

function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Fields;
}

/** One network on each line. */
export function networksText(networks: readonly (Network | LabelledNetwork)[]): string {
  const lines = networks.map((item) => JSON.stringify("network" in item ? item.network : item));
  return `[\n${lines.join(",\n")}\n]\n`;
}

/** The schemes and the laws that these options run. Where they name none, the default is built in. */
export function choicesIn(stored: StoredOptions): Record<"schemes" | "laws", readonly Choice[]> {
  const { scenario, over, schemes, scheme } = stored;
  checkObject("scenario", scenario);
  return {
    schemes: checkNonEmpty("schemes", schemes ?? [scheme ?? "exact"]),
    laws: checkNonEmpty("over.fading", over?.fading ?? [scenario.fading ?? "rician"]),
  };
}

/** Options to run again, without the reader's own schemes and laws. Undefined if that leaves nothing. */
export function builtInOptions(
  stored: StoredOptions,
  readText: (name: string) => string,
): object | undefined {
  const choices = choicesIn(stored);
  const schemes = choices.schemes.filter((scheme) => !isOwn(scheme));
  const laws = choices.laws.filter((law) => !isOwn(law));
  if (schemes.length === 0 || laws.length === 0) return undefined;
  const { scenario, over, draws, networks } = stored;
  return {
    ...stored,
    draws: draws === ENDLESS_DRAWS ? Infinity : draws,
    ...(stored.schemes && { schemes }),
    // A swept law replaces the scenario's, which may be the reader's own.
    ...(over?.fading && {
      scenario: { ...scenario, fading: laws[0] },
      over: { ...over, fading: laws },
    }),
    ...(networks !== undefined && { networks: parseNetworks(networks, readText(networks)) }),
  };
}

function parseNetworks(name: string, text: string): Network[] {
  try {
    return JSON.parse(text) as Network[];
  } catch {
    throw new InputError(`its ${name} is missing or is not JSON`);
  }
}
