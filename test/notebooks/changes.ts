// Changes that a reader might make to a parameters cell. Each value is the text that they type.

const rectifier = '{ model: "table", inputDbm: [-14, -10, 0], efficiency: [0.01, 0.35, 0.55] }';

/** Tried on every notebook. The key says which kind of change it is. */
const scenarioChanges = {
  ordinary: [{ sourcePowerDbm: 10 }, { sourcePowerDbm: 70 }, { bandwidthHz: 2e7 }],
  geometry: [
    { totalDistanceM: 2 },
    { totalDistanceM: 40 },
    { carrierHz: 915e6, pathLossExponent: 2.7, antennaGainDbi: 3 },
    { fading: '"none"' },
    { fading: '"rayleigh"' },
    { fading: '"nakagami"', nakagamiM: 2, shadowingDb: 6 },
  ],
  ownLaw: [{ fading: '{ name: "mine", density: (w) => w * Math.exp(-2 * w) }' }],
  sampler: [{ fading: "(random) => 2 * random()" }],
  relays: [{ relays: 1 }, { relays: 4 }],
  lists: [{ hopDistancesM: "[2, 3, 5]", relays: 2, totalDistanceM: 10, efficiency: "[0.9, 0.5]" }],
  real: [{ circuitPowerDbm: -30 }, { harvester: rectifier }, { minDecodeShare: 0.05 }],
  highFloor: [{ minDecodeShare: 0.3 }],
  estimates: [{ estimationErrorDb: 2 }],
  normalised: [{ sourceSnrDb: 150, sourcePowerDbm: "undefined" }],
  wrong: [{ efficiency: 90 }, { relays: 0 }],
};

/** Tried on every notebook that draws channels. */
const samplingChanges = { draws: [{ draws: 2, seed: 7 }], infinity: [{ draws: "Infinity" }] };

const byHand = ["real", "highFloor", "estimates", "infinity"];

/** The kinds of change that each notebook refuses, and changes to parameters that only it has. */
export const notebooks = {
  "00": { refuses: ["highFloor"] },
  "01": { refuses: [...byHand, "normalised"], own: [{ harvestShare: 0.25 }, { ricianKFactor: 0 }] },
  "02": { refuses: ["real", "highFloor", "relays"], own: [{ point: "[0.2, 0.9]" }] },
  "03": { refuses: byHand, own: [{ mu: 200 }, { outerTolerance: 1e-3 }, { relays: 10 }] },
  "04": { refuses: ["normalised", "highFloor"], own: [{ fixed: '["fixed-0.99"]' }] },
  "05": { refuses: ["real", "highFloor", "lists", "relays", "infinity"], own: [{ mu: 100 }] },
  "06": { refuses: byHand, own: [{ totalDistanceM: 10 }] },
  "07": { refuses: [...byHand, "normalised"] },
  "08": {
    refuses: ["real", "highFloor", "estimates", "normalised", "relays"],
    own: [{ antennaGainDbi: 0.5 }],
  },
  "09": {
    refuses: ["geometry", "ownLaw", "sampler", "relays", "lists", "normalised", "highFloor"],
    own: [{ efficiency: "[0.9, 0.5]" }, { schemes: '["power-splitting"]' }, { powersDbm: "[30]" }],
  },
  10: { refuses: ["normalised", "highFloor"] },
  11: {
    refuses: ["sampler"],
    own: [
      { target: 1e6 },
      { allowedOutage: 1e-4 },
      { meanGains: "[1, 0.5, 0.2, 0.5]" },
      { r: 3, eta: 0.5, sourceSnrDb: 55 },
    ],
  },
  12: {
    refuses: ["infinity", "normalised", "highFloor"],
    own: [
      { "real.totalDistanceM": 5 },
      { "real.totalDistanceM": 3.5 },
      { "real.relays": 1 },
      { "real.minDecodeShare": 0.1 },
      { "radio.circuitPowerDbm": -20 },
      { target: 1e7 },
    ],
  },
  13: {
    refuses: ["real", "highFloor", "normalised"],
    own: [{ unit: '"bit/s/Hz"' }, { g: "[1, 0.2]", sourceSnrDb: 0 }, { hopRate: 1 }],
  },
  14: {
    refuses: ["sampler", "estimates", "normalised"],
    own: [
      { "matched.relays": 1, eta: 0.3 },
      { "matched.fading": '"none"' },
      { sourceSnrDb: 0 },
      { sourceSnrDb: 50 },
    ],
  },
};

/** Every case for one notebook, as `{ change, isRefused }`. */
export function casesFor(number, parametersText) {
  const { refuses, own = [] } = notebooks[number];
  const inScenario = (change) =>
    Object.fromEntries(Object.entries(change).map(([name, value]) => [`scenario.${name}`, value]));
  const casesOf = (changes, place = (change) => change) =>
    Object.entries(changes).flatMap(([kind, list]) =>
      list.map((change) => ({
        change: place(change),
        isRefused: kind === "wrong" || refuses.includes(kind),
      })),
    );
  return [
    ...casesOf(scenarioChanges, inScenario),
    ...casesOf(/\bdraws(:| =)/.test(parametersText) ? samplingChanges : {}),
    ...casesOf({ own }),
  ];
}
