/** The note on a chain that carries nothing, or next to nothing. */
import type { Chain } from "../model/network";
import { paperRule } from "../model/rates";
import { optimalRelaying, type Relaying } from "../model/relaying";
import { whyLittleArrives, whyNothingArrives } from "../model/starvation";
import { dbToLinear, powerRange } from "../model/units";
import { typicalChainOf } from "./chains";
import type { Point } from "./experiment";
import type { Finding, Remarks } from "./question";
import type { ReadyScheme } from "./scheme-stages";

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
}

interface Reason {
  text: string;
  /** True if nothing arrives at the gains that `text` names, and false if very little does. */
  isFatal: boolean;
}

/** Gives the note for each finding of a point, or undefined where it needs none. */
export function deadChainExplainer(
  point: Point,
): <Answer extends Remarks>(finding: Finding<Answer>) => string | undefined {
  const chain = typicalChainOf(point);
  const average = point.networks ? "median" : "mean";
  // Many targets can share a scheme, and its note costs the quadrature a pass.
  const notes = new Map<ReadyScheme, string | undefined>();
  return ({ task: { question, scheme }, answer, alive }) => {
    const suspect: Suspect = { chain, average, scheme };
    if (question.findsPower) {
      const isOutOfReach = question.mainValue(answer) === Infinity;
      return isOutOfReach ? noteAtAnyPower(suspect) : undefined;
    }
    if (!notes.has(scheme)) notes.set(scheme, noteAtPoint(suspect, alive, point.place));
    return notes.get(scheme);
  };
}

/** `alive` gives the share of the chains that carry anything. It is called only if that is in doubt. */
function noteAtPoint(
  suspect: Suspect,
  alive: () => number | undefined,
  place: string,
): string | undefined {
  const reason = ownReasonOf(suspect);
  if (!reason) return undefined;
  const aliveShare = alive();
  const isRefutedByLivingChains =
    reason.isFatal && aliveShare !== undefined && aliveShare >= RARELY_ALIVE;
  if (isRefutedByLivingChains) return undefined;
  const amount = aliveShare === 0 ? "nothing" : "next to nothing";
  return wording(suspect, reason, { amount, place });
}

/** How many chains live at the highest power is not known, so the note makes the weaker claim. */
function noteAtAnyPower({ chain, average, scheme }: Suspect): string | undefined {
  const strongest = { chain: { ...chain, sourcePowerDbm: powerRange.max }, average, scheme };
  const reason = ownReasonOf(strongest);
  if (!reason) return undefined;
  return wording(strongest, reason, { amount: "next to nothing", place: "any source power" });
}

function wording(
  suspect: Suspect,
  ownReason: Reason,
  { amount, place }: { amount: string; place: string },
): string {
  const { scheme } = suspect;
  const at = place === "" ? "" : ` at ${place}`;
  // Where even the optimum would die, the note is the same for all schemes, and so is shown once.
  const ofOptimum = reasonOf(suspect, paperOptimum);
  if (ofOptimum && (ofOptimum.text === ownReason.text || (ofOptimum.isFatal && scheme.isFixed))) {
    return `${DEAD_CHAIN} ${amount}${at}. ${ofOptimum.text}.`;
  }
  return `${DEAD_CHAIN} ${amount} under "${scheme.name}"${at}. ${ownReason.text}.`;
}

/** A scheme that is meant to carry nothing needs no reason. */
function ownReasonOf(suspect: Suspect): Reason | undefined {
  const { isSilent, relaying = paperOptimum } = suspect.scheme;
  return isSilent ? undefined : reasonOf(suspect, relaying);
}

function reasonOf({ chain, average }: Suspect, relaying: Relaying): Reason | undefined {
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
