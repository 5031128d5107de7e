/** Efficiencies that stand apart from the gains: in a variable, a list of relays or a sheet of their own. */
import { inRange } from "../model/checks";
import { efficiencyRange, MAX_RELAYS } from "../model/network";
import { namesEfficiency, suggestsEfficiency, unitOf } from "./headings";
import type { ReadOptions } from "./options";
import type { Source } from "./source";

export interface Efficiencies {
  /** One for all the relays, or one for each. A last one may be the destination's, which needs none. */
  fractions: number[];
  /** Their heading names them, and does not only suggest them. */
  isSure: boolean;
}

export interface EfficiencyBeside extends Efficiencies {
  /** The part of the file that holds them. */
  name: string;
  /** The options that read the gains alone. */
  withoutIt: ReadOptions;
}

/** Below this, an eta above 1 is more likely a path-loss exponent than a percentage. */
const LEAST_PERCENTAGE = 10;

/** Nothing, unless the heading and the numbers both fit. `load` is called only for such a heading. */
export function asEfficiencies(
  heading: string,
  count: number,
  load: () => ArrayLike<number>,
): Efficiencies | undefined {
  const isSure = namesEfficiency(heading);
  if (!(isSure || suggestsEfficiency(heading)) || count === 0 || count > MAX_RELAYS + 1)
    return undefined;
  const numbers = Array.from(load());
  const ofRelays = numbers.slice(0, Math.max(count - 1, 1));
  const least = unitOf(heading) === "%" ? 1 : LEAST_PERCENTAGE;
  const scale = ofRelays.every((value) => value > least) ? 100 : 1;
  if (!ofRelays.every((value) => inRange(value / scale, efficiencyRange))) return undefined;
  return { fractions: numbers.map((value) => value / scale), isSure };
}

export function noteUnread(source: Source, part: string, withIt: ReadOptions): void {
  source.note(`ignoring ${part}. If it holds the relays' efficiencies, give ${source.say(withIt)}`);
}
