// If one of these fails after a deliberate change, run `npm run reproduce`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { csvToTable } from "../../lib/tables/csv";
import { matchesHash } from "../../lib/results/folder";
import { readManifest } from "../../lib/results/manifest";
import { reproductionParameters } from "../../lib/results/reproduce";
import { paperClaims, plotPaperFigure } from "../../lib/paper";
import { renderForFolder } from "../../lib/results/save-figure";
import { copyFolder, expectClose, root, scratch, swipt } from "../support";

const results = join(root, "data/results");
const read = (name) => readFileSync(join(results, name), "utf8");

test("swipt verify finds every number right, but for one that was edited", () => {
  const copy = scratch();
  copyFolder(results, copy);
  const [line, mean] = /^2,barrier,([^,]+)/m.exec(read("figure-3.csv"));
  writeFileSync(join(copy, "figure-3.csv"), read("figure-3.csv").replace(line, "2,barrier,1437.3"));
  const { status, stdout } = swipt(["verify", copy]);
  const [, recomputed] = /^figure-3.csv, line 7, mean: stored 1437.3, recomputed (.*)/m.exec(
    stdout,
  );
  expectClose(Number(mean), Number(recomputed), 1e-9);
  expect(stdout).toContain("Not verified: 2 differences"); // the number and the file's hash
  expect(status).toBe(1);
});

test("figure-3.csv, which that test edits, has its recorded hash", () => {
  expect(
    matchesHash(
      readFileSync(join(results, "figure-3.csv")),
      readManifest(results).files["figure-3.csv"],
    ),
  ).toBe(true);
});

test("they have today's version, parameters and claims", () => {
  const { packageVersion, seed, parameters } = readManifest(results);
  expect([packageVersion, seed]).toEqual([
    JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version,
    1,
  ]);
  expect(parameters).toEqual(reproductionParameters(1000, parameters.full));
  const wording = ({ id, where, statement }) => [id, where, statement];
  expect(csvToTable(read("claims.csv")).map(wording)).toEqual(paperClaims().map(wording));
});

test.each([2, 3, 4, 5, 6])("figure-%d.svg is today's drawing of its table", async (number) => {
  const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  const valueOf = (text) => (text === "" ? NaN : isNaN(+text) ? text : +text);
  const rows = csvToTable(read(`figure-${number}.csv`)).map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, text]) => [camelCase(name), valueOf(text)])),
  );
  const { svg } = await renderForFolder(plotPaperFigure(number, rows, paperClaims()), 0.1);
  expect(`${svg}\n` === read(`figure-${number}.svg`)).toBe(true);
});
