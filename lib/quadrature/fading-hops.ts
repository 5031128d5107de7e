/** What a forward pass needs to know of each hop that fades, for one rate. */
import { gainRange, type Chain } from "../model/network";
import { findRootBySecant } from "../solvers/root";
import { NEGLIGIBLE } from "./accuracy";
import type { Tails } from "./hop-law";
import type { LawTable } from "./law-table";
import { jointPiece, type PassedOn, type Relays, type Route } from "./route";

/** Its gain is the mean gain times e^z. Powers are ln of watts. */
export interface FadingHop {
  table: LawTable;
  /** The lowest z that is followed. */
  lowest: number;
  /** The highest z that is followed. */
  highest: number;
  /** Whether `highest` is the largest gain allowed. Any higher z is then cut to it, as in a draw. */
  isCut: boolean;
  /** From the power at this hop's end to that at the next fading hop's, or at the destination. */
  passOn(received: number): PassedOn;
}

/** The chance that a draw has a gain cut, because it is above the largest allowed. */
export function chanceOfCut({ chain, laws }: Route): number {
  const tails = { lowTail: NEGLIGIBLE, highTail: NEGLIGIBLE };
  let uncut = 1;
  for (const [hop, law] of laws.entries()) {
    if (law) uncut *= law.downTo(tails).below(cutOf(chain, hop));
  }
  return 1 - uncut;
}

/** The z above which a hop's gain is cut. */
function cutOf(chain: Chain, hop: number): number {
  return Math.log(gainRange(chain.allowGainAboveOne).max / chain.gains[hop]);
}

/** Each hop leaves out the given tails. */
export function fadingHops({ chain, laws }: Route, relays: Relays, tails: Tails): FadingHop[] {
  return laws.flatMap((law, index) => {
    if (!law) return [];
    const table = law.downTo(tails);
    const cut = cutOf(chain, index);
    const highEnd = table.highEnd(tails.highTail);
    return {
      table,
      lowest: table.lowEnd(tails.lowTail),
      highest: Math.min(highEnd, cut),
      isCut: cut < highEnd,
      passOn: (received) => relays.passOn(index, received),
    };
  });
}

/**
 * For each hop, the least power at its end from which the rate can still get through. It is
 * undefined if the rate does not get through even when every hop is at its best.
 */
export function leastPowers(hops: readonly FadingHop[], relays: Relays): number[] | undefined {
  const strongest: number[] = [];
  let passedOn = relays.fromSource();
  for (const [k, hop] of hops.entries()) {
    strongest[k] = passedOn + hop.highest;
    passedOn = hop.passOn(strongest[k]).power;
  }
  if (relays.marginAt(passedOn) < 0) return undefined;

  // Back from the destination, since a relay's least power depends on the next one's.
  const least = new Array<number>(hops.length);
  const marginAfter = (k: number, power: number): number =>
    k === hops.length - 1 ? relays.marginAt(power) : power - (least[k + 1] - hops[k + 1].highest);
  for (let k = hops.length - 1; k >= 0; k--) {
    const shortfall = (received: number): number => -marginAfter(k, hops[k].passOn(received).power);
    least[k] = findRootBySecant(shortfall, {
      low: relays.tooWeak,
      high: strongest[k],
      start: strongest[k],
      firstSlope: -1,
      tolerance: 1e-14,
      scale: 1,
    }).x;
  }
  return least;
}

/**
 * The curve that a hop's panels must follow. As a rule that is its `passOn`, since the next fading
 * smooths all that comes later. But the gains that are cut to one value smooth nothing, so where the
 * next gain is cut, the panels must follow the next relay's kinks and steep parts too.
 */
export function curveToFollow(hop: FadingHop, next: FadingHop): FadingHop["passOn"] {
  if (!next.isCut) return hop.passOn;
  return (received) => {
    const afterHop = hop.passOn(received);
    // A little more than the cut gain, so that rounding cannot fail the relay at its least power.
    const afterNext = next.passOn(afterHop.power + next.highest + 1e-9);
    if (afterNext.power === -Infinity) return afterHop;
    return {
      // This is no real power. The average is steep or kinked wherever either of the two is.
      power: (afterHop.power + afterNext.power) / 2,
      piece: jointPiece(afterHop.piece, afterNext.piece),
      mayKink: afterHop.mayKink || afterNext.mayKink,
    };
  };
}
