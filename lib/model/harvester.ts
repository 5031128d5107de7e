import {
  between,
  checkChoice,
  checkFields,
  checkNumber,
  checkObject,
  positive,
  reject,
} from "./checks";
import type { Harvest } from "./harvest";
import { checkTable, harvestFromTable, type TableHarvester } from "./harvester-table";
import { softplus } from "./logarithms";
import { dbmToLogWatts, powerRange } from "./units";

/** Output ηP, as in the paper. */
export interface LinearHarvester {
  /** The kind of harvester. */
  model: "linear";
}

/** Output η (min(P, saturation) − sensitivity) above the sensitivity, and nothing below it. */
export interface PiecewiseLinearHarvester {
  /** The kind of harvester. */
  model: "piecewise-linear";
  /** The input below which it gives nothing, in dBm. Default: no such limit. */
  sensitivityDbm?: number;
  /** The input above which its output rises no further, in dBm. Default: no such limit. */
  saturationDbm?: number;
}

/** Output M (1 − e^(−aP)) / (1 + e^(−a(P − b))), never more than P. The curve replaces η. */
export interface LogisticHarvester {
  /** The kind of harvester. */
  model: "logistic";
  /** M, the most that it gives, in watts. */
  maxOutputW: number;
  /** a, how steeply the output rises, per watt of input. */
  steepnessPerW: number;
  /** b, the input at which the output rises fastest, in watts. */
  midpointW: number;
}

/** How a relay turns received power P into power of its own. The paper's is linear: ηP. */
export type Harvester =
  LinearHarvester | PiecewiseLinearHarvester | LogisticHarvester | TableHarvester;

export const linearHarvester: Harvester = Object.freeze({ model: "linear" });

const fieldsOf = {
  linear: ["model"],
  "piecewise-linear": ["model", "sensitivityDbm", "saturationDbm"],
  logistic: ["model", "maxOutputW", "steepnessPerW", "midpointW"],
  table: ["model", "inputDbm", "efficiency"],
};
const models = Object.keys(fieldsOf) as Harvester["model"][];

export function checkHarvester(harvester: Harvester): Harvester {
  checkObject("harvester", harvester);
  const model = checkChoice("harvester.model", harvester.model, models);
  checkFields("harvester", harvester, fieldsOf[model]);
  if (harvester.model === "table") {
    checkTable(harvester);
  } else if (harvester.model === "logistic") {
    checkNumber("harvester.maxOutputW", harvester.maxOutputW, positive);
    checkNumber("harvester.steepnessPerW", harvester.steepnessPerW, positive);
    checkNumber("harvester.midpointW", harvester.midpointW, between(0, 1e6, "W"));
  } else if (harvester.model === "piecewise-linear") {
    const { sensitivityDbm: low, saturationDbm: high } = harvester;
    if (low !== undefined) checkNumber("harvester.sensitivityDbm", low, powerRange);
    if (high !== undefined) checkNumber("harvester.saturationDbm", high, powerRange);
    if (low !== undefined && high !== undefined && high <= low) {
      reject("harvester.saturationDbm", `above the sensitivity of ${low} dBm`, high);
    }
  }
  return harvester;
}

/** The input below which a harvester gives nothing, in dBm, or −∞ if it has no such limit. */
export function sensitivityDbmOf(harvester: Harvester): number {
  if (harvester.model === "piecewise-linear") return harvester.sensitivityDbm ?? -Infinity;
  if (harvester.model !== "table") return -Infinity;
  return harvester.inputDbm[harvester.efficiency.findIndex((share) => share > 0)];
}

/** Works in logarithms, because the power far down a long chain underflows. */
export function harvest(harvester: Harvester, efficiency: number, logInputW: number): Harvest {
  if (logInputW === -Infinity) return { logWatts: -Infinity, elasticity: 0, piece: 0 };
  if (harvester.model === "logistic") return logistic(harvester, logInputW);
  if (harvester.model === "table") return harvestFromTable(harvester, logInputW);
  if (harvester.model === "linear") {
    return { logWatts: Math.log(efficiency) + logInputW, elasticity: 1, piece: 0 };
  }
  return piecewiseLinear(harvester, efficiency, logInputW);
}

function piecewiseLinear(
  harvester: PiecewiseLinearHarvester,
  efficiency: number,
  logInputW: number,
): Harvest {
  const logUsed = Math.min(logInputW, dbmToLogWatts(harvester.saturationDbm ?? Infinity));
  const usableShare = -Math.expm1(dbmToLogWatts(harvester.sensitivityDbm ?? -Infinity) - logUsed);
  if (usableShare <= 0) return { logWatts: -Infinity, elasticity: 0, piece: 0 };
  return {
    logWatts: Math.log(efficiency * usableShare) + logUsed,
    elasticity: logUsed < logInputW ? 0 : 1 / usableShare,
    piece: logUsed < logInputW ? 2 : 1,
  };
}

function logistic(harvester: LogisticHarvester, logInputW: number): Harvest {
  const { maxOutputW, steepnessPerW, midpointW } = harvester;
  const logScaled = Math.log(steepnessPerW) + logInputW;
  const scaled = Math.exp(logScaled);
  const tiny = scaled < 1e-17;
  const logRise = tiny ? logScaled : Math.log(-Math.expm1(-scaled));
  const belowMidpoint = steepnessPerW * midpointW - scaled;
  const logWatts = Math.log(maxOutputW) + logRise - softplus(belowMidpoint);
  // A fitted curve can promise more than it receives outside the range it was fitted on.
  if (logWatts > logInputW) return { logWatts: logInputW, elasticity: 1, piece: 0 };
  const riseElasticity = tiny ? 1 : scaled / Math.expm1(scaled);
  const elasticity = riseElasticity + scaled / (1 + Math.exp(-belowMidpoint));
  // The knee is smooth, but can be so sharp that it is best taken in pieces.
  const piece = 4 + Math.max(-3, Math.min(Math.floor(-belowMidpoint / 4), 3));
  return { logWatts, elasticity, piece };
}
