/** Cuts the powers that a relay may receive into panels on which everything is smooth. */
import { OutOfRange } from "./accuracy";
import { leastWhere } from "./bisect";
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

/** Where a relay is about to fail, ln of what it sends falls without end. Panels shrink towards it. */
const GROWTH = 4;
/** The narrowest panel, as a share of the widest. */
const NARROWEST = 1e-7;
const MAX_PANELS = 5000;

export function panelEdges(passOn: (received: number) => PassedOn, limits: PanelLimits): number[] {
  const { low, high, widest, widestPassedOn } = limits;
  const edges = [low];
  let start = low;
  let atStart = passOn(start);
  let width = widest;
  while (start < high) {
    width = Math.min(GROWTH * width, widest, high - start);
    let atEnd = passOn(start + width);
    while (atEnd.power - atStart.power > 1.01 * widestPassedOn && width > NARROWEST * widest) {
      width *= Math.min(widestPassedOn / (atEnd.power - atStart.power), 0.8);
      atEnd = passOn(start + width);
    }
    let end = width === high - start ? high : start + width;
    if (atEnd.piece !== atStart.piece) {
      end = leastWhere((power) => passOn(power).piece !== atStart.piece, start, end);
      atEnd = passOn(end);
    }
    edges.push(end);
    if (edges.length > MAX_PANELS) throw new OutOfRange("the hops fade on scales too far apart");
    start = end;
    atStart = atEnd;
  }
  return edges;
}
