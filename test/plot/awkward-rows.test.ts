// SWIPT_FIGURES=100 runs a longer campaign, and SWIPT_SEED another one.
import fc from "fast-check";
import { expect, test } from "vitest";
import { addMarks, plotLines } from "../../lib";
import { isWithin, savedSvg } from "./saved";

const numRuns = Number(process.env.SWIPT_FIGURES ?? 2);

const words = (most) =>
  fc
    .array(fc.constantFrom("relay", "θ", "WWW", "a<b", "power-splitting", "x".repeat(45)), {
      maxLength: most,
    })
    .map((each) => each.join(" "));
const mantissa = fc.oneof(
  { arbitrary: fc.integer({ min: 1, max: 999 }), weight: 5 },
  fc.constant(0),
);
const cases = fc.record({
  xs: fc.uniqueArray(fc.integer({ min: 0, max: 60 }), { minLength: 1, maxLength: 4 }),
  xScale: fc.constantFrom(1, 1e-4, 12345),
  yScale: fc.constantFrom(1, 1e-14, 1e7),
  lines: fc.integer({ min: 1, max: 40 }).chain((count) =>
    fc.array(fc.array(mantissa, { minLength: 4, maxLength: 4 }), {
      minLength: count,
      maxLength: count,
    }),
  ),
  name: words(3),
  List: fc.constantFrom(Array, Float64Array, Float32Array),
  options: fc.record(
    {
      logX: fc.boolean(),
      logY: fc.boolean(),
      title: words(12),
      xLabel: words(8),
      yLabel: words(6),
      font: fc.constantFrom("sans", "serif"),
      legend: fc.constantFrom(undefined, "inside", "below"),
    },
    { requiredKeys: ["logY"] },
  ),
});

/** More lines than fit beside the plot, unsorted, with zeros on a logarithmic axis. */
const crowded = {
  xs: [20, 40, 30],
  xScale: 1,
  yScale: 1,
  lines: Array.from({ length: 22 }, (_, k) => [k, 3 * k + 1, 2 * k + 1]),
  name: "",
  List: Float64Array,
  options: { logY: true },
};

/** Places on the page must be a straight, rising or falling, function of the values. */
function expectScale(values, places, direction) {
  const low = values.indexOf(Math.min(...values));
  const high = values.indexOf(Math.max(...values));
  const slope = (places[high] - places[low]) / (values[high] - values[low]) || 0;
  if (low !== high) expect(Math.sign(slope)).toBe(direction);
  values.forEach((value, i) =>
    expect(places[i]).toBeCloseTo(places[low] + slope * (value - values[low]), 1),
  );
}

test.each([undefined, "column", "page"])(
  "at size %s, a saved figure has every point and legend entry, and no text off the page",
  (size) =>
    fc.assert(
      fc.asyncProperty(cases, async ({ xs, xScale, yScale, lines, name, List, options }) => {
        const names = lines.map((_, k) => `${name} no. ${k}`.trim());
        const rowsOfLines = lines.map((means, k) =>
          xs.map((x, i) => ({ x: x * xScale, scheme: names[k], mean: means[i] * yScale })),
        );
        const mark = { x: Math.fround(7 * xScale), mean: Math.fround(50 * yScale) };
        const figure = addMarks(plotLines(rowsOfLines.flat(), { x: "x", ...options }), {
          name: "Mark",
          x: List.of(mark.x),
          y: List.of(mark.mean),
        });
        const saved = await savedSvg(figure, { size });

        const expected = [...rowsOfLines, [mark]].map((rows) =>
          rows
            .toSorted((a, b) => a.x - b.x)
            .map(({ x, mean }) => ({
              x: options.logX ? Math.log10(x) : x,
              y: options.logY ? Math.log10(mean) : mean,
            }))
            .filter(({ x, y }) => Number.isFinite(x + y)),
        );
        expect(saved.markers.map(({ length }) => length)).toEqual(
          expected.map(({ length }) => length),
        );
        const along = (points, axis) => points.flat().map((point) => point[axis]);
        expectScale(along(expected, "x"), along(saved.markers, "x"), 1);
        expectScale(along(expected, "y"), along(saved.markers, "y"), -1);
        const dots = saved.markers
          .flat()
          .map(({ x, y }) => ({ left: x, right: x, top: y, bottom: y }));
        expect(dots.filter((dot) => !isWithin(dot, saved.frame))).toEqual([]);
        if (!saved.notes.some((note) => note.includes("covers"))) {
          expect(dots.filter((dot) => isWithin(dot, saved.legend))).toEqual([]);
        }

        expect(saved.textsOf(".legendtext")).toEqual([...names, "Mark"]);
        expect(saved.inkOf(/legendtext/)).toSatisfy((ink) => isWithin(ink, saved.legend));
        expect(saved.inkOf()).toSatisfy((ink) => isWithin(ink, saved.page));
        if (saved.legend.top > saved.frame.bottom) {
          expect(saved.inkOf(/<text (?!class="legend)/).bottom).toBeLessThan(
            saved.inkOf(/legendtext/).top,
          );
        }
      }),
      {
        seed: Number(process.env.SWIPT_SEED ?? 31) + (size?.length ?? 0),
        numRuns,
        examples: [[crowded]],
        endOnFailure: true,
      },
    ),
  Math.max(300_000, 60_000 * numRuns),
);

test("text off the page would be found", async () => {
  const figure = plotLines([{ x: 1, mean: 1 }], { x: "x" });
  figure.layout.annotations = [{ text: "W".repeat(90), xref: "paper", x: 0.5, y: 1 }];
  const saved = await savedSvg(figure);
  expect(isWithin(saved.inkOf(), saved.page)).toBe(false);
});

test("lists of rows that were not joined are refused, with the way to join them", () => {
  const [a, b] = [[{ x: 1, y: 2 }], [{ x: 2, y: 3 }]];
  expect(() => plotLines([a, b], { x: "x", y: "y" })).toThrow("[...a, ...b]");
  expect(plotLines([...a, ...b], { x: "x", y: "y" }).data[0].y).toEqual([2, 3]);
});
