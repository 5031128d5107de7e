/** Not in the paper: what arrives if the source sends at one rate, whatever the channel. */
import { perNat, powerRange, type ThroughputUnit } from "../model/units";
import type { Answered } from "./answer-point";
import { bestRateNear, bestRateOfAll } from "./best-rate";
import { hasOnePeak, isRandom, typicalChainOf } from "./chains";
import { choose } from "./choosing";
import { checkExperiment, unitField, type Point } from "./experiment";
import { OutageTally } from "./outage";
import { answerEach } from "./points";
import { noteField, type Goal, type Question, type Remarks, type Tally } from "./question";
import type { ReadyScheme } from "./scheme-stages";
import { resolveSchemes } from "./schemes";
import type { Estimate } from "./statistics";
import type { SweepOptions } from "./sweep";
import type { PointLabel } from "./sweep-axes";

/** What one scheme delivers at its best fixed rate. `mean` is `target` × (1 − `outage`). */
export type FixedRateAnswer = Estimate &
  Remarks & {
    /** The rate that delivers most, in the experiment's unit. It is 0 if the chain carries nothing. */
    target: number;
    /** How often the chain cannot carry that rate, from 0 to 1. */
    outage: number;
  };

/** The swept fields, and what one scheme delivers there. */
export type FixedRateRow = PointLabel &
  Answered<FixedRateAnswer> & {
    /** The scheme's name. A function or a relay of your own goes by its own. */
    scheme: string;
    /** The unit of `mean` and `target`. Only where the experiment was given one; otherwise nat/s. */
    unit?: ThroughputUnit;
  };

/**
 * The throughput that is delivered when the source keeps to one rate, and a chain in outage
 * delivers nothing. Each scheme gets the rate that is best for it at each point. The field calls
 * this the delay-limited throughput.
 *
 * @param options Any of `scenario`, `over`, `schemes`, `draws`, `seed`, `unit` and `networks`, as in
 * `sweep`.
 * @example fixedRateThroughput({ over: { sourcePowerDbm: [30, 40] }, draws: Infinity })
 */
export function fixedRateThroughput(options: SweepOptions = {}): FixedRateRow[] {
  const ownFields = ["over", "schemes", "networks"];
  const experiment = checkExperiment("fixedRateThroughput", options, ownFields);
  const { over, schemes = ["exact"] } = options;
  return answerEach(experiment, {
    over,
    schemes: resolveSchemes(schemes),
    questions: [fixedRateQuestion],
    toRow: (answer, { label, scheme }) => ({
      ...label,
      scheme,
      ...answer,
      ...unitField(experiment),
    }),
  });
}

/** The margins of the scan for a higher peak: for a result, and for ratios that a search tries. */
const FINE_SCAN = 0.01;
const ROUGH_SCAN = 0.1;
/** Ratios that change what is delivered by less than this share have their peak in the same place. */
const ALIKE = 0.03;
const POWER_STEP_DB = 3;

const fixedRateQuestion: Question<FixedRateAnswer> = {
  tally,
  analyse(distribution, point, scheme) {
    const { target, delivered } = bestRateOfAll(
      distribution,
      typicalRate(point, scheme),
      FINE_SCAN,
    );
    const outage = target > 0 ? distribution.outage(target) : 1;
    return {
      mean: delivered,
      ci95Low: delivered,
      ci95High: delivered,
      target,
      outage,
    };
  },
  goal,
  mainValue: ({ mean }) => mean,
};

function tally(point: Point, scheme: ReadyScheme): Tally<FixedRateAnswer> {
  const { design, note } = choose(point, scheme, ({ distributionOf }) =>
    bestRateOfAll(distributionOf(scheme), typicalRate(point, scheme), FINE_SCAN),
  );
  const { target } = design;
  const outages = new OutageTally(target);
  return {
    add: (achieved, unitsPerNat) => outages.add(achieved, unitsPerNat),
    answer() {
      const { probability, ci95Low, ci95High } = outages.answer();
      const mean = target * (1 - probability);
      return {
        mean,
        ci95Low: isRandom(point) ? target * (1 - ci95High) : mean,
        ci95High: isRandom(point) ? target * (1 - ci95Low) : mean,
        target,
        outage: target > 0 ? probability : 1,
        ...noteField(note),
      };
    },
  };
}

/** A search mostly tries ratios that are much alike, so each trial starts from the last one's rate. */
function goal(point: Point, scheme: ReadyScheme): Goal {
  const needsScans = !hasOnePeak(point);
  let last = { target: typicalRate(point, scheme), delivered: 0 };
  return {
    score(distribution) {
      let found = bestRateNear(distribution, last.target);
      const isAlike = Math.abs(found.delivered - last.delivered) <= ALIKE * last.delivered;
      if (needsScans && !isAlike) found = bestRateOfAll(distribution, found.target, ROUGH_SCAN);
      if (found.delivered > 0) last = found;
      return Math.log(found.delivered);
    },
  };
}

/** What the scheme carries at the typical gains, with more power if the chain is dead there. */
function typicalRate(point: Point, scheme: ReadyScheme): number {
  const chain = typicalChainOf(point);
  for (let dbm = chain.sourcePowerDbm; dbm <= powerRange.max; dbm += POWER_STEP_DB) {
    const { throughput } = scheme.achieve({ ...chain, sourcePowerDbm: dbm });
    if (throughput > 0) return throughput * perNat(point.unit, chain.bandwidthHz);
  }
  return 0;
}
