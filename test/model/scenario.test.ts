import { expect, test } from "vitest";
import { drawNetworks, linkBudget, meanNetwork } from "../../lib";
import { expectClose } from "../support";

const gainsOf = (scenario) => drawNetworks({ scenario, draws: 50 }).map(({ gains }) => gains);

test("two fields give the normalised channel that took six", () => {
  const short = { meanGains: [1, 1, 1], sourceSnrDb: 30 };
  const long = {
    relays: 2,
    pathLossExponent: 0,
    referenceLossDb: 0,
    allowGainAboveOne: true,
    sourcePowerDbm: -84,
    bandwidthHz: 1e6,
  };
  expect(gainsOf(short)).toEqual(gainsOf(long));
  expect(gainsOf({ ...short, meanGains: 1 })).toEqual(gainsOf(long));
  expect(Math.max(...gainsOf(short).flat())).toBeGreaterThan(1);
  expectClose(meanNetwork(short).sourcePowerDbm, -84, 1e-14);
});

test("sourceSnrDb follows the noise and the bandwidth", () => {
  const radio = { sourceSnrDb: 17, bandwidthHz: 2e7, noiseDbmPerHz: -160 };
  const [first] = linkBudget(meanNetwork({ meanGains: [0.1, 2], ...radio }), 0.5);
  expectClose(first.snrDb, 7, 1e-12);
});

test.each([
  ["nakagamiM", [0.5, 2, 4], { fading: "nakagami" }],
  ["ricianKFactor", [0, 3, 100], {}],
  ["shadowingDb", [6, 0, 2], {}],
  ["pathLossExponent", [2, 3, 4], {}],
])("each hop takes its own %s", (field, values, rest) => {
  const mixed = gainsOf({ ...rest, [field]: values });
  values.forEach((value, k) => {
    const uniform = gainsOf({ ...rest, [field]: value });
    expect(mixed.map((gains) => gains[k])).toEqual(uniform.map((gains) => gains[k]));
  });
});

const meanGains = [1, 1];
test.each([
  [{ meanGains, totalDistanceM: 5 }, /^meanGains takes the place of totalDistanceM/],
  [{ meanGains, hopDistancesM: [1, 2] }, /^meanGains takes the place of hopDistancesM/],
  [{ meanGains, pathLossExponent: 2 }, /^meanGains takes the place of pathLossExponent/],
  [{ meanGains, allowGainAboveOne: false }, /^allowGainAboveOne must be .* meanGains/],
  [{ meanGains, relays: 2 }, /^meanGains must be a list of 3, one value for each hop/],
  [{ meanGains: [] }, /^meanGains must be a list of 1/],
  [{ meanGains: "1" }, /^meanGains must be a linear power gain/],
  [{ meanGains: [1, -3] }, /^meanGains\[1\] must be a linear power gain/],
  [{ sourceSnrDb: 30, sourcePowerDbm: 40 }, /^sourceSnrDb takes the place of sourcePowerDbm/],
  [{ sourceSnrDb: 1000 }, /^sourceSnrDb must be a number from/],
  [{ sourceSnrDb: 10, bandwidthHz: -1 }, /^bandwidthHz must be/],
  [{ shadowingDb: [1, 2] }, /^shadowingDb must be a list of 3, one value for each hop/],
  [{ pathLossExponent: [2, 3, "4"] }, /^pathLossExponent\[2\] must be/],
  [{ fading: "nakagami", nakagamiM: [1, 0.2, 1] }, /^nakagamiM\[1\] must be/],
  [{ fading: "rayleigh", ricianKFactor: [1] }, /^ricianKFactor must be a list of 3/],
])("refuses %j", (scenario, message) => {
  expect(() => meanNetwork(scenario)).toThrow(message);
});
