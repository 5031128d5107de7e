import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { solve } from "../../lib";
import { csvToTable, tableToCsv } from "../../lib/tables/csv";
import { figure2, figure3, figure4, figure5, figure6 } from "../../lib/paper";
import { root } from "../support";

test("Figures 2–4 are within four standard errors of every reference mean", () => {
  const schemes = ["exact", "fixed-0.25", "fixed-0.5", "fixed-0.75", "fixed-0.87"];
  const paper = { relays: 2, sourcePowerDbm: 40, efficiency: 0.9 };
  const rows = [figure2, figure3, figure4].flatMap((figure) =>
    figure({ schemes }).rows.map((row) => ({ ...paper, ...row })),
  );
  const references = csvToTable(readFileSync(join(root, "data/reference/means.csv"), "utf8"));
  expect(references).toHaveLength(40);
  for (const reference of references) {
    const scheme = reference.scheme === "optimal" ? "exact" : reference.scheme;
    const place = {
      scheme,
      relays: +reference.relays,
      sourcePowerDbm: +reference.source_power_dbm,
      efficiency: +reference.efficiency,
    };
    const row = rows.find((candidate) =>
      Object.keys(place).every((key) => candidate[key] === place[key]),
    );
    const standardError = reference.sd_per_draw / Math.sqrt(1000);
    expect(Math.abs(row.mean - reference.mean), JSON.stringify(place)).toBeLessThan(
      4 * standardError,
    );
    expect(row.unconverged).toBe(0);
  }
});

test.each([figure2, figure3, figure4, figure5])("one seed gives one CSV from %o", (figure) => {
  const csv = (seed) => tableToCsv(figure({ draws: 4, seed }).rows);
  expect(csv(5)).toBe(csv(5));
  expect(csv(5)).not.toBe(csv(6));
  expect(csv(5)).toMatch(/^(source_power_dbm|relays|efficiency),scheme,mean,ci95_low,ci95_high/);
});

test("Figure 2 runs on a reader's networks", () => {
  const network = { gains: [1e-6, 1e-5] };
  const [row] = figure2({ networks: [network], values: [30], schemes: ["barrier"] }).rows;
  expect(row.mean).toBe(
    solve({ ...network, sourcePowerDbm: 30 }, { method: "barrier" }).throughput,
  );
});

test("Figure 6 times every scheme, and marks the one point that it extrapolates", () => {
  const { rows } = figure6({ values: [1, 5] });
  expect(rows.filter(({ mean }) => mean > 0)).toHaveLength(12);
  expect(rows.filter(({ timing }) => timing === "extrapolated")).toMatchObject([
    { relays: 5, scheme: "exhaustive" },
  ]);
  expect(() => figure6({ values: [6], full: true })).toThrow(/at most 1e10/);
});
