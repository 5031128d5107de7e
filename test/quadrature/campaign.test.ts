/**
 * Ordinary scenarios against a much finer run. `SWIPT_CAMPAIGN=1000 npm test -- campaign` runs that
 * many, and prints the counts.
 */
import { expect, test } from "vitest";
import { randomStream } from "../../lib/model/random";
import { ACCURACY, OutOfRange } from "../../lib/quadrature/accuracy";
import { throughputMoments } from "../../lib/quadrature/mean";
import { chanceAlive } from "../../lib/quadrature/outage";
import { finerRun, routeOf } from "./finer-run";

const count = Number(process.env.SWIPT_CAMPAIGN ?? 6);
/** Always run: two grids nearly agree by chance on one, and the other has steep parts behind a cut. */
const TREACHEROUS = [257, 837];

const harvesters = [
  { model: "piecewise-linear", sensitivityDbm: -30 },
  { model: "piecewise-linear", sensitivityDbm: -20, saturationDbm: 10 },
  { model: "logistic", maxOutputW: 0.024, steepnessPerW: 150, midpointW: 0.014 },
  { model: "logistic", maxOutputW: 0.02, steepnessPerW: 6400, midpointW: 0.003 },
  { model: "table", inputDbm: [-14, -12, -8, 0, 10], efficiency: [0.002, 0.08, 0.5, 0.6, 0.48] },
];

/** Every second case has a threshold or circuit power. */
function caseAt(index) {
  const random = randomStream("campaign", index);
  const between = (low, high) => low + (high - low) * random();
  const oneOf = (...values) => values[Math.floor(random() * values.length)];
  const isReal = index % 2 === 1;
  const relays = isReal ? oneOf(1, 1, 2, 2, 2, 3) : oneOf(1, 1, 2, 2, 3, 4, 6);
  const eachHop = (value) => Array.from({ length: relays + 1 }, value);

  const fading = oneOf(
    {},
    { fading: "rayleigh" },
    { fading: "rayleigh" },
    { ricianKFactor: eachHop(() => oneOf(0, 2, 7, 30)) },
    { fading: "nakagami", nakagamiM: oneOf(0.5, 1.5, 2, 4, 10) },
    { fading: oneOf("none", "rayleigh", "rician"), shadowingDb: oneOf(2, 4, 6, 8, 10) },
  );
  const lengths = {
    hopDistancesM: eachHop((_, k) => between(1, isReal && k < relays ? 3 : 10)),
    carrierHz: oneOf(915e6, 2.4e9),
    antennaGainDbi: oneOf(0, 3, 6),
    pathLossExponent: between(2, 3.8),
    sourcePowerDbm: between(20, 50),
  };
  const normalised = { meanGains: eachHop(() => between(0.2, 2)), sourceSnrDb: between(0, 50) };
  const realRelays = oneOf(
    { harvester: oneOf(...harvesters) },
    { circuitPowerDbm: between(-50, -20) },
    { harvester: oneOf(...harvesters), circuitPowerDbm: between(-50, -25), minDecodeShare: 0.005 },
  );
  const radio = isReal ? { ...lengths, ...realRelays } : oneOf(lengths, lengths, normalised);
  return {
    scenario: { relays, ...fading, ...radio },
    scheme: {
      isSplitting: random() < 0.3,
      ratio: oneOf(undefined, undefined, between(0.01, 0.99), 0.99),
    },
  };
}

test(`${count} ordinary means and deviations are those of a much finer run`, { timeout: 0 }, () => {
  const counts = { compared: 0, rarelyAlive: 0, dead: 0, bounded: 0, refused: 0, largestError: 0 };
  const wrong = [];
  for (const index of new Set([...Array(count).keys(), ...TREACHEROUS])) {
    const { scenario, scheme } = caseAt(index);
    const route = routeOf(scenario, scheme);
    let moments;
    try {
      moments = throughputMoments(route);
    } catch (error) {
      if (!(error instanceof OutOfRange)) throw error;
      counts.refused++;
      continue;
    }
    if (moments.logMean === -Infinity) {
      counts[moments.logMeanBound === undefined ? "dead" : "bounded"]++;
      continue;
    }
    const alive = chanceAlive(route);
    const { mean, deviation } = finerRun(route, { ...moments, alive });
    const error = Math.max(Math.abs(mean - 1), Math.abs(deviation - 1));
    if (!(error <= ACCURACY)) wrong.push({ index, mean, deviation, scenario, scheme });
    counts.compared++;
    if (alive < 0.01) counts.rarelyAlive++;
    counts.largestError = Math.max(counts.largestError, error);
  }
  if (process.env.SWIPT_CAMPAIGN) console.log(counts);
  expect(wrong).toEqual([]);
  expect(counts.refused).toBeLessThanOrEqual(0.03 * count);
  expect(counts.compared).toBeGreaterThan(count / 2);
});
