import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Notebook } from "./notebook";

/**
 * Cell i gives the number `x<i>`, the object `o<i>` or the function `f<i>`, from those of earlier
 * cells and from a constant that is edited. Its last expression shows what it computed.
 */
const declaring = [
  ({ i, k }) => `let x${i} = ${k}; x${i}`,
  ({ i, k, x, y }) => `let x${i} = ${x} * 3 + ${y} + ${k}; x${i}`,
  ({ i, k, f }) => `let x${i} = ${f}(${k}); x${i}`,
  ({ i, k, o }) => `let x${i} = ${o}.a + ${k}; x${i}`,
  ({ i, k, o }) => `let x${i} = JSON.stringify(${o}).length + ${o}.list[0] + ${k}; x${i}`,
  ({ i, k, x, f }) => `let x${i} = ${k}; for (const n of [1, ${x}]) x${i} += ${f}(n); x${i}`,
  ({ i, k, x }) =>
    `let x${i} = 0; for (let n = 0; n < 9; n++) if (n < ${x} % 7 + ${k}) x${i}++; x${i}`,
  ({ i, k, x }) => `let [x${i}] = await Promise.all([1].map((n) => n + ${x} + ${k})); x${i}`,
  ({ i, k, x }) => `const o${i} = { a: ${x}, list: [${k}] }; o${i}.a`,
  ({ i, k, o }) => `const o${i} = { ...${o}, b: ${k} }; o${i}.a`,
  ({ i, o }) => `const o${i} = ${o}; o${i}.a`,
  ({ i, k, x }) => `const f${i} = (n) => n * ${x} + ${k}; 0`,
  ({ i, k, f, o }) => `function f${i}(n) { return ${f}(n) + ${o}.list[0] + ${k} } 0`,
  ({ i, k, x }) => `const f${i} = ((c) => (n) => n + c)(${x} + ${k}); 0`,
  ({ x, o, f }) => `[${x}, ${o}.a, ${o}.list[0], ${f}(1)].join()`,
];
const changing = [
  ({ k, x }) => `${x} = ${k}; 0`,
  ({ k, x }) => `let ${x} = ${k}; 0`,
  ({ k, o }) => `${o}.a = ${k} / 7; 0`,
  ({ k, o, x }) => `${o}.list[0] = ${x} + ${k} / 7; 0`,
];
const OPENING = [
  (k) => `let x = ${k}; const o = { a: 1, list: [2] }; 0`,
  (k) => `const f = (n) => n + ${k}; 0`,
];

function notebooks(forms) {
  const choices = fc.tuple(fc.constantFrom(...forms), fc.nat(), fc.nat(), fc.nat(), fc.nat());
  return fc.array(choices, { minLength: 4, maxLength: 9 }).map((cells) => {
    const known = { x: ["x"], o: ["o"], f: ["f"] };
    const pick = (kind, n) => known[kind][n % known[kind].length];
    const writers = cells.map(([form, x, y, o, f], i) => {
      const names = { i, x: pick("x", x), y: pick("x", y), o: pick("o", o), f: pick("f", f) };
      const [, kind] = new RegExp(`^\\w+ \\[?([xof])${i}\\b`).exec(form({ ...names, k: 1 })) ?? [];
      if (kind) known[kind].push(`${kind}${i}`);
      return (k) => form({ ...names, k });
    });
    return [...OPENING, ...writers];
  });
}

/** In plain Node, as one script, in which `var` may declare a name again. */
function freshValue(cells) {
  const script = cells.join(";\n").replace(/(^|\n|; )(let|const) /g, "$1var ");
  return new Function("script", "return eval(script)")(script.replace(/await Promise.all/g, ""));
}

/** Cells near the top are picked more often, since more depends on them. A null k is no edit. */
const move = fc.record({
  cell: fc.oneof(fc.nat(), fc.nat(), fc.nat(2)),
  k: fc.option(fc.integer({ min: 1, max: 5 }), { freq: 3 }),
});
const NOTEBOOKS = Number(process.env.SWIPT_RANDOM_NOTEBOOKS ?? 60);

