import { exists, joinPath, readBytes } from "#host/files";
import { InputError } from "../model/checks";
import { compareTable, type FreshTable } from "./compare";
import { matchesHash } from "./folder";
import { isUnchanged, MANIFEST, readManifest, type Manifest } from "./manifest";
import { recomputePaper, settingDifferences } from "./recompute-paper";
import { recomputeRows, runsOf } from "./recompute-rows";
import type { StageListener } from "./reproduce";
import { TABLE_OF_KIND } from "./save-rows";

export interface Verification {
  manifest: Manifest;
  /** The seeds that were run. */
  seeds: number[];
  /** One line for each thing that differs. */
  differences: string[];
  /** How many rows the tables have, and how many of them were recomputed. */
  rows: { stored: number; recomputed: number };
  /** One line for each thing that could be checked only by its hash. */
  notRecomputed: string[];
}

interface Recomputation extends Pick<Verification, "seeds" | "differences"> {
  tables: Map<string, FreshTable>;
  /** The files that were read to recompute them. */
  inputs: unknown[];
}

/** Checks each file's hash, then recomputes the tables from the manifest and compares them. */
export function verify(directory: string, onStage: StageListener): Verification {
  const manifest = readManifest(directory);
  const read = (name: string): Uint8Array | undefined => {
    const path = joinPath(directory, name);
    return exists(path) ? readBytes(path) : undefined;
  };
  // Only the names in `files` are known to lie within the folder.
  const readText = (name: string): string =>
    Object.hasOwn(manifest.files, name) ? new TextDecoder().decode(read(name)) : "";

  let fresh: Recomputation;
  try {
    fresh = recompute(manifest, readText, onStage);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${joinPath(directory, MANIFEST)}: ${error.message}`);
  }

  const { seeds, tables, inputs } = fresh;
  const differences = [...fresh.differences];
  if (!isUnchanged(manifest)) {
    differences.unshift(`${MANIFEST}: changed since it was written (its checksum does not match)`);
  }
  const rows = { stored: 0, recomputed: 0 };
  const notRecomputed: string[] = [];
  const otherFiles: string[] = [];
  for (const name of new Set([...Object.keys(manifest.files), ...tables.keys()])) {
    const content = read(name);
    if (!content) {
      differences.push(`${name}: missing`);
      continue;
    }
    const table = tables.get(name);
    if (table) {
      const text = new TextDecoder().decode(content);
      const comparison = compareTable(name, text, table, manifest.packageVersion);
      for (const difference of comparison.differences) differences.push(difference);
      notRecomputed.push(...comparison.notRecomputed);
      rows.stored += comparison.rows.stored;
      rows.recomputed += comparison.rows.recomputed;
    } else if (!inputs.includes(name)) {
      otherFiles.push(name);
    }
    if (!matchesHash(content, manifest.files[name])) {
      differences.push(`${name}: changed since it was written (its SHA-256 is not the manifest's)`);
    }
  }
  if (otherFiles.length > 0) notRecomputed.push(otherFiles.join(", "));
  return { manifest, seeds, differences, rows, notRecomputed };
}

function recompute(
  manifest: Manifest,
  readText: (name: string) => string,
  onStage: StageListener,
): Recomputation {
  if (manifest.kind === "reproduce") {
    return {
      tables: recomputePaper(manifest, readText, onStage),
      seeds: [manifest.seed],
      differences: settingDifferences(manifest),
      inputs: [],
    };
  }
  const stored = runsOf(manifest);
  const options = stored.runs.map((run) => run.options);
  return {
    tables: new Map([[TABLE_OF_KIND[manifest.kind], recomputeRows(stored, readText, onStage)]]),
    seeds: [...new Set(options.map(({ seed }) => seed))],
    differences: [],
    inputs: options.map(({ networks }) => networks),
  };
}
