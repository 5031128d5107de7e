import { expect, test } from "vitest";
import { drawNetworks, solve, sweep } from "../../lib";
import { summarise } from "../../lib/experiments/summary";
import { expectClose } from "../support";

test("a row is the mean and Student's interval of its draws", () => {
  const values = drawNetworks({ draws: 10, seed: 3 }).map((network) => solve(network).throughput);
  const mean = values.reduce((a, b) => a + b) / 10;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 9);
  const [row] = sweep({ draws: 10, seed: 3 }).rows;
  expectClose(row.mean, mean, 1e-13);
  expectClose(row.ci95High - mean, (2.262157 * deviation) / Math.sqrt(10), 1e-6);
});

test("the interval survives throughputs whose squares underflow", () => {
  const [row] = sweep({ scenario: { relays: 35, totalDistanceM: 100 }, draws: 20 }).rows;
  expect(row.mean).toBeLessThan(1e-170);
  expect(row.ci95High).toBeGreaterThan(1.1 * row.mean);
});

test("all schemes and points see the same draws", () => {
  const { rows } = sweep({
    over: { sourcePowerDbm: [-10, 0] },
    schemes: ["fixed-0.25", "fixed-0.5"],
    draws: 20,
  });
  rows.forEach((row, i) => expectClose(row.mean / rows[0].mean, [1, 4, 10, 40][i], 1e-6));
});

test("a function is a scheme, and cannot change the draw for the others", () => {
  function half(network) {
    network.gains[0] = 1;
    return 0.5;
  }
  const [own, fixed] = sweep({ schemes: [half, "fixed-0.5"], draws: 20 }).rows;
  expect(own).toEqual({ ...fixed, scheme: "half", note: undefined });
  expect(fixed).toEqual(sweep({ schemes: ["fixed-0.5"], draws: 20 }).rows[0]);
});

test("a scheme that returns bad shares is named", () => {
  const greedy = () => 1.5;
  expect(() => sweep({ schemes: [greedy] })).toThrow(/the scheme "greedy" returned bad shares/);
});

test("progress counts every draw of every point", () => {
  const heard = [];
  sweep({ over: { relays: [1, 2] }, draws: 2, onProgress: (...args) => heard.push(args) });
  expect(heard).toEqual([1, 2, 3, 4].map((done) => [done, 4]));
});

test.each([
  [{ draws: 0 }, /draws must be/],
  [{ over: { power: [1] } }, /unknown field "power" in over/],
  [{ over: { relays: [] } }, /over.relays must be a list/],
  [{ over: { efficiency: [0.5, 90] } }, /efficiency must be/],
  [{ over: { relays: [1, 6] }, schemes: ["exhaustive"] }, /at most 1e10/],
  [{ schemes: ["fixed-75"] }, /schemes\[0\] must be one of/],
  [{ schemes: ["exact", "exact"] }, /twice/],
])("refuses %j before the first draw", (options, message) => {
  expect(() => sweep({ ...options, onProgress: () => expect.unreachable() })).toThrow(message);
});

test("percentiles interpolate linearly", () => {
  const { percentiles } = summarise([1000, 0, 200, 100, 30]);
  const at = (percent) => percentiles.find((item) => item.percent === percent).value;
  [
    [0, 0],
    [25, 30],
    [50, 100],
    [95, 840],
    [100, 1000],
  ].forEach(([percent, value]) => expect(at(percent)).toBeCloseTo(value, 9));
});
