/** The note on a chain that carries nothing, or next to nothing. */
import type { Chain } from "../model/network";
import { paperRule } from "../model/rates";
import { optimalRelaying, type Relaying } from "../model/relaying";
import { whyLittleArrives, whyNothingArrives } from "../model/starvation";
import { dbToLinear, powerRange } from "../model/units";
import { typicalChainOf } from "./chains";
import type { Point } from "./experiment";
import type { Finding, Remarks } from "./question";
import type { ReadyScheme } from "./schemes";

/** Every such note starts like this, so that figures and tables can tell it from other notes. */
export const DEAD_CHAIN = "The chain carries";

/** With fewer living chains than this, a result is about rare luck, and needs explaining. */
const RARELY_ALIVE = 0.05;
/** A long chain can live at its mean gains and still die in almost any fade. */
const SLIGHT_FADE_DB = 3;

const paperOptimum = optimalRelaying(paperRule);

interface Suspect {
  /** The chain at its typical gains. */
  chain: Chain;
  /** What those gains are: "mean" for a scenario, or "median" for the reader's networks. */
  average: "mean" | "median";
  scheme: ReadyScheme;
  /** The share of the chains that carry anything. It is asked for only where that is in doubt. */
  alive(): number;
  /** The point of a sweep, such as "sourcePowerDbm = 20", or "" if there is only one. */
  place: string;
}

/** Gives the note for each finding of a point, or undefined where it needs none. */
export function deadChainExplainer(
  point: Point,
  place: string,
): <Answer extends Remarks>(finding: Finding<Answer>) => string | undefined {
  const chain = typicalChainOf(point);
  const average = point.networks ? "median" : "mean";
  // Many targets can share a scheme, and its note costs the quadrature a pass.
  const notes = new Map<ReadyScheme, string | undefined>();
  return ({ task: { question, scheme }, answer, alive }) => {
    if (question.findsPower) {
      if (question.mainValue(answer) !== Infinity) return undefined;
      return deadChainNote({
        chain: { ...chain, sourcePowerDbm: powerRange.max },
        average,
        scheme,
        // The share is not known at this power. One just above 0 claims only "next to nothing".
        alive: () => Number.MIN_VALUE,
        place: "any source power",
      });
    }
    if (!notes.has(scheme)) {
      notes.set(scheme, deadChainNote({ chain, average, scheme, alive, place }));
    }
    return notes.get(scheme);
  };
}

function deadChainNote(suspect: Suspect): string | undefined {
  const { scheme, place } = suspect;
  if (scheme.isSilent) return undefined;
  const reason = reasonOf(suspect, scheme.relaying ?? paperOptimum);
  if (!reason) return undefined;
  const alive = suspect.alive();
  if (reason.isFatal && alive >= RARELY_ALIVE) return undefined;

  // Where any scheme would die, the note is the same for all, and so is shown once.
  const sharedReason = reasonOf(suspect, paperOptimum);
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
