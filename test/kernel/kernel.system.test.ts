import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { linkPackages, newFolder, remove, root, swipt } from "../support";
import { startKernel } from "./client";
import { editedGraphs } from "./import-graphs";
import releasedCells from "./released-cells.json";

const PLOTLY = "application/vnd.plotly.v1+json";
const folder = newFolder();
const specFile = join(folder, "kernels/tslab/kernel.json");
const register = (...flags) =>
  swipt(["kernel", ...flags], { env: { ...process.env, JUPYTER_DATA_DIR: folder } });
let kernel;

beforeAll(async () => {
  linkPackages(folder);
  expect(register().status).toBe(0);
  kernel = await startKernel(JSON.parse(readFileSync(specFile, "utf8")).argv, folder);
  await kernel.run(`import { plotLines, solve, sweep } from "ts-swipt";
    import { interact, toDataFrame } from "ts-swipt/notebook";`);
});

afterAll(async () => {
  await kernel?.close();
  remove(folder);
});

test("registering again is fine, but another kernel is replaced only on request", () => {
  expect(JSON.parse(readFileSync(specFile, "utf8")).interrupt_mode).toBe("message");
  expect(register().status).toBe(0);
  writeFileSync(specFile, "theirs");
  expect(register().stderr).toMatch(/another kernel.*--force/);
  expect(readFileSync(specFile, "utf8")).toBe("theirs");
  expect(register("--force").status).toBe(0);
});

test("cells share their variables and their types", async () => {
  await kernel.run("let power = 40; const twice = () => 2 * power;");
  expect((await kernel.run("power = 20; ({ power, twice: twice() })")).text).toBe(
    "{ power: 20, twice: 40 }",
  );
  expect((await kernel.run('power = "high"')).error).toMatch(/^line 1: Type 'string' is not/);
});

test("a cell warns of a stale value on stderr, and knows of deleted cells", async () => {
  const cells = { a: "let metres = 10", b: "const loss = metres ** 2", c: "loss", d: "metres = 5" };
  const start = (cellId, code = cells[cellId], deletedCells = []) =>
    kernel.start(code, { metadata: { cellId, deletedCells } });
  const shown = async (...args) => (await start(...args).done()).text;
  expect([await shown("a"), await shown("b"), await shown("c"), await shown("d")].join()).toBe(
    ",,100,5",
  );
  const { of, text } = await start("c").done();
  expect(of("stream")).toMatchObject([{ name: "stderr" }]);
  expect(text).toMatch(
    /^Warning: loss is out of date.* metres[^]*\] const loss = metres \*\* 2\n100$/,
  );
  expect([await shown("b"), await shown("c")]).toEqual(["", "25"]);
  await shown("e", "0", ["d"]);
  expect(await shown("b")).toMatch("metres has its value from an earlier run");
});

test("a cell may keep a value whose type lies behind a linked node_modules", async () => {
  const kept = await kernel.run(`function framed() { return toDataFrame([{ a: 1 }, { a: 2 }]); }
    const linked = framed();`);
  expect(kept.error).toBeUndefined();
  expect((await kernel.run('linked.column("a").sum()')).text).toBe("3");
  expect((await kernel.run("linked.shape.rows")).error).toMatch(
    /does not exist on type 'number\[\]'/,
  );
});

test("tslab's modules and its display work", async () => {
  const use =
    'import { two } from "./other"; import { display } from "tslab"; display.text(`${two}`)';
  for (const two of ["2", "22"]) {
    await kernel.run(`/** @module other */\nexport const two = ${two};`);
    expect((await kernel.run(use)).text).toBe(two);
  }
});

