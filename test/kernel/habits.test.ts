// As in the live edition, which checks no types. habits.system.test.ts has them on the kernel.
import { expect, onTestFinished, test, vi } from "vitest";
import { syntaxHabits } from "../../lib/kernel/cells/habits/foreign-syntax";
import { withoutQuoted } from "../../lib/kernel/cells/habits/quoted";
import { errorText } from "../../lib/notebook/errors";
import { follow, habits } from "./habits";
import { Notebook } from "./notebook";

/** All that the reader sees in red. */
async function outcomeOf(...cells) {
  const notebook = new Notebook(cells);
  await notebook.runInOrder("Run All", [...cells.keys()].slice(0, -1));
  return notebook.run(cells.length - 1).then(
    ({ value, warning }) => ({ value, message: warning }),
    (error) => ({ message: [...notebook.warnings, errorText(error)].join("\n") }),
  );
}

test.each(habits)("the hint for $cell gives code that runs", async (habit) => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const { message } = await outcomeOf(habit.cell);
  if (process.env.SHOW) process.stdout.write(`>>> ${habit.cell}\n${message}\n`);
  expect(message).toMatch("Hint: ");
  if (habit.says) expect(message).toContain(habit.says);
  log.mockClear();
  expect(await outcomeOf(follow(habit, message))).toEqual({ value: habit.value, message: "" });
  expect(log.mock.calls.join()).toBe(habit.printed ?? "");
});

test.each([
  "let h = 5; h ^= 3; h",
  "const h = 5; h ^ (h >>> 1)",
  "0xff ^ 1",
  "6 ^ 3 // xor",
  '"10^3" // 10^3',
  "~~1.5",
  'interface A {\n  /**\n   * 1:2\n   */\n  a: "3:4"; // at 10:30\n}',
  "const n = 3; 10 % n;",
  "const n = 7; // 2",
  "const n = 7 // 2 relays",
  "const a = 2; [a - 1, a -1]",
  'const xs = [1]; "xs: " + 1 + xs',
  "const xs = [1]; [xs[1] ?? 0, xs[1] === undefined, (xs[1] = 2)]",
  "const xs = [1]; for (let i = 1; i <= xs.length; i++) xs[i - 1];",
  "const xs = [0]; for (let k = 1; k <= 3; k++) xs[k] = xs[k - 1] + (xs[k] ?? 1);",
  "const xs = [0, 1, 2]; let s = 0; for (let k = 1; k <= 2; k++) s += xs[k];",
  '["a\\tb\\nnext\\ttotal", "\\\\theta", String.raw`\\theta`, `${String.raw`\\beta`}`, /\\beta/]',
  "const v = [0]; for (let k = 1; k <= 3; k++) v[k] = k * k;",
  "const n = 3, v = Array(n + 1).fill(0); for (let k = 1; k <= n; k++) v[k] = k;",
  "const xs = [1], ys = [2], n = 3; [[xs, ys], [n, 4], [...xs, 4]]",
  '["b", "a"].sort()',
  "const none = undefined; none?.list.sort()",
  "for (const key in { a: 1 });",
  "const a = { k: 1 }; const b = { ...a }; b.k = 2",
  "const range = (a, b) => b - a; range(1, 2)",
  "const log = (x) => x, pi = 3; log(pi)",
  "(0, Math.abs)(1)",
])("%s is left alone", async (cell) => {
  expect((await outcomeOf(cell)).message).toBe("");
});

test.each(syntaxHabits)("no earlier habit hides that of $example", (habit) => {
  const code = withoutQuoted(habit.example);
  expect(syntaxHabits.find(({ pattern }) => pattern.test(code))).toBe(habit);
});

test("the hints for a dotted formula of a list lead to its values in two steps", async () => {
  const first = { cell: "const db = [10, 20];\n10.^(db./10)", wrong: /.*$/ };
  const second = { ...first, cell: follow(first, (await outcomeOf(first.cell)).message) };
  const cured = follow(second, (await outcomeOf(second.cell)).message);
  expect(await outcomeOf(cured)).toEqual({ value: [10, 100], message: "" });
});

test("^ stays legal", async () => {
  expect((await outcomeOf("10^3")).value).toBe(9);
});

test.each([
  ["const s: S = {\n  a: 1,\n  b: 2, // b\n\nconst t = [1];\nconst u = { s };", 1, "{", 3],
  ["const s = 1;\nconst t = {\n  a: 1,\n", 2, "{", 3],
  ["function f() {\n  if (1) {\n    f();\n  f();\n}\nf();", 2, "{", 3],
  ["f({\n  a: [\n    1,\n  b: 2,\n});", 2, "[", 3],
])("in %j, the bracket of line %i is named alone", async (cell, line, opener, last) => {
  const [heading, quoted, cure, ...more] = (await outcomeOf(cell)).message.split("\n");
  expect(heading).toBe(`SyntaxError: line ${line}: this ${opener} is not closed.`);
  expect(quoted).toBe(`${line} | ${cell.split("\n")[line - 1].trim()}`);
  expect(cure).toMatch(`after line ${last}.`);
  expect(more).toEqual([]);
});

test("a name that is missing within an earlier cell's function has its hint too", async () => {
  expect((await outcomeOf("const f = (x) => sqrt(x)", "f(4)")).message).toMatch(
    /cell \[1\], line 1[^]*Hint: .*\n {2}Math.sqrt\(x\)$/,
  );
});

test("an error of JSON.parse names its cell and line", async () => {
  expect((await outcomeOf("1", '\nJSON.parse("")')).message).toMatch(/at cell \[2\], line 2$/);
});

test("a loop from 1 that reads one list and fills another gets a single cure", async () => {
  const cell = "const p = [1, 2], r = [];\nfor (let i = 1; i <= p.length; i++) r[i] = p[i];";
  const { warning } = await new Notebook([cell]).run(0);
  expect(warning.match(/Hint: .*/g)).toEqual(["Hint: a list counts from 0."]);
});
