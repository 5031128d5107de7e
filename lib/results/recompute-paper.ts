/** Recomputes a folder that `swipt reproduce` wrote. */
import { checkObject } from "../model/checks";
import { checkClaims, isTimeClaim } from "../paper/claims/check";
import { paperClaims } from "../paper/claims/list";
import { figure5 } from "../paper/iteration-figure";
import type { Row } from "../rows/row";
import { csvToTable } from "../tables/csv";
import type { FreshTable } from "./compare";
import { MANIFEST, type Manifest } from "./manifest";
import {
  CLAIMS_TABLE,
  figureOptions,
  solverSettings,
  throughputFigures,
  type ReproductionParameters,
  type StageListener,
} from "./reproduce";

const TIMINGS = "timings";

/** The tables, by the names of their files. */
export function recomputePaper(
  manifest: Manifest,
  readText: (name: string) => string,
  onStage: StageListener,
): Map<string, FreshTable> {
  const parameters = manifest.parameters as ReproductionParameters;
  const { scenario, draws } = parameters;
  const { seed } = manifest;
  checkObject("parameters.axes", parameters.axes);

  const tables = new Map<string, FreshTable>();
  for (const [number, rows] of throughputFigures(parameters, seed, onStage)) {
    tables.set(`figure-${number}.csv`, { rows });
  }
  const iterations = figure5({
    ...figureOptions(5, parameters, seed),
    onProgress: onStage("Figure 5"),
  });
  tables.set("figure-5.csv", { rows: iterations.rows });
  tables.set("figure-6.csv", { rows: [], whyLeftOut: () => TIMINGS });
  // Only the stored claims, so that a folder still verifies after the list has grown.
  const known = new Map(paperClaims().map((claim) => [claim.id, claim]));
  const claims = csvToTable(readText(CLAIMS_TABLE)).flatMap(({ id }) =>
    !known.has(id) || isTimeClaim({ id }) ? [] : (known.get(id) ?? []),
  );
  tables.set(CLAIMS_TABLE, {
    rows: checkClaims(claims, { scenario, draws, seed, onProgress: onStage("Claims") }),
    whyLeftOut: ({ id }) => (known.has(id) && isTimeClaim({ id }) ? TIMINGS : undefined),
    prose: ["where", "statement", "unit"],
  });
  return tables;
}

/** The solvers cannot be given other settings here, so the stored ones must be today's. */
export function settingDifferences({ parameters }: Manifest): string[] {
  return Object.entries(solverSettings).flatMap(([method, settings]) =>
    Object.entries({ ...(parameters as Record<string, Row>)[method] })
      .filter(([field, value]) => value !== (settings as unknown as Row)[field])
      .map(
        ([field]) => `${MANIFEST}: ${method}.${field} is not the value that this version runs with`,
      ),
  );
}