describe("the reader's own files", () => {
  function save(files) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
  }
  const outcome = async (code) => {
    const { text, error } = await kernel.run(code);
    return error ?? text;
  };

  test("after seeded edits of an import graph, a cell finds what a fresh process finds", async () => {
    for (const [i, { files, cell, value }] of fc
      .sample(editedGraphs, { seed: 5, numRuns: 1 })[0]
      .entries()) {
      // An edit may also change a file's ending.
      remove(join(folder, "graph"));
      save(files);
      const stdin = { contents: `${cell}; console.log(${value})`, resolveDir: folder };
      const bundle = buildSync({ stdin, bundle: true, write: false, platform: "node" });
      const fresh = execFileSync(process.execPath, { input: bundle.outputFiles[0].text });
      expect(await outcome(`${cell}; ${value}`), `edit ${i}`).toBe(fresh.toString().trim());
    }
  });

  test("a file is found as soon as it exists, and an edit is seen without a new import", async () => {
    const cell = 'import { g } from "./mine/mod"; g(10)';
    expect(await outcome(cell)).toMatch("Cannot find");
    save({
      "mine/par.ts": "export const k = 2;",
      "mine/mod.ts": 'import { k } from "./par.js"; export const g = (x: number) => k * x;',
    });
    expect(await outcome(cell)).toBe("20");
    save({ "mine/par.ts": "export const k = 3;" });
    expect(await outcome("g(10)")).toBe("30");
    save({ "mine/mod.ts": "export const other = 1;" });
    expect(await outcome("g(10)")).toMatch('"./mine/mod" no longer exports g');
  });

  test("an exported let is live, and keeps its value when an unrelated file is edited", async () => {
    save({ "count.ts": "export let n = 0; export function add() { [n] = [n + 1]; }" });
    expect(await outcome('import { n, add } from "./count"; add(); n')).toBe("1");
    save({ "mine/par.ts": "export const k = 4;" });
    const again = 'import { k } from "./mine/par"; import { n } from "./count"; add(); [k, n]';
    expect(await outcome(again)).toBe("[ 4, 2 ]");
  });

  test("files may import each other, know their place, and be loose JavaScript", async () => {
    save({
      "even.mjs": `import { odd } from "./odd.cjs"; export const even = (n) => n === 0 || odd(n - 1);
        const __dirname = new URL(".", import.meta.url); export const here = __dirname.href;`,
      "odd.cjs": `const other = require("./even.mjs"); let loose = 1; loose = "one";
        exports.odd = (n) => n !== 0 && other.even(n - 1);`,
      "options.json": '{ "default": 1 }',
    });
    const cell = `import { even, here } from "./even.mjs"; import options from "./options.json";
      [even(6), even(7), options.default, here].join()`;
    expect(await outcome(cell)).toBe(`true,false,1,${pathToFileURL(folder)}/`);
  });

  test.each([
    ["syntax.ts", "type A = 1;\n\nexport const a = (;", /syntax.ts, line 3:/],
    ["types.ts", "type A = 1;\n\nexport const a: A = 2;", /types.ts, line 3:/],
    ["bracket.js", "\n\nexports.a = (;", /bracket.js, line 3:/],
    ["twice.js", "let a;\n\nlet a;\n\nexport {};", /twice.js, line 3:/],
    [
      "throws.ts",
      "type A = 1;\n\nnew Array(-1); export {};",
      /^Range.*\n +at throws.ts, line 3\n +at outer/,
    ],
    ["comma.json", '{\n"a": 1,\n"b" 2 }', /comma.json, line 3:/],
  ])(
    "the error of a broken %s has its name and line, and goes once it is mended",
    async (name, text, error) => {
      save({ [name]: text, "outer.js": `import "./${name}"; export const fine = true;` });
      const cell = 'import { fine } from "./outer"; fine';
      expect(await outcome(cell)).toMatch(error);
      save({ [name]: "{}" });
      expect(await outcome(cell)).toBe("true");
    },
  );
});

test("printed text arrives whole, in order and in few messages", async () => {
  const { of, text } = await kernel.run(`for (let i = 0; i < 5000; i++) console.log(i);
    console.error(5000); display.text("5001\\n"); console.log(5002);`);
  expect(text.trim().split("\n").map(Number)).toEqual([...Array(5003).keys()]);
  expect(of("stream").length).toBeLessThan(1000);
});

test("a failure calls off the cells behind it, but not one sent after its reply", async () => {
  const failing = kernel.start(
    "await new Promise((r) => setTimeout(r, 200)); solve({ gains: [] })",
  );
  expect((await kernel.run("1")).reply.status).toBe("aborted");
  expect((await failing.done()).error).toMatch(/^InputError: gains[^\n]*$/);
  expect((await kernel.run("2")).text).toBe("2");
});

test.each([
  ["a sweep", "sweep({ draws: 1e9 }).rows.length"],
  ["a sweep after an await", "(await null, sweep({ draws: 1e9 }).rows.length)"],
  ["an endless loop after an await", "(await null, (() => { for (;;); })())"],
  ["a wait", "await new Promise<number>((resolve) => (release = resolve))"],
  ...(process.platform === "win32" ? [] : [["code that is not ours", 'eval("for (;;);")']]),
])("Stop ends %s, and the variable keeps its value", async (_, work) => {
  await kernel.run("const kept = 7; let release = (value: number) => {};");
  const running = kernel.start(`console.log("on"); const kept = ${work};`);
  await running.until(({ text }) => text);
  const { reply } = await kernel.send("interrupt_request", {}, { channel: "control" }).done();
  expect(reply.status).toBe("ok");
  expect((await running.done()).error).toBe("Stopped: the run was interrupted");
  expect((await kernel.run("release(8); await new Promise(setImmediate); kept")).text).toBe("7");
});