describe.each([
  ["Shift+Enter", declaring],
  ["Run All", [...declaring, ...changing]],
])("seeded notebooks, first run by %s, and then edited and rerun at random", (how, forms) => {
  test("a value that differs from a fresh run's has warned, the advice cures it, and a run in order never warns", async () => {
    let wrongValues = 0;
    const property = async (writers, moves) => {
      const notebook = new Notebook(writers.map((write) => write(1)));
      expect(await notebook.runInOrder(how)).toBe("");
      for (const [step, { cell, k }] of moves.entries()) {
        const index = cell % writers.length;
        if (k !== null) notebook.cells[index] = writers[index](k);
        const fresh = freshValue(notebook.cells.slice(0, index + 1));
        let { value, warning } = await notebook.run(index);
        if (value !== fresh) wrongValues++;
        // Now and then, the reader does as told.
        for (let round = 0; step % 4 === 3 && warning; round++) {
          expect(round, warning).toBeLessThan(4);
          await notebook.follow(warning);
          ({ value, warning } = await notebook.run(index));
        }
        if (!warning) expect(value, `cell ${index}, move ${step}`).toBe(fresh);
      }
      expect(await notebook.runInOrder("Shift+Enter")).toBe("");
      expect(await notebook.runInOrder("Run All")).toBe("");
    };
    const moves = fc.array(move, { minLength: 8, maxLength: 16 });
    await fc.assert(fc.asyncProperty(notebooks(forms), moves, property), {
      seed: 27,
      numRuns: NOTEBOOKS,
    });
    // The moves must have led to wrong values, or the property would hold for nothing.
    expect(wrongValues).toBeGreaterThan(NOTEBOOKS / 6);
  });
});

test("a warning names the variable, what changed beneath it, and the cells to run", async () => {
  const notebook = new Notebook([
    "const scenario = { totalDistanceM: 10 };",
    'import { sweep } from "ts-swipt";\nconst experiment = { scenario, draws: 20 };',
    "// The mean\nconst mean = sweep(experiment).rows[0].mean;",
    "mean",
  ]);
  await notebook.runInOrder();
  await notebook.edit(0, "const scenario = { totalDistanceM: 5 };");
  expect((await notebook.run(3)).warning).toBe(
    [
      "Warning: mean is out of date. It was computed from scenario, which has changed in cell [5].",
      "Run the following cells again first, or run all cells:",
      "  [2] const experiment = { scenario, draws: 20 };",
      "  [3] // The mean",
    ].join("\n"),
  );
});

test("a change further down is named, since running all cells would make it again", async () => {
  const notebook = new Notebook(["const s = { relays: 2 }", "s.relays", "s.relays = 3"]);
  await notebook.runInOrder("Run All");
  const { warning } = await notebook.run(1);
  expect(warning).toMatch("Cell [3], further down, changes s whenever it runs.");
  expect(warning).not.toMatch("run all cells");
});

