import { beforeEach, expect, test } from "vitest";
import { plotLines } from "../../lib";
import { setFrontEnd } from "../../lib/host/front-end";
import { scenarioFields } from "../../lib/model/scenario";
import { labelOf } from "../../lib/rows/labels";
import { interact, showFigure, showTable } from "../../lib/notebook";

let outputs, move;
const texts = () => [...outputs.values()].slice(1).map(({ data }) => data["text/plain"]);

beforeEach(() => {
  let queue = Promise.resolve();
  outputs = new Map();
  setFrontEnd({
    wantsPictures: false,
    display(output, id = Symbol(), replace = false) {
      expect(outputs.has(id)).toBe(replace);
      outputs.set(id, output);
    },
    controls: {
      listen: (_, onMove) => (move = onMove),
      schedule: (_, rerun) => (queue = queue.then(rerun)),
    },
  });
});

test("plain values become controls, and the function gets the values themselves", async () => {
  const mine = () => 0.5;
  const seen = [];
  await interact(
    {
      k: { from: 1, to: 8, value: 2 },
      eta: { from: 0, to: 1 },
      scheme: ["exact", mine],
      log: true,
    },
    (values) => void seen.push(values),
  );
  await move({ eta: 0.1 + 0.2, scheme: 1, log: false });
  expect([...outputs.values()][0].metadata.controls).toEqual([
    { name: "k", label: "k", kind: "slider", from: 1, to: 8, step: 1, value: 2 },
    { name: "eta", label: "eta", kind: "slider", from: 0, to: 1, step: 0.01, value: 0 },
    { name: "scheme", label: "Scheme", kind: "list", labels: ["exact", "mine"], value: 0 },
    { name: "log", label: "log", kind: "tick", value: true },
  ]);
  expect(seen).toEqual([
    { k: 2, eta: 0, scheme: "exact", log: true },
    { k: 2, eta: 0.3, scheme: mine, log: false },
  ]);
  expect(texts()).toEqual(["k = 2, eta = 0.3, Scheme = mine, log = no"]);
});

test("a control takes a label, and a field of the library brings its own", async () => {
  let seen;
  await interact(
    {
      sourceSnrDb: { from: 0, to: 40, value: 30 },
      relays: { from: 1, to: 3, label: "Relays in use" },
      law: { options: ["rician", "none"], value: "none", label: "Fading law" },
      best: { value: true, label: "Show the optimum" },
    },
    (values) => void (seen = values),
  );
  expect(seen).toEqual({ sourceSnrDb: 30, relays: 1, law: "none", best: true });
  await move({ law: 0, best: false });
  expect(texts()).toEqual([
    "Source SNR (dB) = 30, Relays in use = 1, Fading law = rician, Show the optimum = no",
  ]);
});

test("every field of a scenario has a label in words", () => {
  expect(scenarioFields.filter((field) => labelOf(field) === field)).toEqual([]);
});

test("a burst ends on its last value, and skips those between", async () => {
  const seen = [];
  let moves;
  await interact({ n: { from: 0, to: 9 } }, async ({ n }) => {
    seen.push(n);
    if (n === 1) moves = [2, 3, 4].map((n) => move({ n }));
    return `result ${n}`;
  });
  await move({ n: 1 });
  await Promise.all(moves);
  expect(seen).toEqual([0, 1, 4]);
  expect(texts()).toEqual(["n = 4", "result 4"]);
});

test("an error takes the result's place as text, and the next move clears it", async () => {
  await interact({ fail: false }, ({ fail }) =>
    fail ? plotLines([{ x: 1 }], { x: "<b>" }) : ["one", "two"],
  );
  await move({ fail: true });
  expect(texts()).toEqual(["fail = yes", expect.stringMatching(/^InputError: .*<b>/), ""]);
  expect([...outputs.values()][2].data["text/html"]).not.toMatch("<b>");
  await move({ fail: false });
  expect(texts()).toEqual(["fail = no", "one", "two"]);
});

test("what the function shows is part of its result, and does not pile up", async () => {
  await interact({ n: [1, 2] }, async ({ n }) => {
    await showFigure(plotLines([{ x: 1, mean: n }], { x: "x", title: `shown ${n}` }));
    showTable([{ a: n }]);
    return [[{ b: n }], "text"];
  });
  await move({ n: 1 });
  expect(texts()).toEqual(["n = 2", "shown 2", "a\n2", "b\n2", "text"]);
});

test.each([
  [{}, /at least one control/],
  [{ n: 3 }, /^n must be a range/],
  [{ n: { options: [] } }, /^n.options must be a list/],
  [{ n: { options: [1], value: 2 } }, /^n.value must be one of its options/],
  [{ n: { value: true, label: 3 } }, /^n.label must be text/],
  [{ n: [] }, /^n must be a list/],
  [{ n: { min: 1, max: 2 } }, /unknown field "min" in n/],
  [{ n: { from: 2, to: 1 } }, /^n.to must be above 2/],
  [{ n: { from: 1, to: 2, step: 0 } }, /^n.step/],
  [{ n: { from: 1, to: 2, value: NaN } }, /^n.value/],
])("%j is refused", async (inputs, message) => {
  await expect(interact(inputs, () => 1)).rejects.toThrow(message);
  expect(outputs.size).toBe(0);
});
