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

/** A note on a dead chain starts like this, so that figures and tables can tell it from other notes. */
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
  const at = place === "" ? "" : ` at ${place}`;
  const { under, text } = blameFor(suspect, reason);
  return `${DEAD_CHAIN} ${amount}${under}${at}. ${text}.`;
}

/** A rectifier that saturates may carry much, and still fail too often, so this claims no dead chain. */
function noteAtAnyPower({ chain, average, scheme }: Suspect): string | undefined {
  const strongest = { chain: { ...chain, sourcePowerDbm: powerRange.max }, average, scheme };
  const reason = ownReasonOf(strongest);
  if (!reason) return undefined;
  const { under, text } = blameFor(strongest, reason);
  return `The outage is too high${under} at any source power. ${text}.`;
}

/** Where even the optimum would die, no scheme is named. All then share the note, which is shown once. */
function blameFor(suspect: Suspect, ownReason: Reason): { under: string; text: string } {
  const { name, isFixed } = suspect.scheme;
  const ofOptimum = reasonOf(suspect, paperOptimum);
  if (ofOptimum) {
    const hasSameReason = ofOptimum.text === ownReason.text;
    const couldNoFixedRatioLive = isFixed && ofOptimum.isFatal;
    if (hasSameReason || couldNoFixedRatioLive) return { under: "", text: ofOptimum.text };
  }
  return { under: ` under "${name}"`, text: ownReason.text };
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