test("a bare figure, sweep or DataFrame is shown as one, and a column has a hint", async () => {
  const shown = async (code) => {
    const { error, of } = await kernel.run(code);
    expect(error).toBeUndefined();
    return [...of("execute_result"), ...of("display_data")][0].data;
  };
  expect((await shown('plotLines([{ x: 1, mean: 2 }], { x: "x" })'))[PLOTLY].data[0].y).toEqual([
    2,
  ]);
  expect((await shown("sweep({ draws: 5 })"))["text/html"]).toMatch(/<table[^]*exact/i);
  expect((await shown("const df = toDataFrame([{ mean: 2e-9 }]); df"))["text/html"]).toMatch(
    /<table[^]*2\s×\s10/,
  );
  for (const code of ['df["mean"].values', "df.mean.max()", 'const m = df["mean"];\nm.max()']) {
    expect((await kernel.run(code)).error).toMatch(/Hint: .*df\.column\("mean"\)/);
  }
  expect((await kernel.run('df.column("mean").values')).text).toBe("[ 2e-9 ]");
});

test.each([
  [
    'for (const fading of ["rician", "rayleigh"]) sweep({ draws: 2, scenario: { fading } })',
    ['"rayleigh"])', '"rayleigh"] as const)'],
  ],
  [
    'for (const method of ["exact", "barrier"]) solve({ gains: [1e-3, 1e-3] }, { method })',
    ['"barrier"])', '"barrier"] as const)'],
  ],
  [
    'const laws = ["none"]; sweep({ draws: 2, over: { fading: laws } })',
    ['["none"]', '["none"] as const'],
  ],
  ['const options = { draws: 2, unit: "bit/s" }; sweep(options)', ["};", "} as const;"]],
  [
    'const loose = { fading: "none" }; sweep({ draws: 2, scenario: loose })',
    ["const loose", 'import type { Scenario } from "ts-swipt"; const loose: Scenario'],
  ],
  [
    "((fading: string) => sweep({ draws: 2, scenario: { fading } }))('none')",
    ["{ fading }", "{ fading: fading as any }"],
  ],
])("following the hint for %s gives code that runs", async (code, [before, after]) => {
  const [advice] = /as const|as any|: Scenario/.exec(after);
  expect((await kernel.run(code)).error).toMatch(new RegExp(`Hint: [^]*${advice}`));
  expect((await kernel.run(code.replace(before, after))).error).toBeUndefined();
});

test("completion counts characters, as Jupyter does", async () => {
  const code = "const 𝜃1=1,𝜃2=2; Math.fl";
  const { reply } = await kernel.send("complete_request", { code, cursor_pos: 24 }).done();
  expect(reply).toMatchObject({ matches: ["floor"], cursor_start: 22, cursor_end: 24 });
});

test("a silent or unstored cell is not counted, and expressions are answered", async () => {
  const ask = (content) => kernel.send("execute_request", content).done();
  const { execution_count } = (await kernel.run("1")).reply;
  const user_expressions = { good: "{ quiet }", bad: "nowhere" };
  const silent = await ask({
    code: "const quiet = 2; console.log(3); 4",
    silent: true,
    user_expressions,
  });
  expect([silent.text, silent.of("execute_input")]).toEqual(["", []]);
  expect(silent.reply).toMatchObject({
    execution_count,
    user_expressions: {
      good: { status: "ok", data: { "text/plain": "{ quiet: 2 }" } },
      bad: { status: "error", ename: "ReferenceError" },
    },
  });
  const unstored = await ask({ code: "quiet", store_history: false });
  expect([unstored.text, unstored.reply.execution_count]).toEqual(["2", execution_count]);
  const { reply } = await kernel.send("history_request", { hist_access_type: "tail", n: 1 }).done();
  expect(reply.history).toEqual([[1, execution_count, "1"]]);
});

test("the kernel names the TypeScript that it has, and refuses a request that it does not know", async () => {
  const { reply } = await kernel.send("kernel_info_request", {}).done();
  expect(reply.language_info.version).toBe(
    (await kernel.run('require("tslab").versions.typescript')).text,
  );
  expect((await kernel.send("debug_request", {}).done()).reply.status).toBe("error");
});

test("Shift-Tab lists a function's options, on its name or between its brackets", async () => {
  for (const [code, cursor_pos] of [
    ["sweep", 3],
    ["const s = sweep({ seed: Math.abs(1), ", 37],
  ]) {
    const { reply } = await kernel.send("inspect_request", { code, cursor_pos }).done();
    expect(reply.data["text/plain"]).toMatch(/options:[^]*schemes\?: .*\n.*Default \["exact"\]/);
  }
});

