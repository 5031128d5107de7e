import {
  exists,
  joinPath,
  makeWritableFolder,
  nodeVersion,
  readBytes,
  sha256,
  writeWhole,
} from "#host/files";
import { InputError, reject } from "../model/checks";
import { checkOnNote } from "../model/notes";
import type { Figure } from "../plot/figure";
import { packageJson } from "../host/package-json";
import {
  checksumOf,
  isUnchanged,
  FORMAT,
  FORMAT_VERSION,
  MANIFEST,
  readManifest,
  type Manifest,
} from "./manifest";
import { renderForFolder } from "./save-figure";

const CR = 13;
const LF = 10;

export type Files = Map<string, Uint8Array | string>;

/** 860 px at this scale is 300 dpi across two journal columns. */
const PRINT_SCALE = 2.5;

export async function imageFiles(stem: string, figure: Figure): Promise<Files> {
  const { svg, png } = await renderForFolder(figure, PRINT_SCALE);
  return new Map<string, Uint8Array | string>([
    [`${stem}.svg`, `${svg}\n`],
    [`${stem}.png`, png],
  ]);
}

/** Whether a file is as it was written, but for the line endings that git may have given it. */
export function matchesHash(content: Uint8Array, hash: string | undefined): boolean {
  if (sha256(content) === hash) return true;
  const isText = !content.includes(0); // git's own rule
  return (
    isText && sha256(content.filter((byte, i) => byte !== CR || content[i + 1] !== LF)) === hash
  );
}

/**
 * Throws unless we can write these files here. A file may be replaced only if an earlier run of the
 * same kind wrote it, and, without `force`, only if nobody has edited it since.
 */
export function claimFolder(
  directory: string,
  kind: Manifest["kind"],
  names: string[],
  force = false,
): void {
  if (typeof directory !== "string" || directory === "") {
    reject("directory", "the name of a folder", directory);
  }
  const pathOf = (name: string): string => joinPath(directory, name);
  const manifest = exists(pathOf(MANIFEST)) ? readManifest(directory) : undefined;
  const hashes = manifest?.kind === kind ? manifest.files : undefined;
  const ours = hashes ? [MANIFEST, ...Object.keys(hashes)] : [];
  const present = names.filter((name) => exists(pathOf(name)));
  const foreign = [...(manifest ? [MANIFEST] : []), ...present].find(
    (name) => !ours.includes(name),
  );
  if (foreign !== undefined) {
    throw new InputError(
      `${pathOf(foreign)} exists and is not from an earlier ${kind}; move it or choose another folder`,
    );
  }
  const edited = [
    ...(manifest && !isUnchanged(manifest) ? [MANIFEST] : []),
    ...present.filter((name) => !matchesHash(readBytes(pathOf(name)), hashes?.[name])),
  ];
  if (edited.length > 0 && !force) {
    const how = kind === "reproduce" ? "add --force" : "give { force: true } as a third argument";
    throw new InputError(
      `${edited.map(pathOf).join(", ")}: edited since the earlier ${kind}; choose another folder, or ${how} to lose the edits`,
    );
  }
  makeWritableFolder(directory);
}

export async function writeFolder(
  directory: string,
  run: Pick<Manifest, "kind" | "seed" | "parameters">,
  files: Files,
  force = false,
): Promise<void> {
  claimFolder(directory, run.kind, [...files.keys()], force);
  const leftOver = earlierFiles(directory).filter((name) => !files.has(name));
  const manifest: Manifest = {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    packageVersion: packageJson().version,
    nodeVersion,
    ...run,
    files: Object.fromEntries([...files].map(([name, content]) => [name, sha256(content)])),
  };
  const text = JSON.stringify({ ...manifest, checksum: checksumOf(manifest) }, null, 2);
  const all: Files = new Map([[MANIFEST, `${text}\n`], ...files]);
  await writeWhole(
    new Map([...all].map(([name, content]) => [joinPath(directory, name), content])),
  );
  if (leftOver.length > 0) {
    checkOnNote({})(
      `${directory} still has ${leftOver.join(" and ")} from an earlier run. Delete what is out of date before you publish it.`,
    );
  }
}

function earlierFiles(directory: string): string[] {
  const isThere = (name: string): boolean => exists(joinPath(directory, name));
  return isThere(MANIFEST) ? Object.keys(readManifest(directory).files).filter(isThere) : [];
}
