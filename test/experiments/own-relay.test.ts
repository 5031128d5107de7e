import fc from "fast-check";
import { describe, expect, test } from "vitest";
import design from "../../data/reference/design.json";
import {
  evaluate,
  fixedRateThroughput,
  meanNetwork,
  outageProbability,
  powerForOutage,
  solve,
  solvePowerSplitting,
  sweep,
} from "../../lib";
import { expectClose, holds, networks } from "../support";

const harvestShare = ({ rate, snr }) => 1 - rate / Math.log1p(snr);
const switching = (input) => harvestShare(input) * input.harvest(input.receivedW);
const splitting = ({ receivedW, snr, rate, harvest }) =>
  harvest((1 - Math.expm1(rate) / snr) * receivedW);
const relay = (send) => ({ name: "mine", send });
const realRelays = { ...design[5].scenario, relays: 2, totalDistanceM: 3, referenceLossDb: 12 };

test.each(design.slice(8))("the reference relay $rule holds", (entry) => {
  const { scenario, wattsPerRate = 0, saved = 0, mean, outage } = entry;
  const send = (input) =>
    switching(input) / (1 - saved * harvestShare(input)) - wattsPerRate * input.rate;
  const options = { scenario, schemes: [relay(send)] };
  const throughputs = outage.map(({ throughput }) => throughput);

  expectClose(sweep({ ...options, draws: Infinity }).rows[0].mean, mean, 1e-5);
  outageProbability({ ...options, throughputs, draws: Infinity }).forEach(({ probability }, i) =>
    expectClose(probability, outage[i].probability, 1e-5),
  );

  const draws = 20_000;
  const [sampled] = sweep({ ...options, draws }).rows;
  expect(Math.abs(sampled.mean - mean)).toBeLessThan((3 * sampled.sdPerDraw) / Math.sqrt(draws));
  const [counted] = outageProbability({ ...options, throughputs, draws });
  expect(Math.abs(counted.probability - outage[0].probability)).toBeLessThan(
    1.5 / Math.sqrt(draws),
  );
});

describe.each([
  ["exact", switching, solve],
  ["power-splitting", splitting, solvePowerSplitting],
])("%s, written by hand", (builtIn, send, solver) => {
  const schemes = [builtIn, relay(send)];

  test.each([{}, { totalDistanceM: 3 }, realRelays])(
    "agrees in every experiment: %#",
    (scenario) => {
      for (const draws of [200, Infinity]) {
        const options = { scenario, schemes, draws };
        const [theirs, ours] = sweep(options).rows;
        expectClose(ours.mean, theirs.mean, 1e-5);
        const throughput = theirs.mean / 2;
        const outages = outageProbability({ ...options, throughputs: [throughput] });
        expectClose(outages[1].probability, outages[0].probability, 1e-5);
        const delivered = fixedRateThroughput(options);
        expectClose(delivered[1].mean, delivered[0].mean, 1e-5);
        const [theirPower, ourPower] = schemes.map((scheme) =>
          powerForOutage({ scenario, scheme, draws, throughput, probability: 0.3 }),
        );
        expectClose(ourPower.sourcePowerDbm, theirPower.sourcePowerDbm, 1e-5);
      }
    },
  );

  test("agrees on any network", () => {
    const property = fc.property(networks(6), (network) => {
      const [row] = sweep({ networks: [network], schemes: [relay(send)] }).rows;
      expectClose(row.mean, solver(network).throughput, 1e-9);
    });
    holds(property);
  });
});

test("relays are counted from 1, and one that keeps a ratio gives that ratio's throughput", () => {
  const ratios = [0.7, 0.4];
  const send = (input) => {
    const ratio = ratios[input.relay - 1];
    return harvestShare(input) < ratio ? 0 : ratio * input.harvest(input.receivedW);
  };
  const scenario = { totalDistanceM: 3, efficiency: [0.8, 0.5] };
  const [ours, theirs] = sweep({ scenario, schemes: [relay(send), `fixed-${ratios}`] }).rows;
  expectClose(ours.mean, theirs.mean, 1e-9);
});

test.each([
  ["returns nothing", relay(() => undefined), {}, /must return watts.* undefined for receivedW = /],
  ["returns NaN", relay(({ power }) => 2 * power), {}, /must return watts.* NaN/],
  ["gives harvest nothing", relay(({ harvest }) => harvest()), {}, /must give harvest a number/],
  ["falls with the power", relay(({ receivedW }) => 1e-12 / receivedW), {}, /must not fall as/],
  [
    "falls at a high power",
    relay((input) => switching(input) * (input.receivedW > 1e-4 ? 0.1 : 1)),
    {},
    /must not fall as/,
  ],
  [
    "rises with the rate",
    relay(({ receivedW, rate }) => receivedW * (1 + rate)),
    {},
    /must not rise with the rate/,
  ],
  [
    "has too long a chain",
    relay(switching),
    { relays: 40, totalDistanceM: 150 },
    /too long or too weak/,
  ],
  ["meets a floor", relay(switching), { minDecodeShare: 0.1 }, /put the floor into send/],
  ["has no name", { send: switching }, {}, /schemes\[0\]\.name must be/],
  ["has a built-in name", { name: "exact", send: switching }, {}, /unlike any built-in/],
  ["has a mistyped field", { name: "mine", sends: switching }, {}, /unknown field "sends"/],
])("a relay that %s is refused", (_, scheme, scenario, message) => {
  for (const draws of [10, Infinity]) {
    expect(() => sweep({ scenario, schemes: [scheme], draws })).toThrow(message);
  }
});

test("a relay gives no shares that an estimation error could mislead", () => {
  const options = { scenario: { estimationErrorDb: 1 }, schemes: [relay(switching)] };
  expect(() => sweep(options)).toThrow(/estimationErrorDb must be 0 for "mine"/);
});

describe("shares name their protocol", () => {
  const network = meanNetwork();
  const solution = solvePowerSplitting(network);
  const { harvestShares, decodeShares } = solution;
  const shares = { harvestShares, decodeShares };

  test("and are judged by it", () => {
    const named = { ...shares, protocol: "power-splitting" };
    expect(evaluate(network, named).throughput).toBe(solution.throughput);
    expect(sweep({ networks: [network], schemes: [() => named] }).rows[0].mean).toBe(
      solution.throughput,
    );
    expect(evaluate(network, { ...solution, protocol: "time-switching" })).toEqual(
      evaluate(network, shares),
    );
  });

  test.each([
    [{ method: "splitting" }, 'give them protocol: "power-splitting"'],
    [{ method: "Power Splitting" }, 'give them protocol: "power-splitting"'],
    [{ method: "freeslot" }, 'give them protocol: "free-slots"'],
    [{ protocol: "splitting" }, "protocol must be one of"],
    [{ slotShare: [0.5, 0.3, 0.2] }, "write slotShares"],
    [{ slot_shares: [0.5, 0.3, 0.2] }, "write slotShares"],
    [{ protocl: "power-splitting" }, "write protocol"],
  ])("so a near miss is an error: %j", (extra, message) => {
    expect(() => evaluate(network, { ...shares, ...extra })).toThrow(message);
  });

  test("but may have other fields", () => {
    const extras = { method: "my heuristic", label: "A", harvestShare: 0.5, iterations: 3 };
    expect(evaluate(network, { ...shares, ...extras })).toEqual(evaluate(network, shares));
  });
});
