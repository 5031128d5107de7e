/** How one hop's fading spreads the powers that would arrive at its mean gain, the unfaded ones. */
import type { FadingHop } from "./fading-hops";
import type { Tails } from "./hop-law";
import { gaussLegendre, interpolationShares, type WeightedNodes } from "./polynomials";

/** Powers, as ln of watts in rising order, with the probability of each. */
export interface Distribution {
  powers: Float64Array;
  masses: Float64Array;
}

/** Σ mass f(power) */
export function expected({ powers, masses }: Distribution, f: (power: number) => number): number {
  let sum = 0;
  for (let j = 0; j < powers.length; j++) sum += masses[j] * f(powers[j]);
  return sum;
}

/** The powers that the hop delivers, but for the given shares at either end. */
export function likelyRange(
  unfaded: Distribution,
  { table, highest }: FadingHop,
  { lowTail, highTail }: Tails,
): { low: number; high: number } {
  const { powers, masses } = unfaded;
  const meanMass = masses.reduce((sum, mass) => sum + mass, 0) / masses.length;
  let low = Infinity;
  let high = -Infinity;
  for (let j = 0; j < powers.length; j++) {
    // What may be left out is divided equally among the powers. If each could leave out all of it,
    // a finer grid would lose more.
    const weight = Math.abs(masses[j] / meanMass);
    if (weight > lowTail) {
      // Even where nearly every gain is cut, the range keeps some width.
      const lowZ = Math.min(table.lowEnd(lowTail / weight), highest - table.width);
      low = Math.min(low, powers[j] + lowZ);
    }
    if (weight > highTail) {
      const highZ = Math.min(table.highEnd(highTail / weight), highest);
      high = Math.max(high, powers[j] + highZ);
    }
  }
  return { low, high };
}

/**
 * What arrives, at the Gauss nodes of the panels between `edges`. The node x with the weight w gets
 * the mass w Σ_j mass_j f(x − y_j), from the unfaded powers y_j.
 */
export function spread(
  unfaded: Distribution,
  hop: FadingHop,
  edges: readonly number[],
  nodesPerPanel: number,
): Distribution {
  const { table, lowest, highest, isCut } = hop;
  const gauss = gaussLegendre(nodesPerPanel);
  const powers = new Float64Array((edges.length - 1) * nodesPerPanel);
  const masses = new Float64Array(powers.length);
  // The unfaded powers that reach a node, `from` up to but not including `to`, rise with the node.
  let from = 0;
  let to = 0;
  for (let p = 1; p < edges.length; p++) {
    const panel = { start: edges[p - 1], end: edges[p] };
    const width = panel.end - panel.start;
    // A power whose cut lies in this panel reaches only a part of it, and is added afterwards.
    const cutHere = isCut ? powersCutIn(unfaded, panel, highest) : { from: 0, to: 0 };
    const firstNode = (p - 1) * nodesPerPanel;
    from = Math.max(from, cutHere.to);
    for (let n = 0; n < nodesPerPanel; n++) {
      const x = panel.start + width * gauss.nodes[n];
      while (from < unfaded.powers.length && x - unfaded.powers[from] >= highest) from++;
      while (to < unfaded.powers.length && x - unfaded.powers[to] > lowest) to++;
      powers[firstNode + n] = x;
      const density = table.mixedDensity(x, unfaded.powers, unfaded.masses, from, to);
      masses[firstNode + n] = width * gauss.weights[n] * density;
    }
    for (let j = cutHere.from; j < cutHere.to; j++) {
      const shares = sharesUpToCut(unfaded.powers[j], hop, panel, gauss);
      for (let n = 0; n < nodesPerPanel; n++)
        masses[firstNode + n] += unfaded.masses[j] * shares[n];
    }
  }
  return { powers, masses };
}

interface Panel {
  start: number;
  end: number;
}

/** The indices, `from` up to but not including `to`, of the powers whose cut lies in the panel. */
function powersCutIn(
  { powers }: Distribution,
  { start, end }: Panel,
  cut: number,
): { from: number; to: number } {
  const countUpTo = (edge: number): number => powers.filter((power) => power + cut <= edge).length;
  return { from: countUpTo(start), to: countUpTo(end) };
}

/**
 * What each node of a panel gets from one power whose cut lies in it. The density ends at the cut,
 * and all that was above it arrives just there. Neither falls on the panel's nodes, so each mass is
 * shared among them as interpolation would.
 */
function sharesUpToCut(
  power: number,
  hop: FadingHop,
  panel: Panel,
  gauss: WeightedNodes,
): number[] {
  const { table, lowest, highest: cut } = hop;
  const shares = gauss.nodes.map(() => 0);
  const add = (z: number, mass: number): void => {
    const position = (power + z - panel.start) / (panel.end - panel.start);
    for (const [n, share] of interpolationShares(gauss, position).entries()) {
      shares[n] += mass * share;
    }
  };
  add(cut, table.above(cut));
  const lowZ = Math.max(panel.start - power, lowest);
  if (lowZ >= cut) return shares;
  for (const [n, node] of gauss.nodes.entries()) {
    const z = lowZ + (cut - lowZ) * node;
    add(z, (cut - lowZ) * gauss.weights[n] * table.density(z));
  }
  return shares;
}
