import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import * as swipt from "../../lib";
import { createCellRunner } from "../../lib/kernel/cells/run";
import { setStopCheck } from "../../lib/model/stopping";
import { errorText, Stopped } from "../../lib/notebook/errors";
import { Notebook } from "./notebook";
import { programs } from "./programs";

afterEach(() => setStopCheck(undefined));

function notebook(modules = { "ts-swipt": swipt }) {
  const run = createCellRunner((name) => modules[name]);
  let count = 0;
  return async (...cells) => {
    let value;
    for (const cell of cells) value = await run(cell, ++count, { id: `${count}` });
    return value;
  };
}

test("seeded programs, cut into cells, do what they do as one script in plain Node, and never warn", async () => {
  await fc.assert(
    fc.asyncProperty(programs, async ({ cells, script }) => {
      const expected = runInNewContext(`"use strict"; const log = []; ${script}; log.join()`);
      const book = new Notebook(["const log = []", ...cells, "log.join()"]);
      expect(await book.runInOrder("Shift+Enter")).toBe("");
      expect(await book.run(cells.length + 1)).toEqual({ value: expected, warning: "" });
    }),
    { seed: 11, numRuns: 100 },
  );
});

test("a function sees a variable of its own cell change", async () => {
  const rate = await notebook()(
    `import { solve, type Network, Solution } from "ts-swipt";
     let power: number = 40;
     const rate = () => solve({ gains: [1.4e-6, 1.1e-6, 6.6e-7], sourcePowerDbm: power }).throughput`,
    "power = 20; rate()",
  );
  expect(rate).toBeCloseTo(6.8932, 4);
});

test.each([
  [["const a = 1; const f = () => a", "const a = 2", "f()"], 2],
  [["function g() { return 1 } const f = () => g()", "function g() { return 2 }", "f()"], 2],
  [["class A { n = 1 } const f = () => new A().n", "class A { n = 2 }", "f()"], 2],
  [["let a = 1", "let a", "a"], undefined],
  [["var a = 1", "var a", "a"], 1],
  [
    ["const mine = () => 1, { other = function () {} } = {}", "mine.name + other.name"],
    "mineother",
  ],
  [["function self() { return this }", "const a = 1\nself()"], undefined],
  [["const a = await Promise.resolve(3)", "({ a }) // the end"], { a: 3 }],
  [["typeof nowhere"], "undefined"],
  [["enum E { a = 4 }", "export const b = E.a; export function f() { return b }", "f()"], 4],
  [['import * as all from "ts-swipt"', 'all === (await import("ts-swipt"))'], true],
  [['import {\n range as r } from "ts-swipt"', 'r === require("ts-swipt").range'], true],
  [["const a = 1; switch (a) { case 1: let a = 2; var b = a }", "b"], 2],
  [["const a = 1; function f(b = a) { var a = 2; return a + b }", "f()"], 3],
  [["let n = 0; out: for (;;) do if (++n > 2) break out; else continue out; while (1)", "n"], 3],
  [["let n = 0; for (const i of [1, 2]) { n += i; await 0 }", "n"], 3],
  [
    ["let n = 0; (async () => { await 0; n = 5 })(); for await (const i of [1, 2]) n++", "n > 5"],
    true,
  ],
  [
    [
      "let n = 0; const o = { get x() { return n } }",
      "let s = 0; for (; n < 3; n++) s += o.x",
      "s",
    ],
    3,
  ],
  [["for (const i of []) later = nowhere; let later = 2", "later"], 2],
  [["const f = () => Math", "const Math = 2", "f()"], 2],
  [["interface A { a: 1 }", "// nothing", ""], undefined],
])("%j gives %j", async (cells, value) => {
  expect(await notebook()(...cells)).toEqual(value);
});

test("a cell's names hide the globals from cells alone, and notebooks share nothing", async () => {
  expect(await notebook()("const Map = 1, performance = 2", "Map + performance")).toBe(3);
  expect(await notebook()("Map")).toBe(Map);
});

test("a constant stays one, and an unknown name is an error", async () => {
  await expect(notebook()("const a = 1", "a = 2")).rejects.toThrow("a is a constant");
  await expect(notebook()("const a = 1; for (;;) a++")).rejects.toThrow("a is a constant");
  await expect(notebook()("a = 2")).rejects.toThrow("a is not defined");
  await expect(notebook()('import { slove } from "ts-swipt"; slove()')).rejects.toThrow(/slove/);
});

test("Stop ends a loop that catches errors, and the variable keeps its value", async () => {
  const run = notebook();
  await run("const a = 1");
  let polls = 0;
  setStopCheck(() => {
    if (++polls > 100) throw new Stopped();
  });
  const endless = "await 0; const a = (() => { while (true) try { for (;;); } catch {} })()";
  await expect(run(endless)).rejects.toThrow(Stopped);
  expect(await run("a")).toBe(1);
});

test("a loop that is stopped leaves its variables as far as it came", async () => {
  const mayStop = Int32Array.of(0);
  const run = createCellRunner(() => mayStop, undefined, mayStop);
  setStopCheck(() => {
    throw new Stopped();
  });
  const loop = 'let n = 0; for (;;) if (++n === 5) require("flag")[0] = 1';
  await expect(run(loop, 1)).rejects.toThrow(Stopped);
  expect(await run("n", 2)).toBe(5);
});

test("a Stop pressed just before an await is not lost", async () => {
  let presses = 0;
  const run = createCellRunner(
    () => () => presses++,
    () => presses,
  );
  await run("let kept = 7", 1);
  setStopCheck(() => {
    if (presses > 0) throw new Stopped();
  });
  await expect(run('require("press")(); kept = await 8', 2)).rejects.toThrow(Stopped);
  expect(await run("kept", 3)).toBe(7);
});

test("an error names the reader's cells and lines, and an InputError nothing but its message", async () => {
  const told = (...cells) => notebook()(...cells).catch(errorText);
  expect(await told("const n = 1;\ntype A = 1;\nconst f = () => n();", "\nf()")).toBe(
    "TypeError: n is not a function\n    at cell [1], line 3\n    at cell [2], line 2",
  );
  expect(await told('import { solve } from "ts-swipt"; solve({ gains: 1 })')).toMatch(
    /^InputError: gains [^\n]*$/,
  );
});