describe("interact", () => {
  const cell = `let runs = 0;
    await interact({ n: { from: 0, to: 99 }, word: ["a", "b"] }, ({ n, word }) => {
      while (n === 13) console.log;
      console.log("run", ++runs);
      return word.repeat(n);
    });`;
  const options = { metadata: { cellId: "cell" } };
  let running, slider;
  const move = (value, options) =>
    kernel.send(
      "comm_msg",
      { comm_id: slider, data: { method: "update", state: { value } } },
      options,
    );
  const latest = () =>
    running.all().findLast(({ type }) => /display/.test(type)).data["text/plain"];

  beforeAll(async () => {
    running = kernel.start(cell, options);
    const opened = (await running.done()).of("comm_open");
    slider = opened.find(({ data }) => data.state._model_name === "IntSliderModel").comm_id;
  });

  test("moves that arrive while a cell runs wait for it, and share one rerun", async () => {
    const busy = kernel.start("console.log(1); await new Promise(() => {})");
    await busy.until(({ text }) => text);
    const moves = [1, 2, 3, 4].map((value) => move(value));
    await moves[3].until(({ type }) => type === "status");
    kernel.send("interrupt_request", {}, { channel: "control" });
    await moves[3].done();
    expect(latest()).toBe("aaaa");
    expect((await kernel.run("runs")).text).toBe("2");
  });

  test("a move to where the slider stands reruns nothing", async () => {
    await move(4).done();
    expect((await kernel.run("runs")).text).toBe("2");
  });

  test("Stop ends a rerun, and the next move works", async () => {
    const endless = move(13);
    await endless.until(({ type }) => type === "status");
    const pressing = setInterval(
      () => kernel.send("interrupt_request", {}, { channel: "control" }),
      200,
    );
    await endless.done();
    clearInterval(pressing);
    expect(JSON.stringify(running.all())).toMatch("Stopped");
    await kernel.send("kernel_info_request", {}, { channel: "control" }).done();
    await move(2).done();
    expect(latest()).toBe("aa");
  });

  test("another page finds the controls as they stand, and a rerun closes them", async () => {
    const listed = async () =>
      (await kernel.send("comm_info_request", { target_name: "jupyter.widget" }).done()).reply
        .comms;
    expect(await listed()).toHaveProperty([slider]);
    const warned = await move(5, { session: "second" }).done();
    expect(warned.of("comm_msg").map(({ data }) => data)).toMatchObject([
      { method: "echo_update", state: { value: 5 } },
      { method: "update" },
    ]);
    const asked = kernel.send("comm_msg", { comm_id: slider, data: { method: "request_state" } });
    expect((await asked.done()).of("comm_msg")[0].data.state).toMatchObject({ value: 5, max: 99 });
    await kernel.run("", options);
    expect(await listed()).toEqual({});
  });

  test("where cells have no ids, running the same code again closes its controls", async () => {
    const opened = (await kernel.run(cell)).of("comm_open");
    const closed = (await kernel.run(cell)).of("comm_close");
    expect(closed.map(({ comm_id }) => comm_id)).toEqual(opened.map(({ comm_id }) => comm_id));
  });

  test("on plain tslab, it shows its first result and a hint", async () => {
    const tslab = [process.execPath, join(root, "node_modules/tslab/bin/tslab"), "kernel"];
    const plain = await startKernel([...tslab, "--config-path", "{connection_file}"], folder, ":");
    onTestFinished(() => plain.close());
    const { text } = await plain.run(`import { interact } from "ts-swipt/notebook";
      await interact({ n: [21, 22] }, ({ n }) => " gives " + 2 * n);`);
    expect(text).toMatch(/swipt kernel.*n = 21 gives 42$/);
  });
});

test.each(Object.entries(releasedCells))(
  "the cells of release 0.1.0's %s run",
  async (_, cells) => {
    for (const code of cells) {
      const { error, of } = await kernel.run(code.replace("draws: 1000", "draws: 20"));
      expect(error).toBeUndefined();
      if (code.includes("await slide(")) {
        expect(of("display_data")[0].data[PLOTLY].layout.sliders).toHaveLength(1);
      }
    }
  },
);

test("the kernel ends when asked, even with a timer and a cell running", async () => {
  await kernel
    .start("setInterval(() => {}, 1000); console.log(1); for (;;);")
    .until(({ text }) => text);
  const asked = kernel.send("shutdown_request", { restart: true }, { channel: "control" });
  const reply = await asked.until(({ type }) => type === "shutdown_reply");
  expect(reply).toMatchObject({ status: "ok", restart: true });
  expect(await kernel.exited).toEqual([0, null]);
});
