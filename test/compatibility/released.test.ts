// 0.1.0/ (commit f4b6839), 0.2.0/ (83b12eb) and 0.3.0/ (c8de714) hold each release's interface, a
// program that compiles against it, and folders that it wrote. Never change them to make a test pass.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as main from "../../lib";
import * as notebook from "../../lib/notebook";
import * as paper from "../../lib/paper";
import { verify } from "../../lib/results/verify";
import { csvToTable } from "../../lib/tables/csv";
import { copyFolder, scratch, swipt } from "../support";
import { errorsIn, programOf } from "../support/typescript";

const releases = ["0.1.0", "0.2.0", "0.3.0"];
const modules = { "ts-swipt": main, "ts-swipt/paper": paper, "ts-swipt/notebook": notebook };
const stored = (path) => join(__dirname, path);
const read = (path) => readFileSync(stored(path), "utf8");
const programs = releases.map((release) => stored(`${release}/program.ts`));
const compiled = programOf(programs, "dist");

const helpTexts = {};
function flagsOf(command) {
  helpTexts[command] ??= swipt([command, "--help"]).stdout;
  return helpTexts[command].match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm);
}

describe.each(releases)("version %s", (release) => {
  const { exports, types, flags } = JSON.parse(read(`${release}/interface.json`));

  test.each(Object.keys(modules))("%s keeps its exports", (name) => {
    expect(Object.keys(modules[name])).toEqual(expect.arrayContaining(exports[name]));
  });

  test("its program compiles", () => {
    expect(errorsIn(compiled, stored(`${release}/program.ts`))).toEqual([]);
  });

  test("the programs use all that it exported", () => {
    const words = programs.flatMap((path) => readFileSync(path, "utf8").split(/\W+/));
    const names = [...Object.values(exports), ...Object.values(types)].flat();
    expect(names.filter((name) => !words.includes(name))).toEqual([]);
  });

  test.each(Object.keys(flags))("swipt %s keeps its flags", (command) => {
    expect(flagsOf(command)).toEqual(expect.arrayContaining(flags[command]));
  });
});

test.each([
  "0.1.0/negative-bound",
  "0.1.0/harvester",
  "0.2.0/flags",
  "0.2.0/one-draw",
  "0.2.0/own-networks",
  "0.3.0/dead-chain",
  "0.3.0/endless-draws",
  "0.3.0/endless-real-relay",
])("the sweep folder %s verifies", (folder) => {
  const { status, stdout } = swipt(["verify", stored(folder)]);
  expect(stdout).toContain("Verified: every hash matches");
  expect(status).toBe(0);
});

/** What verify finds in a copy of a folder, after `edit` has changed one of its files. */
function differencesAfter(folder, name, edit) {
  const copy = scratch();
  copyFolder(stored(folder), copy);
  writeFileSync(join(copy, name), edit(read(`${folder}/${name}`)));
  return verify(copy, () => undefined).differences;
}

test("a stored negative bound is checked, not waved through", () => {
  const edit = (text) => text.replace(/^(20,exact,[^,]+),-[^,]+/m, "$1,-1");
  expect(differencesAfter("0.1.0/negative-bound", "sweep.csv", edit)[0]).toMatch(
    /line 7, ci95_low: stored -1,/,
  );
});

test("a mean without draws may differ by the quadrature's accuracy, and no more", () => {
  const withMean = (factor) => (text) => text.replace(/(?<=exact,)[^,]+/, (mean) => mean * factor);
  const differences = (factor) =>
    differencesAfter("0.3.0/endless-draws", "sweep.csv", withMean(factor));
  expect(differences(1 + 5e-6)).toEqual([expect.stringContaining("SHA-256")]);
  expect(differences(1 + 2e-5)[0]).toMatch(/line 2, mean: stored/);
});

describe("the flags that 0.2.0 wrote", () => {
  test("differ from today's in both directions", () => {
    const edit = (text) => text.replace('"0.2.0"', '"0.3.0"');
    const differences = differencesAfter("0.2.0/flags", "manifest.json", edit).join("\n");
    expect(differences).toContain("too_few_draws: stored false, recomputed true");
    expect(differences).toContain("too_few_draws: stored true, recomputed false");
  });

  test("are each caught when edited, but for a ratio of 0, which it stored either way", () => {
    const flip = (flag) => String(flag !== "true");
    const edit = (text) => text.replace(/true|false/g, flip);
    const rows = csvToTable(read("0.2.0/flags/sweep.csv"));
    expect(differencesAfter("0.2.0/flags", "sweep.csv", edit).slice(0, -1)).toEqual(
      rows.flatMap(({ scheme, too_few_draws: flag }, i) =>
        scheme === "fixed-0.0"
          ? []
          : expect.stringContaining(`line ${i + 2}, too_few_draws: stored ${flip(flag)}`),
      ),
    );
  });
});

test("every number of the data/results of 0.1.0 verifies", () => {
  // The images, which only their hashes would check, are left out for their size.
  const { differences } = verify(stored("0.1.0/results"), () => undefined);
  expect(differences.filter((line) => !/^figure-\d\.(png|svg): missing$/.test(line))).toEqual([]);
});
