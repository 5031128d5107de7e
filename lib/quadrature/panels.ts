import { leastWhere } from "./bisect";
import { OutOfRange } from "./accuracy";
import type { Nodes } from "./route";

/** A panel spans at most this many widths of a density, in what is received and in what is sent. */
const PANEL_WIDTHS = 2.5;
/** Where a relay is about to fail, ln of what it sends falls without end. Panels shrink towards it. */
const GROWTH = 4;
const SMALLEST_SHARE = 1e-7;
const MAX_PANELS = 5000;

/**
 * Edges that cut the powers received over a hop into panels on which everything is smooth.
 * `width` is that of this hop's density, and `nextWidth` that of the next hop that fades.
 */
export function panelEdges(
  nodes: Nodes,
  hop: number,
  [low, high]: [number, number],
  width: number,
  nextWidth: number,
): number[] {
  const [widest, steepest] = [width, nextWidth].map((each) => PANEL_WIDTHS * each);
  const edges = [low];
  let step = widest;
  for (let x = low; x < high; edges.push(x)) {
    const { power: y, piece } = nodes.passOn(hop, x);
    step = Math.min(GROWTH * step, widest, high - x);
    for (let rise; (rise = nodes.passOn(hop, x + step).power - y) > 1.01 * steepest;) {
      if (step < SMALLEST_SHARE * widest) break;
      step *= Math.min(steepest / rise, 0.8);
    }
    const pastKink = (at: number): boolean => nodes.passOn(hop, at).piece !== piece;
    x = pastKink(x + step) ? leastWhere(pastKink, x, x + step) : x + step;
    if (edges.length > MAX_PANELS) throw new OutOfRange("the hops fade on scales too far apart");
  }
  return edges;
}
