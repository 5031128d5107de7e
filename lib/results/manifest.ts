import { exists, joinPath, readBytes, sha256 } from "#host/files";
import { checkChoice, checkObject, InputError, reject } from "../model/checks";

export const MANIFEST = "manifest.json";
export const FORMAT = "ts-swipt-results";
export const FORMAT_VERSION = 1;

const kinds = ["reproduce", "sweep", "experiment"] as const;

/** What made a results folder. docs/formats.md describes it. */
export interface Manifest {
  format: typeof FORMAT;
  formatVersion: number;
  kind: (typeof kinds)[number];
  packageVersion: string;
  nodeVersion: string;
  seed: number;
  parameters: object;
  /** SHA-256 by file name. */
  files: Record<string, string>;
  /**
   * SHA-256 of all the other fields. It shows a change to a parameter on which no recomputed number
   * depends. Versions before 0.4.0 wrote none.
   */
  checksum?: string;
}

export function checksumOf(manifest: Manifest): string {
  return sha256(JSON.stringify({ ...manifest, checksum: undefined }));
}

/** Whether a manifest is as it was written, so far as it can tell. Its spacing does not count. */
export function isUnchanged(manifest: Manifest): boolean {
  if (manifest.checksum !== undefined) return manifest.checksum === checksumOf(manifest);
  return manifest.kind !== "experiment" && /^0\.[123]\./.test(manifest.packageVersion);
}

export function readManifest(directory: string): Manifest {
  const path = joinPath(directory, MANIFEST);
  if (!exists(path)) throw new InputError(`${path} is missing, so this is no results folder`);
  const text = new TextDecoder().decode(readBytes(path));
  try {
    return checkManifest(JSON.parse(text) as Manifest);
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
}

function checkManifest(manifest: Manifest): Manifest {
  checkObject("the manifest", manifest);
  checkChoice("format", manifest.format, [FORMAT]);
  if (manifest.formatVersion !== FORMAT_VERSION) {
    reject(
      "formatVersion",
      `${FORMAT_VERSION}; a later one needs a later ts-swipt`,
      manifest.formatVersion,
    );
  }
  checkChoice("kind", manifest.kind, kinds);
  if (typeof manifest.packageVersion !== "string")
    reject("packageVersion", "text", manifest.packageVersion);
  if (typeof manifest.seed !== "number") reject("seed", "a number", manifest.seed);
  checkObject("parameters", manifest.parameters);
  checkObject("files", manifest.files);
  const stray = Object.keys(manifest.files).find((name) => /[/\\]/.test(name));
  if (stray !== undefined) reject("files", "names within the folder", stray);
  return manifest;
}
