/**
 * The exact method's forward pass, carrying a whole distribution in place of one power.
 *
 * Fix a rate. What a relay sends depends only on what it receives, and the hops fade independently.
 * So we keep a list of powers with their probabilities. Each hop spreads that list by its fading.
 * What then arrives too weak is outage, and the rest moves on to the powers that the relay sends.
 * The optimal ratios fall short of the rate exactly when this pass fails.
 */
import { pollStop } from "../model/stopping";
import { leastWhere } from "./bisect";
import type { HopLaw, LawTable } from "./hop-law";
import { panelEdges } from "./panels";
import { Nodes, type Route } from "./route";
import { gaussLegendre } from "./rules";

/** The two sum to 1. Each is added up by itself, so that a tiny one keeps its digits. */
export interface Chances {
  outage: number;
  success: number;
}

export interface Resolution {
  nodesPerPanel: number;
  /** The probability that may be left out at the weak end of the distribution. */
  lowTail: number;
  /** The same at the strong end. */
  highTail: number;
}

/** Powers, as ln of watts in rising order, with the probability of each. */
interface Distribution {
  powers: number[];
  masses: number[];
}

/** A hop that fades. */
interface Hop {
  index: number;
  width: number;
  fading: LawTable;
  /** The least power at its end from which the rate can still get through. */
  least: number;
}

/** The chances that a route carries the rate, which is in nat/s/Hz while a slot lasts. */
export function forwardPass(route: Route, logRate: number, resolution: Resolution): Chances {
  const nodes = new Nodes(route, logRate);
  const [lowTail, highTail] = [resolution.lowTail, resolution.highTail].map(
    (tail) => tail / route.laws.length,
  );
  const hops = fadingHops(route.laws, nodes, Math.min(lowTail, highTail), highTail);
  const start = nodes.fromSource();
  if (start === -Infinity || hops[0].least === Infinity) return { outage: 1, success: 0 };

  let sent: Distribution = { powers: [start], masses: [1] };
  let outage = 0;
  for (let k = 0; ; k++) {
    pollStop();
    const { index, width, fading, least } = hops[k];
    outage += expected(sent, (power) => fading.below(least - power));
    if (k === hops.length - 1) {
      return { outage, success: expected(sent, (power) => fading.above(least - power)) };
    }
    const [low, high] = likelyRange(sent, fading, lowTail, highTail);
    const edges = panelEdges(nodes, index, [Math.max(low, least), high], width, hops[k + 1].width);
    const { powers, masses } = panelNodes(edges, resolution.nodesPerPanel);
    spread(sent, fading, [fading.lowEnd(lowTail), fading.highEnd(highTail)], { powers, masses });
    sent = { powers: powers.map((power) => nodes.passOn(index, power).power), masses };
  }
}

/** Goes back from the destination, since a relay's least power depends on the next one's. */
function fadingHops(laws: Route["laws"], nodes: Nodes, smallest: number, highTail: number): Hop[] {
  const hops: Hop[] = [];
  let needed = 0; // any finite number will do for the destination, which passes on ±∞
  for (let index = laws.length - 1; index >= 0; index--) {
    const law: HopLaw | undefined = laws[index];
    if (!law) continue;
    const isEnough = (power: number): boolean => nodes.passOn(index, power).power >= needed;
    let span = 1;
    while (span < 1e7 && !isEnough(nodes.tooWeak + span)) span *= 4;
    const least = span < 1e7 ? leastWhere(isEnough, nodes.tooWeak, nodes.tooWeak + span) : Infinity;
    const fading = law.downTo(smallest);
    hops.push({ index, width: law.width, fading, least });
    needed = least - fading.highEnd(highTail);
  }
  return hops.reverse();
}

function expected({ powers, masses }: Distribution, f: (power: number) => number): number {
  let sum = 0;
  for (let j = 0; j < powers.length; j++) sum += masses[j] * f(powers[j]);
  return sum;
}

/** The powers that the hop delivers, but for the given shares at either end. */
function likelyRange(
  sent: Distribution,
  fading: LawTable,
  lowTail: number,
  highTail: number,
): [number, number] {
  const total = expected(sent, () => 1);
  let [low, high] = [Infinity, -Infinity];
  sent.powers.forEach((power, j) => {
    // What may be left out is divided equally among the powers. If each could leave out all of it,
    // a finer grid would lose more.
    const weight = (sent.masses[j] / total) * sent.powers.length;
    if (weight > lowTail) low = Math.min(low, power + fading.lowEnd(lowTail / weight));
    if (weight > highTail) high = Math.max(high, power + fading.highEnd(highTail / weight));
  });
  return [low, high];
}

/** Gauss–Legendre nodes on each panel, with their weights as masses. */
function panelNodes(edges: number[], count: number): Distribution {
  const { nodes, weights } = gaussLegendre(count);
  const grid: Distribution = { powers: [], masses: [] };
  for (let p = 1; p < edges.length; p++) {
    const width = edges[p] - edges[p - 1];
    for (let n = 0; n < count; n++) {
      grid.powers.push(edges[p - 1] + width * nodes[n]);
      grid.masses.push(width * weights[n]);
    }
  }
  return grid;
}

/** Multiplies the weight of each node x by the density there, Σ_j mass_j f(x − y_j). */
function spread(
  { powers, masses }: Distribution,
  fading: LawTable,
  [deepest, highest]: [number, number],
  grid: Distribution,
): void {
  let first = 0;
  for (let i = 0; i < grid.powers.length; i++) {
    const x = grid.powers[i];
    while (first < powers.length && x - powers[first] >= highest) first++;
    let density = 0;
    for (let j = first; j < powers.length && x - powers[j] > deepest; j++) {
      density += masses[j] * fading.density(x - powers[j]);
    }
    grid.masses[i] *= density;
  }
}
