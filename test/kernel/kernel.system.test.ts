import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { linkPackages, newFolder, root, swipt } from "../support";
import { startKernel } from "./client";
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
    import type { DataFrame } from "danfojs-node";
    import { interact, toDataFrame } from "ts-swipt/notebook";`);
});

afterAll(async () => {
  await kernel?.close();
  rmSync(folder, { recursive: true });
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
  expect((await kernel.run('power = "high"')).error).toMatch(/^1:1 - Type 'string' is not/);
});

test("the reader's own .ts files, tslab's modules and its display work", async () => {
  expect((await kernel.run('import { one } from "./mine/one"')).error).toMatch("Cannot find");
  mkdirSync(join(folder, "mine"));
  writeFileSync(join(folder, "mine/one.ts"), "export const one: number = 1;");
  await expect
    .poll(async () => (await kernel.run('import { one } from "./mine/one"')).reply.status, {
      timeout: 60_000,
    })
    .toBe("ok");
  await kernel.run("/** @module other */\nexport const two = 2;");
  const { text } = await kernel.run(`import { two } from "./other";
    import { display } from "tslab";
    display.text(String(one + two));`);
  expect(text).toBe("3");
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
    return of("display_data")[0].data;
  };
  expect((await shown('plotLines([{ x: 1, mean: 2 }], { x: "x" })'))[PLOTLY].data[0].y).toEqual([
    2,
  ]);
  expect((await shown("sweep({ draws: 5 })"))["text/html"]).toMatch(/<table[^]*exact/i);
  expect(
    (await shown("const df: DataFrame = toDataFrame([{ mean: 2e-9 }]); df"))["text/html"],
  ).toMatch("2e-9");
  for (const code of ['df["mean"].values', "df.mean.max()", 'const m = df["mean"];\nm.max()']) {
    expect((await kernel.run(code)).error).toMatch(/Hint: .*df\.column\("mean"\)/);
  }
  expect((await kernel.run('df.column("mean").values')).text).toBe("[ 2e-9 ]");
  const loose = await kernel.run('const loose = { fading: "none" }; sweep({ scenario: loose })');
  expect(loose.error).toMatch(/Hint: .*scenario: Scenario/);
});

test("Shift-Tab lists a function's options, on its name or between its brackets", async () => {
  for (const [code, cursor_pos] of [
    ["sweep", 3],
    ["const s = sweep({ seed: Math.abs(1), ", 37],
  ]) {
    const { reply } = await kernel.send("inspect_request", { code, cursor_pos }).done();
    expect(reply.data["text/plain"]).toMatch(/options:[^]*schemes\?: .*\n +Default \["exact"\]/);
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
    expect(warned.of("comm_msg")).toHaveLength(1);
    const asked = kernel.send("comm_msg", { comm_id: slider, data: { method: "request_state" } });
    expect((await asked.done()).of("comm_msg")[0].data.state).toMatchObject({ value: 5, max: 99 });
    await kernel.run("", options);
    expect(await listed()).toEqual({});
  });

  test("on plain tslab, it shows its first result and a hint", async () => {
    const tslab = [process.execPath, join(root, "node_modules/tslab/bin/tslab"), "kernel"];
    const plain = await startKernel([...tslab, "--config-path", "{connection_file}"], folder);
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

test("the kernel ends when asked, even with a timer running", async () => {
  await kernel.run("setInterval(() => {}, 1000);");
  const asked = kernel.send("shutdown_request", {}, { channel: "control" });
  await asked.until(({ type }) => type === "shutdown_reply");
  expect(await kernel.exited).toEqual([0, null]);
});
