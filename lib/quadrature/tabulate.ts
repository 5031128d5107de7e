/** Puts a density into a table, in steps that are fine enough for it, or refuses it. */
import type { LogDensity } from "../model/fading/law";
import { pollStop } from "../model/stopping";
import { OutOfRange } from "./accuracy";
import { Interpolant, STEPS_SEEN } from "./interpolant";

/** How far a table follows each tail, as the fall of ln f from its peak. */
export interface Depths {
  low: number;
  high: number;
}

/** `start` is in steps from the first peak. */
interface Tail {
  start: number;
  direction: 1 | -1;
  depth: number;
}

export const STEPS_PER_WIDTH = 16;
const MAX_HALVINGS = 5;
const MAX_STEPS = 300_000;
/** The relative error allowed in a density. */
const TOLERANCE = 3e-7;
/** The error of ln f that is assumed at the ends of a table, where it cannot be measured. */
const ERROR_AT_END = 1;
/** In nepers. An error this far above the depth of a tail is still negligible. */
const DEPTH_SLACK = 1;
/** Below this depth a density computed in plain doubles may underflow, which is not its fault. */
const DEEPEST_CHECKED = 200;

/** No step is fine enough for a kink or a jump, so this is where such a law is refused. */
export function tabulate(density: LogDensity, depths: Depths): Interpolant {
  let lastRoughAt = 0;
  for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
    const table = tabulateInSteps(density, density.width / STEPS_PER_WIDTH / 2 ** halvings, depths);
    const roughAt = whereRough(table, depths);
    if (roughAt === undefined) return table;
    lastRoughAt = roughAt;
  }
  const factor = Number(Math.exp(lastRoughAt).toPrecision(2));
  throw new OutOfRange(`the fading's density has a kink, a jump or an end near w = ${factor}`);
}

/** Goes over all peaks, and on down both tails to their depths, or to where the density is 0. */
export function tabulateInSteps(density: LogDensity, step: number, depths: Depths): Interpolant {
  const { at, firstPeak = 0, lastPeak = 0 } = density;
  const logAt = (index: number): number => {
    if (index % 256 === 0) pollStop();
    if (Math.abs(index) > MAX_STEPS) throw new OutOfRange("the fading's tail is too long");
    return at(firstPeak + index * step);
  };
  const middle: number[] = [];
  for (let i = 0; i <= (lastPeak - firstPeak) / step; i++) middle.push(logAt(i));
  const peak = middle.reduce((largest, log) => Math.max(largest, log));

  const tail = ({ start, direction, depth }: Tail): number[] => {
    const logs: number[] = [];
    // A few steps more keep the table's end, where it is less exact, away from that depth.
    let spareSteps = STEPS_SEEN + 1;
    while (spareSteps > 0) {
      const log = logAt(start + direction * logs.length);
      if (log === -Infinity) break;
      logs.push(log);
      if (log < peak - depth) spareSteps--;
    }
    return logs;
  };
  const before = tail({ start: -1, direction: -1, depth: depths.low }).reverse();
  const after = tail({ start: middle.length, direction: 1, depth: depths.high });
  return new Interpolant(firstPeak - step * before.length, step, [...before, ...middle, ...after]);
}

/** A z at which the table's error matters, if there is one. */
function whereRough(table: Interpolant, depths: Depths): number | undefined {
  const { first, step, values: logs } = table;
  const peak = logs.reduce((largest, log) => Math.max(largest, log));
  const peakIndex = logs.indexOf(peak);
  const index = logs.findIndex((log, i) => {
    // An end of the table counts as rough, unless the density there is negligible.
    const isAtEnd = i < STEPS_SEEN || i >= logs.length - STEPS_SEEN;
    const error = isAtEnd ? ERROR_AT_END : table.errorNear(i);
    if (error <= TOLERANCE) return false;
    const depth = Math.min(i < peakIndex ? depths.low : depths.high, DEEPEST_CHECKED);
    const isNegligible = log + Math.log(Math.expm1(error)) < peak - depth + DEPTH_SLACK;
    return !isNegligible;
  });
  return index < 0 ? undefined : first + index * step;
}
