import { exists, joinPath, readBytes } from "#host/files";
import { checkChoice, checkObject, InputError, reject } from "../model/checks";

export const MANIFEST = "manifest.json";
export const FORMAT = "ts-swipt-results";
export const FORMAT_VERSION = 1;

/** What made a results folder. docs/formats.md describes it. */
export interface Manifest {
  format: typeof FORMAT;
  formatVersion: number;
  kind: "reproduce" | "sweep";
  packageVersion: string;
  nodeVersion: string;
  seed: number;
  parameters: object;
  /** SHA-256 by file name. */
  files: Record<string, string>;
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
  checkChoice("kind", manifest.kind, ["reproduce", "sweep"]);
  if (typeof manifest.seed !== "number") reject("seed", "a number", manifest.seed);
  checkObject("parameters", manifest.parameters);
  checkObject("files", manifest.files);
  const stray = Object.keys(manifest.files).find((name) => /[/\\]/.test(name));
  if (stray !== undefined) reject("files", "names within the folder", stray);
  return manifest;
}
