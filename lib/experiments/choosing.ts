/** What a design, such as a list of ratios or a rate, is chosen on before it is judged. */
import { OutOfRange } from "../quadrature/accuracy";
import { checkQuadrature, distributionOf, vouchedFor } from "./by-quadrature";
import { isRandom } from "./chains";
import type { ThroughputDistribution } from "./distribution";
import type { Point } from "./experiment";
import { QuadratureRefusal } from "./quadrature-limits";
import { sampleDistribution, sampleOf } from "./sample";
import type { ReadyScheme } from "./scheme-stages";

/** Gives the distribution of any scheme that is tried. */
export interface Basis {
  distributionOf(scheme: ReadyScheme): ThroughputDistribution;
  /** Whether a result has kinks and steps, as it has on a sample of chains. */
  isRough: boolean;
}

export interface Chosen<Design> {
  design: Design;
  /** Only where the choice was made on the draws that then judge it. */
  note?: string;
}

const ON_SAMPLE_NOTE =
  "This design was chosen on the channels that judge it, so it may do a little worse on others.";

/**
 * Chooses by quadrature where that applies, since a design that has not seen the draws is judged
 * fairly by them. Otherwise it chooses on the draws. `example` is one of the schemes to be tried.
 */
export function choose<Design>(
  point: Point,
  example: ReadyScheme,
  find: (basis: Basis) => Design,
): Chosen<Design> {
  // A scheme that does not look at the gains is not misled by a wrong estimate of them.
  const choosingPoint = example.isFixed
    ? { ...point, scenario: { ...point.scenario, estimationErrorDb: undefined } }
    : point;
  const byQuadrature = (): Chosen<Design> => {
    checkQuadrature(choosingPoint, example);
    const basis = {
      distributionOf: (scheme: ReadyScheme) => distributionOf(choosingPoint, scheme),
      // Where no gain varies, `distributionOf` gives a sample of one chain.
      isRough: !isRandom(choosingPoint),
    };
    return { design: find(basis) };
  };
  if (point.draws === Infinity) return vouchedFor(example, byQuadrature);
  try {
    return byQuadrature();
  } catch (error) {
    if (!(error instanceof OutOfRange || error instanceof QuadratureRefusal)) throw error;
  }

  // The quadrature does not apply here, or gave up.
  const sample = sampleOf(point);
  const design = find({
    distributionOf: (scheme) => sampleDistribution(sample, scheme, point),
    isRough: true,
  });
  const mayMeetOtherChannels = point.networks !== undefined || isRandom(choosingPoint);
  return mayMeetOtherChannels ? { design, note: ON_SAMPLE_NOTE } : { design };
}
