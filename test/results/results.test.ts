import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { saveSweep, sweep } from "../../lib";
import { verify } from "../../lib/results/verify";
import { copyFolder, remove, root, scratch, swipt } from "../support";

const differences = (folder) => verify(folder, () => undefined).differences;
const edit = (path, change) => writeFileSync(path, change(readFileSync(path, "utf8")));

async function saved() {
  const folder = scratch();
  const mine = () => 0.9;
  await saveSweep(folder, {
    sweep: sweep({ over: { relays: [1, 2] }, schemes: ["exact", mine], draws: 20, seed: 4 }),
  });
  return folder;
}

test("a saved sweep verifies, and says what it could not recompute", async () => {
  const { differences, notRecomputed, manifest } = verify(await saved(), () => undefined);
  expect(differences).toEqual([]);
  expect(notRecomputed).toEqual(['sweep.csv, lines 3, 5: your scheme "mine"']);
  expect(manifest).toMatchObject({ formatVersion: 1, seed: 4, nodeVersion: process.versions.node });
});

test("the manifest records the parameters that were left at their defaults", async () => {
  const { parameters } = verify(await saved(), () => undefined).manifest;
  expect(parameters.scenario).toMatchObject({
    sourcePowerDbm: 40,
    pathLossExponent: 3.8,
    ricianKFactor: 7,
  });
});

test("another seed in the manifest, or a missing file, is found", async () => {
  const folder = await saved();
  edit(join(folder, "manifest.json"), (text) => text.replace('"seed": 4', '"seed": 5'));
  expect(differences(folder)[1]).toMatch(/^sweep.csv, line 2, mean: stored .*, recomputed /);
  remove(join(folder, "sweep.csv"));
  expect(differences(folder).slice(1)).toEqual(["sweep.csv: missing"]);
});

test("a later format is refused by name", async () => {
  const folder = await saved();
  edit(join(folder, "manifest.json"), (text) =>
    text.replace('"formatVersion": 1', '"formatVersion": 2'),
  );
  expect(() => differences(folder)).toThrow(
    /formatVersion must be 1; a later one needs a later ts-swipt/,
  );
});

test("saving replaces its own files, and never someone else's", async () => {
  const results = { sweep: sweep({ draws: 2 }) };
  const ours = await saved();
  await saveSweep(ours, results);
  expect(differences(ours)).toEqual([]);

  const theirs = scratch();
  writeFileSync(join(theirs, "sweep.csv"), "mine");
  await expect(saveSweep(theirs, results)).rejects.toThrow(/sweep.csv exists/);
  expect(readFileSync(join(theirs, "sweep.csv"), "utf8")).toBe("mine");
});

test("an edited result is replaced only by force, and git's line endings are no edit", async () => {
  const folder = await saved();
  const table = join(folder, "sweep.csv");
  const results = { sweep: sweep({ draws: 2 }) };
  for (const name of [table, join(folder, "manifest.json")]) {
    edit(name, (text) => text.replaceAll("\n", "\r\n"));
  }
  expect(differences(folder)).toEqual([]);
  await saveSweep(folder, results);

  edit(table, (text) => `${text}my remark\n`);
  await expect(saveSweep(folder, results)).rejects.toThrow(/sweep.csv: edited .* force: true/);
  expect(readFileSync(table, "utf8")).toContain("my remark");
  await saveSweep(folder, results, { force: true });
  expect(differences(folder)).toEqual([]);
});

test("swipt reproduce refuses an edited folder before it computes", () => {
  const folder = scratch();
  copyFolder(join(root, "data/results"), folder);
  edit(join(folder, "figure-3.svg"), (text) => text.replace("Figure 3", "Fig. 3"));
  const { status, stderr } = swipt(["reproduce", "--out", folder]);
  expect(stderr).toMatch(/^swipt: .*figure-3.svg: edited .* --force/);
  expect(status).toBe(1);
});
