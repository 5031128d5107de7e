import fc from "fast-check";
import { expect, test } from "vitest";
import { runningMeanOf } from "../../lib/experiments/running-mean";
import { summariseLogs } from "../../lib/experiments/summary";
import { expectClose, holds, uniform } from "../support";

test("mean and deviation are those of two passes, in any order and over any range", () => {
  const values = fc.array(
    fc.oneof(
      fc.constant(0),
      uniform(-320, 100).map((power) => 10 ** power),
      uniform(1, 2),
    ),
  );
  holds(
    fc.property(values, fc.nat(), (some, place) => {
      const all = some.toSpliced(place % (some.length + 1), 0, 3, 5);
      const mean = all.reduce((a, b) => a + b) / all.length;
      const squares = all.reduce((sum, value) => sum + (value - mean) ** 2, 0);
      const running = runningMeanOf(all);
      expectClose(running.estimate().mean, mean, 1e-13);
      expectClose(running.standardDeviation, Math.sqrt(squares / (all.length - 1)), 1e-13);
    }),
  );
});

test("equal values have exactly their own mean", () => {
  expect(runningMeanOf([0.7, 0.7, 0.7]).estimate()).toEqual({
    mean: 0.7,
    ci95Low: 0.7,
    ci95High: 0.7,
  });
});

test.each([0, -2000])(
  "throughputs of 0, 1, 2 and 5 times e^%d are summarised in logarithms",
  (shift) => {
    const summary = summariseLogs([5, 0, 2, 1].map((value) => Math.log(value) + shift));
    const plain = (log) => Math.exp(log - shift);
    expectClose(plain(summary.mean), 2, 1e-12);
    expectClose(plain(summary.ci95High), 2 + (3.182446 * Math.sqrt(14 / 3)) / 2, 1e-6);
    expectClose(
      plain(summary.percentiles.find(({ percent }) => percent === 25).value),
      0.75,
      1e-12,
    );
    expect(summary).toMatchObject({ ci95Low: -Infinity, tooFewDraws: true });
  },
);
