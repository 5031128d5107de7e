/**
 * Laws and relays with kinks, jumps, ends and heavy tails are answered to 1e-5, or refused.
 * `SWIPT_CAMPAIGN=200 npm test -- awkward` tries that many of each, and prints the counts.
 */
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, outageProbability, sweep } from "../../lib";
import { holds, uniform } from "../support";
import { integrate } from "./integrate";

const runs = Number(process.env.SWIPT_CAMPAIGN ?? 4);
const draws = Infinity;

// Each law has its density, its chance of a value above w, and its kinks as values of w.
const weibull = (k, scale) => ({
  density: (w) => (k / scale) * (w / scale) ** (k - 1) * Math.exp(-((w / scale) ** k)),
  above: (w) => Math.exp(-((w / scale) ** k)),
  kinks: [],
});
const lomax = (a) => ({
  density: (w) => a * (1 + w) ** (-a - 1),
  above: (w) => (1 + w) ** -a,
  kinks: [],
});
const powerUpTo = (a, end) => ({
  density: (w) => (w < end ? (a / end) * (w / end) ** (a - 1) : 0),
  above: (w) => 1 - Math.min(w / end, 1) ** a,
  kinks: [end],
});
const logLaplace = (a, peak) => ({
  density: (w) => (a / 2 / w) * Math.min(w / peak, peak / w) ** a,
  above: (w) => (w < peak ? 1 - (w / peak) ** a / 2 : (peak / w) ** a / 2),
  kinks: [peak],
});
const pareto = (a, start) => ({
  density: (w) => (w > start ? (a / w) * (start / w) ** a : 0),
  above: (w) => Math.min(start / w, 1) ** a,
  kinks: [start],
});
const rayleigh = weibull(1, 1);
const rayleighWith = (other, share) => ({
  density: (w) => (1 - share) * rayleigh.density(w) + share * (other.density(w) || 0),
  above: (w) => (1 - share) * rayleigh.above(w) + share * other.above(w),
  kinks: other.kinks,
});

const of = (make, ...ranges) =>
  fc.tuple(...ranges).map((values) => ({ ...make(...values), name: `${make.name} ${values}` }));
const plainLaws = fc.oneof(
  of(weibull, uniform(0.4, 12), uniform(0.1, 4)),
  of(lomax, uniform(0.8, 6)),
  of(powerUpTo, uniform(0.5, 5), uniform(0.5, 3)),
  of(logLaplace, uniform(1.2, 6), uniform(0.3, 3)),
  of(pareto, uniform(1.2, 5), uniform(0.1, 1)),
);
// A faint part is the harder to see.
const mixtures = fc.tuple(plainLaws, uniform(-6, -0.3)).map(([law, exponent]) => ({
  ...rayleighWith(law, 10 ** exponent),
  name: `Rayleigh with 1e${exponent} of ${law.name}`,
}));

// Each relay gives the watts that it sends, in units of the noise.
const switching = (snr, rate) => 0.9 * snr * (1 - rate / Math.log1p(snr));
const saturating = (most) => ({ sends: (snr, rate) => Math.min(switching(snr, rate), most) });
const jumping = (at, exponent) => ({
  sends: (snr, rate) => switching(snr, rate) * (snr > at ? 1 : 1 - 10 ** exponent),
});
const bending = (at, slope) => ({
  sends: (snr, rate) => switching(snr, rate) * Math.min(snr / at, 1) ** slope,
});
const stepped = (stepsPerNeper) => ({
  sends: (snr, rate) =>
    (1 - rate / Math.log1p(snr)) *
    Math.exp(Math.floor(stepsPerNeper * Math.log(snr)) / stepsPerNeper),
});
const costlyAbove = (limit, share) => ({
  sends: (snr, rate) => switching(snr, rate) * (rate > limit ? share : 1),
});
const betterOfTwo = (share) => ({
  sends: (snr, rate) => Math.max(switching(snr, rate), share * (snr - Math.expm1(rate))),
});
const relays = fc.oneof(
  of(saturating, uniform(3, 200)),
  of(jumping, uniform(5, 200), uniform(-4, -0.1)),
  of(bending, uniform(5, 200), uniform(0.001, 1)),
  of(stepped, uniform(0.5, 2)),
  of(costlyAbove, uniform(0.3, 2.5), uniform(0.2, 0.999)),
  of(betterOfTwo, uniform(0.4, 0.9)),
);

