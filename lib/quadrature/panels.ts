/** Cuts the powers that a relay may receive into panels on which everything is smooth. */
import { OutOfRange } from "./accuracy";
import { leastWhere } from "./bisect";
import { ChebyshevFit } from "./polynomials";
import type { PassedOn } from "./route";

/** All in nepers. */
export interface PanelLimits {
  low: number;
  high: number;
  /** The most that a panel may span. */
  widest: number;
  /** The most that it may span in what the relay passes on. */
  widestPassedOn: number;
}

/**
 * A panel is at most this many times as wide as the one before. The first ones are very narrow,
 * since ln of what a relay sends falls without end where it is about to fail.
 */
const GROWTH = 4;
/** The narrowest panel, as a share of the widest. */
const NARROWEST = 1e-7;
/** A panel is too steep if it spans more than this many times its limit in what is passed on. */
const SLACK = 1.01;
/** A panel that is too steep shrinks to at most this share of its width. */
const SHRINKING = 0.8;
const MAX_PANELS = 5000;

const fit = new ChebyshevFit(16);
/** How much a relay's curve may differ from a polynomial over the widest panel, in widths. */
const SMOOTHNESS = 1e-7;

type PassOn = (received: number) => PassedOn;

export function panelEdges(passOn: PassOn, limits: PanelLimits): number[] {
  const { low, high, widest, widestPassedOn } = limits;
  const edges = [low];
  let start = low;
  let atStart = passOn(start);
  let width = widest;
  while (start < high) {
    width = Math.min(GROWTH * width, widest, high - start);
    let atEnd = passOn(start + width);
    while (width > NARROWEST * widest) {
      const rise = atEnd.power - atStart.power;
      const isTooSteep = rise > SLACK * widestPassedOn;
      if (!isTooSteep) break;
      width *= Math.min(widestPassedOn / rise, SHRINKING);
      atEnd = passOn(start + width);
    }

    // The last panel ends just at `high`, whatever the rounding.
    let end = width === high - start ? high : start + width;
    if (atEnd.piece !== atStart.piece) {
      end = leastWhere((power) => passOn(power).piece !== atStart.piece, start, end);
      atEnd = passOn(end);
    }
    if (atEnd.mayKink && hasKink(passOn, start, end, limits)) {
      end = leastWhere((power) => hasKink(passOn, start, power, limits), start, end);
      atEnd = passOn(end);
    }

    edges.push(end);
    if (edges.length > MAX_PANELS) {
      throw new OutOfRange(
        atEnd.mayKink ? "what a relay sends is too rough" : "the hops fade on scales too far apart",
      );
    }
    start = end;
    atStart = atEnd;
  }
  return edges;
}

/**
 * Whether a polynomial misses what is passed on over this panel by enough to matter. Two grids can
 * agree by chance on a curve with a kink, so comparing them does not make this test needless.
 */
function hasKink(passOn: PassOn, start: number, end: number, limits: PanelLimits): boolean {
  // The end may lie just past a kink that is known.
  const width = end - start - (NARROWEST * limits.widest) / 10;
  if (width < NARROWEST * limits.widest) return false;
  const powers = fit.nodes.map((node) => passOn(start + node * width).power);
  // In watts, which are smooth even where a relay is about to fail, and without their trend.
  const rise = powers[powers.length - 1] - powers[0];
  const misfit = fit.misfit(
    fit.nodes.map((node, i) => Math.exp(powers[i] - powers[0] - node * rise)),
  );
  return (misfit / limits.widestPassedOn) * (width / limits.widest) > SMOOTHNESS;
}
