import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "../../lib/host/node/files";
import { checksumOf, readManifest } from "../../lib/results/manifest";
import { saveExperiment } from "../../lib/results/save-experiment";
import { verify } from "../../lib/results/verify";
import { csvToTable, tableToCsv } from "../../lib/tables/csv";
import { scratch } from "../support";

export const check = (folder) => verify(folder, () => undefined);
export const read = (folder, name) => readFileSync(join(folder, name), "utf8");

export async function saved(experiment, options) {
  const folder = scratch();
  return { folder, rows: await saveExperiment(folder, { experiment, options }) };
}

/** Lets `change` edit a table's rows, and mends the hashes, so that only recomputing can tell. */
export function forge(folder, name, change) {
  const rows = csvToTable(read(folder, name));
  change(rows);
  const text = tableToCsv(rows);
  writeFileSync(join(folder, name), text);
  const manifest = readManifest(folder);
  manifest.files[name] = sha256(text);
  manifest.checksum = checksumOf(manifest);
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
}
