import { expect, test } from "vitest";
import { evaluate, meanNetwork, sweep } from "../../lib";

const SEEDS = 200;

// The last hop of these chains is the slowest and has a tiny SNR. The throughput is then the
// product of the fades times its value at mean gains, which is therefore the true mean.
test.each([
  { relays: 10 },
  { relays: 20 },
  { relays: 30 },
  { relays: 5, fading: "rayleigh" },
  { relays: 10, fading: "rayleigh" },
])("with %j, few intervals both miss the true mean and go unflagged", (scenario) => {
  const truth = evaluate(meanNetwork(scenario), 0.5).throughput;
  const rows = Array.from(
    { length: SEEDS },
    (_, seed) => sweep({ scenario, seed, schemes: ["fixed-0.5"] }).rows[0],
  );
  const misses = rows.filter((row) => truth < row.ci95Low || truth > row.ci95High);
  expect(misses.filter((row) => !row.tooFewDraws).length).toBeLessThanOrEqual(0.1 * SEEDS);
  expect(Math.min(...rows.map((row) => row.ci95Low))).toBeGreaterThanOrEqual(0);
});

test("the paper's points are not flagged", () => {
  const axes = [
    { relays: [1, 2, 3, 4, 5] },
    { sourcePowerDbm: [20, 30] },
    { efficiency: [0.1, 0.5] },
  ];
  const rows = axes.flatMap((over) => sweep({ over, schemes: ["exact", "fixed-0.25"] }).rows);
  expect(rows.filter((row) => row.tooFewDraws)).toEqual([]);
});

test.each([
  [{ draws: 1 }, true],
  [{ draws: 1, scenario: { fading: "none" } }, false],
  [{ scenario: { circuitPowerDbm: -30 } }, true], // no draw works, yet a rare one might
])("the flag of %j is %s", (options, flagged) => {
  expect(sweep(options).rows[0].tooFewDraws).toBe(flagged);
});
