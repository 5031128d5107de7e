import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkClaims, isTimeClaim } from "../paper/claims/check";
import { figure5 } from "../paper/iteration-figure";
import { isBuiltInScheme } from "../experiments/schemes";
import { sweep, type SweepSettings } from "../experiments/sweep";
import { checkNonEmpty, checkObject, InputError } from "../model/checks";
import type { Row } from "../plot/figure";
import { csvToTable, tableToCsv } from "../tables/csv";
import { atPath, sha256 } from "../host/node/files";
import { paperClaims } from "../paper/claims/list";
import { MANIFEST, readManifest, type Manifest } from "./manifest";
import { CLAIMS_TABLE, figureOptions, solverSettings, throughputFigures } from "./reproduce";
import type { ReproductionParameters, StageListener } from "./reproduce";
import { SWEEP_TABLE } from "./save-sweep";

/** Relative. Node versions and processors round elementary functions differently. */
export const VERIFY_TOLERANCE = 1e-9;

export interface Verification {
  manifest: Manifest;
  /** One line for each thing that differs. */
  differences: string[];
  /** What could be checked only by its hash. */
  notRecomputed: string[];
}

type StoredRow = Record<string, string>;

interface Recomputation {
  tables: Map<string, readonly Row[]>;
  /** The stored rows that `tables` has a counterpart for. */
  covers: (row: StoredRow) => boolean;
  notRecomputed: string[];
  differences: string[];
}

/** A claim's wording may be improved without making older results wrong. */
const PROSE_COLUMNS = ["where", "statement", "unit"];

/** Checks each file's hash, then recomputes the tables from the manifest and compares them. */
export function verify(directory: string, onStage: StageListener): Verification {
  const manifest = readManifest(directory);
  const read = (name: string): Buffer | undefined => {
    const path = join(directory, name);
    return existsSync(path) ? atPath(path, () => readFileSync(path)) : undefined;
  };

  let fresh: Recomputation;
  try {
    fresh =
      manifest.kind === "sweep"
        ? recomputeSweep(manifest, onStage)
        : recomputeReproduction(
            manifest,
            csvToTable(read(CLAIMS_TABLE)?.toString() ?? ""),
            onStage,
          );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${join(directory, MANIFEST)}: ${error.message}`);
  }

  const { differences, notRecomputed } = fresh;
  for (const name of new Set([...Object.keys(manifest.files), ...fresh.tables.keys()])) {
    const content = read(name);
    if (!content) {
      differences.push(`${name}: missing`);
      continue;
    }
    const rows = fresh.tables.get(name);
    if (rows)
      differences.push(...compareTable(name, csvToTable(content.toString()), rows, fresh.covers));
    if (sha256(content) !== manifest.files[name]) {
      differences.push(`${name}: changed since it was written (its SHA-256 is not the manifest's)`);
    }
  }
  return { manifest, differences, notRecomputed };
}

function recomputeReproduction(
  manifest: Manifest,
  storedClaims: StoredRow[],
  onStage: StageListener,
): Recomputation {
  const parameters = manifest.parameters as ReproductionParameters;
  const { scenario, draws } = parameters;
  const { seed } = manifest;
  checkObject("parameters.axes", parameters.axes);
  const differences = Object.entries(solverSettings).flatMap(([method, settings]) =>
    Object.entries({ ...parameters[method as keyof typeof solverSettings] })
      .filter(([field, value]) => value !== (settings as unknown as Row)[field])
      .map(
        ([field]) => `${MANIFEST}: ${method}.${field} is not the value that this version runs with`,
      ),
  );

  const tables = new Map<string, readonly Row[]>();
  for (const [number, rows] of throughputFigures(parameters, seed, onStage)) {
    tables.set(`figure-${number}.csv`, rows);
  }
  const iterations = figure5({
    ...figureOptions(5, parameters, seed),
    onProgress: onStage("Figure 5"),
  });
  tables.set("figure-5.csv", iterations.rows);
  // Only the stored claims, so that a folder still verifies after the list has grown.
  const known = new Map(paperClaims().map((claim) => [claim.id, claim]));
  const claims = storedClaims.flatMap(({ id }) =>
    isTimeClaim({ id }) ? [] : (known.get(id) ?? []),
  );
  tables.set(
    CLAIMS_TABLE,
    checkClaims(claims, { scenario, draws, seed, onProgress: onStage("Claims") }),
  );
  return {
    tables,
    covers: ({ id }) => !isTimeClaim({ id }),
    notRecomputed: ["timings", "images"],
    differences,
  };
}

function recomputeSweep({ parameters, seed }: Manifest, onStage: StageListener): Recomputation {
  const { scenario, over, draws, schemes: all } = parameters as SweepSettings;
  const schemes = checkNonEmpty("parameters.schemes", all).filter(isBuiltInScheme);
  const custom = all.filter((name) => !schemes.includes(name));
  const rows = schemes.length
    ? sweep({ scenario, over, draws, seed, schemes, onProgress: onStage("Sweep") }).rows
    : [];
  return {
    tables: new Map([[SWEEP_TABLE, rows]]),
    covers: ({ scheme }) => isBuiltInScheme(scheme),
    notRecomputed: [...custom.map((name) => `your scheme ${JSON.stringify(name)}`), "images"],
    differences: [],
  };
}

function compareTable(
  name: string,
  stored: StoredRow[],
  rows: readonly Row[],
  covers: Recomputation["covers"],
): string[] {
  const fresh = rows.length > 0 ? csvToTable(tableToCsv(rows)) : [];
  const lines = stored.map((row, i) => ({ row, line: i + 2 })).filter(({ row }) => covers(row));
  if (lines.length !== fresh.length) {
    return [`${name}: ${lines.length} rows to compare, but recomputing gives ${fresh.length}`];
  }
  return lines.flatMap(({ row, line }, i) =>
    Object.keys(row)
      .filter((column) => !PROSE_COLUMNS.includes(column) && !agree(row[column], fresh[i][column]))
      .map(
        (column) =>
          `${name}, line ${line}, ${column}: stored ${row[column]}, recomputed ${fresh[i][column] ?? "nothing"}`,
      ),
  );
}

function agree(stored: string, fresh: string | undefined): boolean {
  if (stored === fresh) return true;
  if (!stored || !fresh) return false;
  return Math.abs(Number(stored) - Number(fresh)) <= VERIFY_TOLERANCE * Math.abs(Number(fresh));
}
