/**
 * The exact method's forward pass, carrying a whole distribution in place of one power.
 *
 * Fix a rate. What a relay sends depends only on what it receives, and the hops fade independently.
 * So we keep a list of powers with their probabilities. Each hop spreads that list by its fading.
 * What then arrives too weak is outage, and the rest moves on to the powers that the relay sends.
 * The optimal ratios fall short of the rate exactly when this pass fails.
 *
 * Powers are ln of watts, so fading adds to them.
 */
import { pollStop } from "../model/stopping";
import type { Fineness } from "./accuracy";
import { curveToFollow, fadingHops, leastPowers } from "./fading-hops";
import type { Tails } from "./hop-law";
import { panelEdges } from "./panels";
import { Relays, type Route } from "./route";
import { expected, likelyRange, spread, type Distribution } from "./spread";

/** The two sum to 1. Each is added up by itself, so that a tiny one keeps its digits. */
export interface Chances {
  outage: number;
  success: number;
}

export interface PassResult extends Chances {
  /** The most nodes that any hop had. A pass costs about the square of this for each hop. */
  mostNodes: number;
}

/** A pass that is ready to run, as often as the check of its accuracy needs. */
export type ForwardPass = (fineness: Fineness) => PassResult;

/** For the chances that a route carries the rate, which is in nat/s/Hz while a slot lasts. */
export function forwardPass(route: Route, logRate: number, tails: Tails): ForwardPass {
  const relays = new Relays(route, logRate);
  const tailsPerHop = {
    lowTail: tails.lowTail / route.laws.length,
    highTail: tails.highTail / route.laws.length,
  };
  const hops = fadingHops(route, relays, tailsPerHop);
  const least = leastPowers(hops, relays);
  if (!least) return () => ({ outage: 1, success: 0, mostNodes: 0 });

  const newEdges = (k: number, unfaded: Distribution, widthsPerPanel: number): number[] => {
    const { low, high } = likelyRange(unfaded, hops[k], tailsPerHop);
    return panelEdges(curveToFollow(hops[k], hops[k + 1]), {
      low: Math.max(low, least[k]),
      high,
      widest: widthsPerPanel * hops[k].table.width,
      widestPassedOn: widthsPerPanel * hops[k + 1].table.width,
    });
  };
  // Runs that differ only in their nodes share their panels, unless these must end just at a cut.
  const canShare = !hops.some((hop) => hop.isCut);
  const keptEdges = hops.map(() => new Map<number, number[]>());
  const edgesFor = (k: number, unfaded: Distribution, widthsPerPanel: number): number[] => {
    const edges = keptEdges[k].get(widthsPerPanel) ?? newEdges(k, unfaded, widthsPerPanel);
    if (canShare) keptEdges[k].set(widthsPerPanel, edges);
    return edges;
  };

  return ({ nodesPerPanel, widthsPerPanel }) => {
    const last = hops.length - 1;
    // What would arrive over hop k at its mean gain.
    let unfaded: Distribution = {
      powers: Float64Array.of(relays.fromSource()),
      masses: Float64Array.of(1),
    };
    let outage = 0;
    let mostNodes = 1;
    for (let k = 0; k < last; k++) {
      pollStop();
      outage += expected(unfaded, (power) => hops[k].table.below(least[k] - power));
      const edges = edgesFor(k, unfaded, widthsPerPanel);
      const { powers, masses } = spread(unfaded, hops[k], edges, nodesPerPanel);
      unfaded = { powers: powers.map((power) => hops[k].passOn(power).power), masses };
      mostNodes = Math.max(mostNodes, powers.length);
    }
    pollStop();
    outage += expected(unfaded, (power) => hops[last].table.below(least[last] - power));
    const success = expected(unfaded, (power) => hops[last].table.above(least[last] - power));
    return { outage, success, mostNodes };
  };
}
