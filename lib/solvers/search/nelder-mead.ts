/** The simplex method of Nelder and Mead, uphill. It needs no derivatives, so kinks do not stop it. */
import { moved, nudged, probe, type Objective, type Peak } from "./objective";

const FIRST_EDGE = 0.3;
const MAX_RESTARTS = 12;
const STEPS_PER_VARIABLE = 150;

/** A simplex can collapse short of the peak, so we start anew until that gains nothing. */
export function climbBySimplex(f: Objective, start: Peak, tolerance: number): Peak {
  let best = start;
  for (let restart = 0; restart < MAX_RESTARTS; restart++) {
    // Each simplex points the other way than the last.
    const edge = restart % 2 === 0 ? FIRST_EDGE : -FIRST_EDGE;
    const next = runSimplex(f, best, edge, tolerance);
    if (!(next.value > best.value + 10 * tolerance)) return { ...next, converged: true };
    best = next;
  }
  return { ...best, converged: false };
}

function runSimplex(f: Objective, start: Peak, edge: number, tolerance: number): Peak {
  const variables = start.x.length;
  let corners = [start, ...start.x.map((_, i) => probe(f, nudged(start.x, i, edge)))];
  for (let steps = 0; ; steps++) {
    corners.sort((a, b) => b.value - a.value || 0);
    const best = corners[0];
    const isLevel = !(best.value - corners[variables].value > tolerance);
    if (isLevel || best.value === Infinity || steps === STEPS_PER_VARIABLE * variables) return best;
    const replacement = betterThanWorst(f, corners);
    if (replacement) corners[variables] = replacement;
    else corners = [best, ...corners.slice(1).map(({ x }) => probe(f, between(best.x, x, 1 / 2)))];
  }
}

/** Tries points on the line from the worst corner through the centre of the others. */
function betterThanWorst(f: Objective, bestFirst: readonly Peak[]): Peak | undefined {
  const others = bestFirst.slice(0, -1);
  const worst = bestFirst[others.length];
  const origin = worst.x.map(() => 0);
  const centre = others.reduce((sum, { x }) => moved(sum, x, 1 / others.length), origin);
  const at = (share: number): Peak => probe(f, between(worst.x, centre, share));

  const reflected = at(2);
  if (reflected.value > others[0].value) {
    const expanded = at(3);
    return expanded.value > reflected.value ? expanded : reflected;
  }
  if (reflected.value > others[others.length - 1].value) return reflected;
  const contracted = at(reflected.value > worst.value ? 3 / 2 : 1 / 2);
  return contracted.value > Math.max(reflected.value, worst.value) ? contracted : undefined;
}

function between(from: readonly number[], to: readonly number[], share: number): number[] {
  return from.map((value, i) => value + share * (to[i] - value));
}
