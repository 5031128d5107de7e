// 0.1.0/ was written by that release (commit f4b6839). Never write it again.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as main from "../../lib";
import * as notebook from "../../lib/notebook";
import * as paper from "../../lib/paper";
import { verify } from "../../lib/results/verify";
import { root, scratch, swipt } from "../support";
import released from "./0.1.0/interface.json";

const stored = (name) => join(__dirname, "0.1.0", name);

test.each([
  ["ts-swipt", main, "index"],
  ["ts-swipt/paper", paper, "paper/index"],
  ["ts-swipt/notebook", notebook, "notebook/index"],
])("%s keeps its exports and types", (name, module, entry) => {
  expect(Object.keys(module)).toEqual(expect.arrayContaining(released.exports[name]));
  const words = readFileSync(join(root, `dist/${entry}.d.ts`), "utf8").split(/\W+/);
  expect(words).toEqual(expect.arrayContaining(released.types[name]));
});

test.each(Object.entries(released.flags))("swipt %s keeps its flags", (command, flags) => {
  expect(swipt([command, "--help"]).stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm)).toEqual(
    expect.arrayContaining(flags),
  );
});

test.each(["negative-bound", "harvester"])("the sweep folder %s verifies", (name) => {
  const { status, stdout } = swipt(["verify", stored(name)]);
  expect(stdout).toContain("Verified: every hash matches");
  expect(status).toBe(0);
});

test("a stored negative bound is checked, not waved through", () => {
  const copy = scratch();
  cpSync(stored("negative-bound"), copy, { recursive: true });
  const table = join(copy, "sweep.csv");
  writeFileSync(table, readFileSync(table, "utf8").replace(/^(20,exact,[^,]+),-[^,]+/m, "$1,-1"));
  expect(verify(copy, () => undefined).differences[0]).toMatch(/line 7, ci95_low: stored -1,/);
});

test("every number of its data/results verifies", () => {
  // The images, which only their hashes would check, are left out for their size.
  const { differences } = verify(stored("results"), () => undefined);
  expect(differences.filter((line) => !/^figure-\d\.(png|svg): missing$/.test(line))).toEqual([]);
});
