// If one of these fails after a deliberate change, run `npm run reproduce`.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { csvToTable } from "../../lib/tables/csv";
import { readManifest } from "../../lib/results/manifest";
import { reproductionParameters } from "../../lib/results/reproduce";
import { paperClaims, plotPaperFigure } from "../../lib/paper";
import { renderFigure } from "../../lib/host/node/render";
import { root, scratch, swipt } from "../support";

const results = join(root, "data/results");
const read = (name) => readFileSync(join(results, name), "utf8");

test("swipt verify passes", () => {
  const { status, stdout } = swipt(["verify", results]);
  expect(stdout).toContain("Verified: every hash matches");
  expect(status).toBe(0);
});

test("swipt verify names the one number that was edited", () => {
  const copy = scratch();
  cpSync(results, copy, { recursive: true });
  writeFileSync(
    join(copy, "figure-3.csv"),
    read("figure-3.csv").replace(/^2,barrier,[^,]+/m, "2,barrier,1437.3"),
  );
  const { status, stdout } = swipt(["verify", copy]);
  expect(stdout).toMatch(/^figure-3.csv, line 7, mean: stored 1437.3, recomputed \d/m);
  expect(stdout).toContain("Not verified: 2 differences"); // the number and the file's hash
  expect(status).toBe(1);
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
  const rows = csvToTable(read(`figure-${number}.csv`)).map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([name, text]) => [camelCase(name), isNaN(+text) ? text : +text]),
    ),
  );
  const { svg } = await renderFigure(plotPaperFigure(number, rows, paperClaims()), 0.1);
  expect(`${svg}\n` === read(`figure-${number}.svg`)).toBe(true);
});
