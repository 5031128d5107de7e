import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { kernelSpec } from "../../scripts/setup/kernel.cjs";
import { linkPackages, newFolder, remove, root } from "../support";
import { runsAll } from "../support/mode";
import { startKernel } from "./client";
import { follow, habits, typeHabits } from "./habits";

const folder = newFolder();
let kernel;

beforeAll(async () => {
  linkPackages(folder);
  kernel = await startKernel(kernelSpec.argv, folder);
});

afterAll(async () => {
  await kernel?.close();
  remove(folder);
});

const ask = async (type, content) => (await kernel.send(type, content).done()).reply;
const run = (code) =>
  kernel
    .send("execute_request", { code, stop_on_error: false }, { metadata: { cellId: code } })
    .done();

test("before any import, Tab offers our exports and help describes them", async () => {
  const offered = async (code) =>
    (await ask("complete_request", { code, cursor_pos: code.length })).matches;
  expect(await offered("showT")).toContain("showTable");
  expect(await offered("const a = 1 + swe")).toContain("sweep");
  expect(await offered("Math.s")).not.toContain("sweep");
  expect((await run("help")).error).toMatch(/\n {2}sweep\?$/);
  expect((await run("sweep?")).reply.payload[0].data["text/plain"]).toMatch(
    /^import { sweep } from "ts-swipt";[^]*schemes\?:/,
  );
});

/** The rest are found without types, and take the same way as in habits.test.ts. */
const needingTypes =
  /xs [<>=]|< xs|max\(xs|xs(\(\w+\)|\.\w+\(\w?\))$|\* xs|\+ xs|Math\.\w+\(xs|c = 2|print\("|^log|length\(xs|^10|range\(|showTable|drawNetworks|dB|let q|plotLines|relays: \[/;
const chosen = runsAll ? habits : habits.filter(({ cell }) => needingTypes.test(cell));

test.each([...chosen, ...typeHabits])("the hint for $cell gives code that runs", async (habit) => {
  if (habit.before) await run(habit.before);
  const { text, error = "" } = await run(habit.cell);
  if (process.env.SHOW) process.stdout.write(`>>> ${habit.cell}\n${text}${error}\n`);
  const cured = await run(follow(habit, text + error));
  expect(cured.error).toBeUndefined();
  const { value, printed } = habit;
  const shown = typeof value === "string" ? value : value === undefined ? "" : inspect(value);
  expect(cured.text.trim()).toBe(printed ?? shown);
});

test("the manual's table and its first plot run without a warning", async () => {
  const manual = readFileSync(join(root, "docs/notebooks.md"), "utf8");
  const section = /## Coming from MATLAB[^]*?\n## /.exec(manual)[0];
  const plot = await run(/```ts\n([^]*?)```/.exec(section)[1]);
  const [line] = plot.of("display_data")[0].data["application/vnd.plotly.v1+json"].data;
  expect(line.y[0]).toBe(1);

  const entries = [...section.matchAll(/\| (`[^|]*)\|$/gm)].flatMap(([, column]) =>
    column.match(/`.*?`/g),
  );
  const snippets = entries
    .map((entry) => entry.slice(1, -1))
    .filter((code) => !/^(let|\^|.*\?)$/.test(code));
  expect(snippets.length).toBeGreaterThan(20);
  await run(
    "let x = 2, done = false; const v = [1, 2], w = [3, 4], m = [v, w], s = { relays: 2 };",
  );
  const { error, of } = await run(snippets.map((code) => `{ ${code}\n}`).join("\n"));
  expect(error).toBeUndefined();
  expect(of("stream")).toEqual([{ ...of("stream")[0], name: "stdout", text: "2\n" }]);
});

test("a figure that would be lost in a loop is shown once the hint is followed", async () => {
  const wrong = 'plotLines([{ x: 1, y }], { x: "x", y: "y" })';
  const cell = `import { plotLines } from "ts-swipt";\nfor (const y of [1, 2]) ${wrong};`;
  const lost = await run(cell);
  expect(lost.text).toMatch("this figure is not shown");
  const cured = await run(follow({ cell, wrong }, lost.text));
  expect(cured.of("stream")).toEqual([]);
  expect(cured.of("display_data")).toHaveLength(2);
});

test("a value warns while its cell has a type error", async () => {
  const inCell = (code) =>
    kernel
      .send("execute_request", { code, stop_on_error: false }, { metadata: { cellId: "edited" } })
      .done();
  await inCell("const metres: number = 10");
  expect((await inCell('const metres: number = "5"')).error).toMatch("not assignable");
  expect((await run("metres")).text).toMatch(/metres is out of date.* whose last run failed/);
  await inCell("const metres: number = 5");
  expect((await run("metres")).text).toBe("5");
});

test("a missing bracket is the only error", async () => {
  const cell =
    'const scenario: Scenario = {\n  relays: 2,\nconst fixed = ["a"];\nconst p = { scenario };';
  expect((await run(cell)).error).toBe(
    [
      "SyntaxError: line 1: this { is not closed.",
      "1 | const scenario: Scenario = {",
      "Hint: add the missing } on a new line after line 2.",
    ].join("\n"),
  );
});

test("a tagged template may hold any command of TeX", async () => {
  expect((await run("String.raw`\\xi \\upsilon`")).text).toBe("\\xi \\upsilon");
});

test("an enum that is declared again has only its new members", async () => {
  await run("enum Law { rician, rayleigh }");
  expect((await run("enum Law { none }\nObject.keys(Law).join()")).text).toBe("0,none");
  expect((await run("Law.rician")).error).toMatch("does not exist");
});
