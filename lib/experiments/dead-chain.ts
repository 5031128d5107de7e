/** The note on a chain that carries nothing, or next to nothing. */
import type { Chain } from "../model/network";
import { paperRule } from "../model/rates";
import { optimalRelaying, type Relaying } from "../model/relaying";
import { whyLittleArrives, whyNothingArrives } from "../model/starvation";
import { dbToLinear } from "../model/units";
import type { NamedScheme } from "./schemes";

/** Every such note starts like this, so that figures and tables can tell it from other notes. */
export const DEAD_CHAIN = "The chain carries";

/** With fewer living chains than this, a result is about rare luck, and needs explaining. */
const RARELY_ALIVE = 0.05;
/** A long chain can live at its mean gains and still die in almost any fade. */
const SLIGHT_FADE_DB = 3;

const bestRelaying = optimalRelaying(paperRule);

export interface Suspect {
  /** The chain at its typical gains. */
  chain: Chain;
  /** What those gains are: "mean" for a scenario, or "median" for the reader's networks. */
  average: "mean" | "median";
  scheme: NamedScheme;
  /** The share of the chains that carry anything. It is asked for only where that is in doubt. */
  alive(): number;
  /** The point of a sweep, such as "sourcePowerDbm = 20", or "" if there is only one. */
  place: string;
}

export function deadChainNote(suspect: Suspect): string | undefined {
  const { scheme, place } = suspect;
  if (scheme.isSilent) return undefined;
  const reason = reasonOf(suspect, scheme.relaying ?? bestRelaying);
  if (!reason) return undefined;
  const alive = suspect.alive();
  if (reason.isFatal && alive >= RARELY_ALIVE) return undefined;

  // Where any scheme would die, the note is the same for all, and so is shown once.
  const sharedReason = reasonOf(suspect, bestRelaying);
  const isShared = sharedReason?.text === reason.text || (sharedReason?.isFatal && scheme.isFixed);
  const where = [isShared ? "" : ` under "${scheme.name}"`, place && ` at ${place}`].join("");
  const { text } = isShared && sharedReason ? sharedReason : reason;
  return `${DEAD_CHAIN} ${alive === 0 ? "nothing" : "next to nothing"}${where}. ${text}.`;
}

function reasonOf(
  { chain, average }: Suspect,
  relaying: Relaying,
): { text: string; isFatal: boolean } | undefined {
  const atAverage = `At the ${average} gains`;
  const fatal = whyNothingArrives(chain, relaying);
  if (fatal) return { text: `${atAverage}, ${fatal}`, isFatal: true };

  const feeble = whyLittleArrives(chain, relaying);
  if (feeble) return { text: `${atAverage}, ${feeble}`, isFatal: false };

  const gains = chain.gains.map((gain) => gain * dbToLinear(-SLIGHT_FADE_DB));
  const inFade = whyNothingArrives({ ...chain, gains }, relaying);
  if (!inFade) return undefined;
  return {
    text: `With each gain ${SLIGHT_FADE_DB} dB below its ${average}, ${inFade}`,
    isFatal: true,
  };
}
