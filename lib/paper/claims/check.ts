import { checkChoice, reject } from "../../model/checks";
import { checkExperiment, type Experiment } from "../../experiments/experiment";
import { figure6, type TimingRow } from "../timing-figure";
import { withEqualHops } from "../with-relays";
import { Evidence, exactly, type Measures } from "./evidence";
import { methodMeasures } from "./methods";
import { theoryMeasures } from "./theory";
import { throughputMeasures } from "./throughput";
import { claimedRelayCounts, timeMeasures } from "./times";
import { trendMeasures } from "./trends";
import { judge, type Claim, type ClaimRow } from "./verdict";

export interface ClaimOptions extends Experiment {
  /**
   * The rows of `figure6`, for the claims about time. Default: measured here, if a claim needs
   * them.
   */
  timings?: readonly TimingRow[];
}

const measures: Measures = {
  ...throughputMeasures,
  ...theoryMeasures,
  ...methodMeasures,
  ...trendMeasures,
};

export function isTimeClaim({ id }: { id: string }): boolean {
  return Object.hasOwn(timeMeasures, id);
}

/**
 * Computes our value and a verdict for each claim, in the claim's own unit. With `draws: Infinity`
 * our means have no sampling error. The exhaustive search and claims that only rank means then
 * still use 1000 draws, and statements about single networks use 20. A claim about another number
 * of relays than the scenario's takes equal hops over the same distance, as `withRelays` does.
 *
 * @example checkClaims(paperClaims(), { draws: Infinity })
 */
export function checkClaims(claims: readonly Claim[], options: ClaimOptions = {}): ClaimRow[] {
  const experiment = checkExperiment("checkClaims", options, ["timings"]);
  const { scenario, seed, onProgress } = experiment;
  const ids = [...Object.keys(measures), ...Object.keys(timeMeasures)];
  if (!Array.isArray(claims as unknown)) reject("claims", "a list, such as paperClaims()", claims);
  claims.forEach((claim, i) => checkChoice(`claims[${i}].id`, claim.id, ids));

  const evidence = new Evidence(experiment, "barrier");
  const { draws } = evidence.experiment;
  let { timings } = options;
  return claims.map((claim, index) => {
    let row: ClaimRow;
    if (isTimeClaim(claim)) {
      timings ??= figure6({
        scenario: withEqualHops(scenario),
        seed,
        values: claimedRelayCounts,
      }).rows;
      const { mean, ci95Low, ci95High } = timeMeasures[claim.id](timings);
      const verdict = "hardware-dependent";
      row = { ...judge(claim, exactly(mean), draws), verdict, ci95Low, ci95High, allowance: NaN };
    } else {
      row = judge(claim, measures[claim.id](evidence), draws);
    }
    onProgress?.(index + 1, claims.length);
    return row;
  });
}
