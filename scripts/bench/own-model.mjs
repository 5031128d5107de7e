// A fading law and relays written as a reader would write them, against the built-in ones.
import { sweep } from "ts-swipt";
import { medianMs } from "./median.mjs";

/** @typedef {import("ts-swipt").SweepOptions} SweepOptions */

/** @type {import("ts-swipt").OwnRelay} */
const switching = {
  name: "time switching, by hand",
  send: ({ receivedW, snr, rate, harvest }) => (1 - rate / Math.log1p(snr)) * harvest(receivedW),
};
/** @type {import("ts-swipt").OwnRelay} */
const splitting = {
  name: "power splitting, by hand",
  send: ({ receivedW, snr, rate, harvest }) => harvest((1 - Math.expm1(rate) / snr) * receivedW),
};
const rayleigh = { name: "Rayleigh, by hand", density: (/** @type {number} */ w) => Math.exp(-w) };

/** @type {import("ts-swipt").Scenario} */
const realRelays = {
  totalDistanceM: 3,
  referenceLossDb: 15,
  circuitPowerDbm: -20,
  harvester: { model: "table", inputDbm: [-14, -10, 0, 10], efficiency: [0.002, 0.35, 0.59, 0.48] },
};

/** @type {{ name: string, builtIn: SweepOptions, own: SweepOptions }[]} */
const pairs = [
  {
    name: "Rayleigh fading",
    builtIn: { scenario: { fading: "rayleigh" } },
    own: { scenario: { fading: rayleigh } },
  },
  { name: "Time switching", builtIn: {}, own: { schemes: [switching] } },
  {
    name: "Power splitting",
    builtIn: { schemes: ["power-splitting"] },
    own: { schemes: [splitting] },
  },
  {
    name: "Time switching, real relays",
    builtIn: { scenario: realRelays },
    own: { scenario: realRelays, schemes: [switching] },
  },
  {
    name: "Power splitting, real relays",
    builtIn: { scenario: realRelays, schemes: ["power-splitting"] },
    own: { scenario: realRelays, schemes: [splitting] },
  },
];

export function compareOwnModels() {
  const rows = pairs.map(({ name, builtIn, own }) => {
    const times = [Infinity, 20_000].flatMap((draws) => {
      const builtInMs = medianMs(() => sweep({ ...builtIn, draws }));
      const ownMs = medianMs(() => sweep({ ...own, draws }));
      return [ownMs, ownMs / builtInMs];
    });
    return [name, ...times];
  });
  const heading = [
    "Written by hand",
    "Mean without draws (ms)",
    "Over built-in",
    "20,000 draws (ms)",
    "Over built-in",
  ];
  return { heading, rows };
}
