import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratch, swipt } from "../support";

test("a study has the notebooks and its own copy of the package, beside what was there", () => {
  const folder = scratch();
  writeFileSync(join(folder, "mine.csv"), "mine");
  expect(swipt(["init", folder]).status).toBe(0);
  const notebooks = (parent) =>
    readdirSync(join(parent, "notebooks")).filter((name) => name.endsWith(".ipynb"));
  expect(notebooks(folder)).toEqual(notebooks(root));
  expect(notebooks(join(folder, "vendor/ts-swipt"))).toEqual(notebooks(root));
  const lock = readFileSync(join(folder, "package-lock.json"), "utf8");
  expect(lock).toContain('"node_modules/tslab"');
  expect(lock).not.toMatch(/"resolved"|node_modules\/vitest/);
  expect(readFileSync(join(folder, "mine.csv"), "utf8")).toBe("mine");
});

test.each(["package.json", "package-lock.json", "notebooks"])(
  "nothing is written where %s exists",
  (name) => {
    const folder = scratch();
    mkdirSync(join(folder, name));
    const { status, stderr } = swipt(["init", folder]);
    expect(stderr).toContain(`${name} exists; nothing was written`);
    expect([status, readdirSync(folder)]).toEqual([1, [name]]);
  },
);
