import { expect, test } from "vitest";
import { meanNetwork } from "../../lib";
import { checkParameters } from "../../lib/paper";

test("a change that a notebook tries is refused if its hops amplify, and the advice works", () => {
  const alsoTries = [{ relays: 15 }];
  const check = (scenario) => () => checkParameters({ scenario }, { alsoTries });
  expect(() => meanNetwork({ totalDistanceM: 1 })).not.toThrow();
  expect(check({ totalDistanceM: 1 })).toThrow(/also tries relays: 15.*Raise totalDistanceM/);
  expect(check({ totalDistanceM: 2 })).not.toThrow();
  expect(check({ totalDistanceM: 1, antennaGainDbi: -5 })).not.toThrow();
  expect(check({ totalDistanceM: 1, allowGainAboveOne: true })).not.toThrow();
});

test("the paper's own relay is no real relay, however it is spelt", () => {
  const scenario = { harvester: { model: "linear" }, minDecodeShare: 0 } as const;
  expect(() => checkParameters({ scenario }, { refuses: ["real relays"] })).not.toThrow();
});

test.each([
  [{ draws: 0 }, /^draws/],
  [{ draws: 2.5 }, /^draws/],
  [{ seed: -1 }, /^seed/],
  [{ draws: Infinity, scenario: { estimationErrorDb: 1 } }, /estimationErrorDb.*number of draws/],
  [{ scenario: { hopDistancesM: [10] } }, /^hopDistancesM: this notebook is about relays/],
])("%j is refused by name", (parameters, message) => {
  expect(() => checkParameters(parameters)).toThrow(message);
});