describe.each(["Shift+Enter", "Run All"])("after %s", (how) => {
  /** A move is the index of a cell to run, or an index and its new text. Gives the last result. */
  async function after(cells, moves) {
    const notebook = new Notebook(cells);
    expect(await notebook.runInOrder(how)).toBe("");
    const results = [];
    for (const move of moves) {
      results.push(await (Array.isArray(move) ? notebook.edit(...move) : notebook.run(move)));
    }
    return { notebook, results };
  }

  const chain = ["const s = { relays: 2, m: 10 }", "const hops = s.relays + 1", "hops"];

  test.each([
    ["a field set in a new cell", chain, [[3, "s.relays = 3"], 2], 4],
    ["a change by a call", chain, [[3, "Object.assign(s, { relays: 3 })"], 2], 4],
    [
      "a change through an alias",
      [chain[0] + ", p = { s }", "const n = p.s.relays", "n"],
      [[3, "s.relays = 3"], 2],
      3,
    ],
    [
      "a change in a long list",
      ["const a = Array(1e5).fill(0)", "const n = a.indexOf(1)", "n"],
      [[3, "a[7] = 1"], 2],
      7,
    ],
    [
      "a method",
      ["let k = 1", "class A { get n() { return k } } const a = new A()", "const n = a.n", "n"],
      [[0, "let k = 2"], 3],
      2,
    ],
    ["a name that a later cell uses again", ["const rows = 1", "rows", "const rows = 2"], [1], 1],
    [
      "a cell that undoes its own start",
      [chain[0], "const before = s.relays; s.relays = 3; before"],
      [1],
      2,
    ],
    [
      "an old value that is read while it is replaced",
      ["const k = 1", "let a = k, b = 0", "[a, b] = [b, a]", "b"],
      [[0, "const k = 2"], 3],
      2,
    ],
    ["a step that was skipped", ["let p = 1", "p *= 2", "p"], [[0, "let p = 5"], 2], 10],
  ])("%s warns, and the advice cures it", async (_, cells, moves, right) => {
    const { notebook, results } = await after(cells, moves);
    expect(results.at(-1).value).not.toBe(right);
    await notebook.follow(results.at(-1).warning);
    expect(await notebook.run(moves.at(-1))).toEqual({ value: right, warning: "" });
  });

  test.each([
    ["an equal value", chain, [[0, "const s = { relays: 1 + 1, m: 10 }"], 2]],
    ["another field", chain, [[0, "const s = { relays: 2, m: 5 }"], 2]],
    [
      "an equal result",
      ["let a = 1", "const b = a > 0", "const c = [b]", "c"],
      [[0, "let a = 2"], 1, 3],
    ],
    [
      "another statement of the cell",
      ["let a = 1", "const b = a, c = 1; const d = 2", "d"],
      [[0, "let a = 2"], 2],
    ],
    [
      "a function, which sees the new value",
      ["let a = 1", "const f = () => a", "f()"],
      [[0, "let a = 2"], 2],
    ],
    ["an equal function", ["const f = (n) => n", "const b = f(1)", "b"], [0, 2]],
    [
      "a value that holds the changed object",
      [chain[0], "const p = { s, n: Math.abs(1) }", "p.s"],
      [[3, "s.relays = 3"], 2],
    ],
    ["a counter", ["let n = 0", "n++", "n = n + 1; n", "n"], [2, 2, 3]],
    [
      "a counter in a function",
      ["let n = 0; const f = () => (n++, 1)", "const a = f()", "const b = f()", "[a, b, n]"],
      [1, 1, 3, 2, 3],
    ],
    ["a list that grows", ["const log = []", "log.push(1)", "log"], [1, 1, 2]],
    ["a sort", ["const a = [2, 1]", "a.sort((x, y) => x - y)", "a"], [1, 2, 1, 2]],
    ["a loop's index", ["let i", "for (i = 0; i < 2; i++);", "for (i = 0; i < 3; i++);"], [1, 2]],
    ["a value kept for comparison", [chain[0], chain[1], "s.relays = 3", "[hops, s]"], [3, 2, 3]],
    ["a cell put in, and then those below", chain, [[3, "s.relays = 3"], 1, 2, 0, 3, 1, 2]],
    ["a declaration put in", chain, [0, [3, "const s = { relays: 3 }"], 1, 2]],
  ])("there is no alarm for %s", async (_, cells, moves) => {
    const { results } = await after(cells, moves);
    expect(results.map(({ warning }) => warning).join("")).toBe("");
  });

  test.each([
    ["p = 40", /^$/],
    ["const p = 40", /^$/],
    ["p = 20", /p has its value from an earlier run[^]*\[1\] let p = 40/],
  ])("a scratch cell runs %s, and is then used for something else", async (code, warning) => {
    const moves = [
      [1, "p = 30"],
      [1, code],
      [1, "1 + 1"],
      [2, "p"],
    ];
    const { results } = await after(["let p = 40"], moves);
    expect(results.at(-1).warning).toMatch(warning);
  });

  describe("after a cell has failed", () => {
    const root = "const root = (x) => { if (x < 0) throw new Error('negative'); return x ** 0.5 }";
    const cells = [`${root}; let a = 4`, "const b = root(a)", "const c = 2 * b", "c"];

    test("a result that it could not renew is still out of date", async () => {
      const { notebook } = await after(cells, [[0, `${root}; let a = -4`]]);
      await expect(notebook.run(1)).rejects.toThrow("negative");
      expect((await notebook.run(3)).warning).toMatch("computed from a, which has changed");
    });

    test.each(["const b = root(-a)", "const b = root(a", "root(-1); const b = 3"])(
      "the edit %s leaves a warning until it is mended",
      async (edited) => {
        const { notebook } = await after(cells, []);
        await expect(notebook.edit(1, edited)).rejects.toThrow();
        expect((await notebook.run(3)).warning).toMatch(
          /c is out of date.* cell \[5\], whose last run failed/,
        );
        await notebook.edit(1, cells[1]);
        expect(await notebook.run(3)).toEqual({ value: 4, warning: "" });
      },
    );

    test("a result that the failed run did not reach is out of date with its edited input", async () => {
      const { notebook } = await after([root, "const a = 4; const b = root(a)", "b"], []);
      await expect(notebook.edit(1, "const a = -4; const b = root(a)")).rejects.toThrow();
      expect((await notebook.run(2)).warning).toMatch("whose last run failed");
    });

    test("what an unedited statement gave raises no alarm", async () => {
      const { notebook } = await after(cells, []);
      await expect(notebook.edit(1, `root(-1); ${cells[1]}`)).rejects.toThrow();
      expect(await notebook.run(3)).toEqual({ value: 4, warning: "" });
    });
  });

  test("a variable that its cell no longer declares is left over", async () => {
    const { results } = await after(["const a = 1", "a"], [[0, "const b = 2"], 1]);
    expect(results[1].warning).toMatch("a is left over");
  });
});

