import type { LogDensity } from "../model/fading/law";
import type { Interpolant } from "./interpolant";
import { STEPS_PER_WIDTH, tabulate, tabulateInSteps, type Depths } from "./tabulate";

/** A term e^−30 times the largest adds nothing to a sum. */
const SUMMED_DEPTH = 30;

/** The density of fading plus shadowing, by the trapezoid rule over the narrower of the two. */
export function convolution(fading: LogDensity, shadowing: LogDensity, depths: Depths): LogDensity {
  const deeper = { low: depths.low + SUMMED_DEPTH, high: depths.high + SUMMED_DEPTH };
  const fadingTable = tabulate(fading, deeper);
  const fadingWidth = fadingTable.step * STEPS_PER_WIDTH;
  // The farther into a tail, the sharper is the peak of the product that we sum. Its width falls
  // as the root of the depth, and the divisor is a rule of thumb.
  const sharpness = Math.sqrt(Math.max(depths.low, depths.high)) / 2.5;
  const step = Math.min(fadingWidth, shadowing.width) / sharpness;
  const at =
    fadingWidth < shadowing.width
      ? logSumOfProducts(tabulateInSteps(fading, step, deeper), tabulate(shadowing, deeper))
      : logSumOfProducts(tabulateInSteps(shadowing, step, deeper), fadingTable);
  return { ...fading, at, width: Math.hypot(fadingWidth, shadowing.width) };
}

/** ln Σ narrow(y) wide(z − y) as a function of z, where y goes over the steps of `narrow`. */
function logSumOfProducts(narrow: Interpolant, wide: Interpolant): (z: number) => number {
  const { first, step, values: logs } = narrow;
  const terms = new Float64Array(logs.length);
  return (z) => {
    const from = Math.max(0, Math.ceil((z - wide.last - first) / step));
    const to = Math.min(logs.length - 1, Math.floor((z - wide.first - first) / step));
    let largest = -Infinity;
    for (let i = from; i <= to; i++) {
      terms[i] = logs[i] + wide.at(z - first - i * step);
      if (terms[i] > largest) largest = terms[i];
    }
    let sum = 0;
    for (let i = from; i <= to; i++) {
      if (terms[i] > largest - SUMMED_DEPTH) sum += Math.exp(terms[i] - largest);
    }
    return largest + Math.log(sum);
  };
}