/** The chance that `hops` hops of unit mean gain carry the rate, by one integral inside another. */
function success(law, sends, hops, power, rate) {
  const least = Math.expm1(rate) / power;
  if (hops === 1) return law.above(least);
  const integrand = (z) => {
    const w = Math.exp(z);
    const sent = sends(power * w, rate);
    return sent > 0 ? w * (law.density(w) || 0) * success(law, sends, hops - 1, sent, rate) : 0;
  };
  const from = Math.log(least);
  const edges = [from, -8, -4, -2, -1, 0, 1, 2, 4, 10, 27, ...law.kinks.map(Math.log)]
    .filter((z) => z >= from)
    .sort((a, b) => a - b);
  return edges
    .slice(1)
    .reduce((sum, to, i) => sum + integrate(integrand, edges[i] + 1e-13, to - 1e-13, 1e-9), 0);
}

/** Holds an outage over two relays, and the mean over one, to those integrals. */
function check({ law, fading, sends, scheme, sourceSnrDb, rate }, counts) {
  const power = 10 ** (sourceSnrDb / 10);
  // The noise is 1e-6 W.
  const radio = { meanGains: 1, sourceSnrDb, bandwidthHz: 1, noiseDbmPerHz: -30, fading };
  const options = { draws, onNote: () => undefined };
  const rightOrRefused = (answer, truth) => {
    let value;
    try {
      value = answer();
    } catch (error) {
      if (!(error instanceof InputError && /cannot vouch/.test(error.message))) throw error;
      counts.refused++;
      return;
    }
    // The integrals here are good to about 1e-9, so they cannot judge a tinier outage.
    const expected = truth();
    expect(Math.abs(value - expected)).toBeLessThan(1e-5 * expected + 2e-9);
    counts.right++;
  };

  const scenario = { ...radio, relays: 2 };
  rightOrRefused(
    () =>
      outageProbability({ ...options, scenario, scheme, throughputs: [rate / 3] })[0].probability,
    () => 1 - success(law, sends, 3, power, rate),
  );
  const carried = (t) => Math.exp(t) * success(law, sends, 2, power, Math.exp(t));
  const edges = [-20, -6, -2, 0, 1, 2, 3.5];
  rightOrRefused(
    () => sweep({ ...options, scenario: { ...radio, relays: 1 }, schemes: [scheme] }).rows[0].mean,
    () =>
      edges.slice(1).reduce((sum, to, i) => sum + integrate(carried, edges[i], to, 1e-8), 0) / 2,
  );
}

function countOver(cases, toCase) {
  const counts = { right: 0, refused: 0 };
  const property = (each, sourceSnrDb, rate) =>
    check({ ...toCase(each), sourceSnrDb, rate }, counts);
  holds(
    fc.property(
      fc.noShrink(cases),
      fc.noShrink(uniform(12, 22)),
      fc.noShrink(uniform(0.7, 2)),
      property,
    ),
    runs,
  );
  if (process.env.SWIPT_CAMPAIGN) console.log(counts);
  return counts;
}

test("awkward laws are right or refused", { timeout: 0 }, () => {
  const counts = countOver(fc.oneof(plainLaws, mixtures), (law) => ({
    law,
    fading: { name: law.name, density: law.density },
    sends: switching,
    scheme: "exact",
  }));
  expect(counts.right).toBeGreaterThan(0);
});

test("awkward relays are right, and seldom refused", { timeout: 0 }, () => {
  const counts = countOver(relays, ({ name, sends }) => ({
    law: rayleigh,
    fading: "rayleigh",
    sends,
    scheme: { name, send: ({ snr, rate }) => 1e-6 * sends(snr, rate) },
  }));
  expect(counts.refused).toBeLessThanOrEqual(counts.right / 10);
});