test("Run All follows cells that were moved", async () => {
  const notebook = new Notebook(["let a = 1", "const b = a", "b", "a = 2"]);
  await notebook.runInOrder();
  expect(await notebook.runInOrder("Run All", [0, 3, 1, 2])).toBe("");
  expect(await notebook.run(2)).toEqual({ value: 2, warning: "" });
});

test("where cells have no ids, a cell that declares the same names is an edit", async () => {
  const notebook = new Notebook(["const a = 1", "const b = a", "const a = 2", "b"]);
  for (const index of [0, 1, 2]) await notebook.run(index, { id: undefined });
  expect((await notebook.run(3, { id: undefined })).warning).toMatch("b is out of date");
});

test("a control that is moved later hears of a value that has gone stale", async () => {
  const notebook = new Notebook(["let a = 1", "const b = a", "[() => b].map(watch)[0]"]);
  notebook.cells[0] += "; const watch = () => globalThis.watchStatement()";
  globalThis.watchStatement = notebook.runner.watchStatement;
  await notebook.runInOrder("Run All", [0, 1]);
  const { value: warnings } = await notebook.run(2);
  delete globalThis.watchStatement;
  expect(warnings()).toEqual([]);
  await notebook.edit(0, notebook.cells[0].replace("1", "2"));
  expect(warnings().join()).toMatch("b is out of date");
});

test("the record keeps no old value alive", async () => {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const notebook = new Notebook([
    "const big = { list: [1] }; new WeakRef(big)",
    "const n = big.list.length",
  ]);
  const { value: reference } = await notebook.run(0);
  await notebook.run(1);
  await notebook.edit(0, "const big = { list: [] }");
  await new Promise(setImmediate);
  collectGarbage();
  expect(reference.deref()).toBeUndefined();
});
