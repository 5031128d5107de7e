import { InputError } from "../model/checks";
import { logPeakSnrs, peakSnrs, relayCount, type Chain } from "../model/network";
import { sharesFromHarvest } from "../model/shares";
import { pollStop } from "../model/stopping";
import type { ExhaustiveSettings } from "./settings";
import type { Outcome } from "./solution";

/** Just above the paper's largest grid, 99⁵. */
const MAX_GRID_POINTS = 1e10;

function levelCount(step: number): number {
  return Math.ceil(1 / step - 1e-9) - 1;
}

export function gridPoints(relays: number, step: number): number {
  return levelCount(step) ** relays;
}

export function checkGridSize(relays: number, step: number): void {
  if (gridPoints(relays, step) <= MAX_GRID_POINTS) return;
  throw new InputError(
    `step ${step} with ${relays} relays makes a grid of ${levelCount(step)}^${relays} points; ` +
      `exhaustive search allows at most 1e10. Use a larger step, fewer relays or the exact method`,
  );
}

/** The paper's benchmark: (9) at every point of a grid, from the largest ratios down. */
export function solveExhaustive(chain: Chain, { step, prune }: ExhaustiveSettings): Outcome {
  const relays = relayCount(chain);
  const levels = levelCount(step);
  const snrs = comparableSnrs(chain);
  const current = new Array<number>(relays).fill(0);
  let best = current.map(() => levels);
  let bestRate = -1;
  let evaluated = 0;

  // `harvested` is θ_1 ⋯ θ_(k−1), and `slowest` the lowest rate among the hops before hop k.
  function search(k: number, harvested: number, slowest: number): void {
    pollStop();
    const capacity = Math.log1p(snrs[k] * harvested);
    let leaves = 0; // counted locally: the shared count outgrows V8's small integers
    for (let level = levels; level >= 1; level--) {
      const theta = level * step;
      const passedOn = harvested * theta;
      const rate = Math.min(slowest, (1 - theta) * capacity);
      if (prune) {
        // Later hops can only lower the rate, and a smaller θ can only starve the last one more.
        if (rate <= bestRate) continue;
        if (Math.log1p(snrs[relays] * passedOn) <= bestRate) break;
      }
      current[k] = level;
      if (k + 1 < relays) {
        search(k + 1, passedOn, rate);
        continue;
      }
      leaves++;
      const endToEnd = Math.min(rate, Math.log1p(snrs[relays] * passedOn));
      if (endToEnd > bestRate) {
        bestRate = endToEnd;
        best = [...current];
      }
    }
    evaluated += leaves;
  }
  search(0, 1, Infinity);

  // 12 digits turn 57 × 0.01 = 0.5700000000000001 back into the grid point it stands for.
  const shares = sharesFromHarvest(best.map((level) => Number((level * step).toPrecision(12))));
  return { status: "best-on-grid", shares, iterations: evaluated };
}

/** B_k, scaled up where it would underflow. Rates are linear there, so the same point wins. */
function comparableSnrs(chain: Chain): number[] {
  const snrs = peakSnrs(chain);
  if (snrs[snrs.length - 1] > 1e-200) return snrs;
  const logSnrs = logPeakSnrs(chain);
  const shift = Math.log(1e-200) - logSnrs[logSnrs.length - 1];
  return logSnrs.map((logSnr) => Math.exp(Math.min(logSnr + shift, 0)));
}
