import { checkEach, checkNonEmpty, reject } from "./checks";
import type { Harvest } from "./harvest";
import { dbmToLogWatts, powerRange } from "./units";

/** Measured points, as a data sheet gives them. The table replaces η. */
export interface TableHarvester {
  /** The kind of harvester. */
  model: "table";
  /** The input power at each point, in dBm, in rising order. */
  inputDbm: readonly number[];
  /** Output over input at each point, as a fraction. */
  efficiency: readonly number[];
}

const fraction = { min: 0, max: 1, allowed: "a fraction from 0 to 1 (35 % is 0.35)" };

export function checkTable({ inputDbm, efficiency }: TableHarvester): void {
  checkEach("harvester.inputDbm", checkNonEmpty("harvester.inputDbm", inputDbm), powerRange);
  const i = inputDbm.findIndex((dbm, i) => i > 0 && dbm <= inputDbm[i - 1]);
  if (i > 0) {
    reject(
      `harvester.inputDbm[${i}]`,
      `above the point before it, ${inputDbm[i - 1]}`,
      inputDbm[i],
    );
  }
  if (!Array.isArray(efficiency) || efficiency.length !== inputDbm.length) {
    const allowed = `a list of ${inputDbm.length}, one value for each of inputDbm`;
    reject("harvester.efficiency", allowed, efficiency);
  }
  checkEach("harvester.efficiency", efficiency, fraction);
  if (!efficiency.some((value) => value > 0)) {
    reject("harvester.efficiency", "above 0 at one point at least", efficiency);
  }
}

/**
 * Joins the points by straight lines, in dBm against dBm. The output is 0 below the first point
 * that gives any, and stays level above the last. A relay can always waste power, so it never
 * falls.
 */
export function harvestFromTable(
  { inputDbm, efficiency }: TableHarvester,
  logInputW: number,
): Harvest {
  let lastInput = -Infinity;
  let lastOutput = -Infinity;
  for (let i = 0; i < inputDbm.length; i++) {
    const input = dbmToLogWatts(inputDbm[i]);
    const output = Math.max(lastOutput, input + Math.log(efficiency[i]));
    if (logInputW < input) {
      if (lastOutput === -Infinity) break;
      const elasticity = (output - lastOutput) / (input - lastInput);
      return { logWatts: lastOutput + elasticity * (logInputW - lastInput), elasticity, piece: i };
    }
    lastInput = input;
    lastOutput = output;
  }
  return { logWatts: lastOutput, elasticity: 0, piece: inputDbm.length };
}
