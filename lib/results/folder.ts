import { exists, joinPath, makeWritableFolder, nodeVersion, sha256, writeWhole } from "#host/files";
import { renderFigure } from "#host/render";
import { InputError } from "../model/checks";
import type { Figure } from "../plot/figure";
import { packageJson } from "../host/package-json";
import { FORMAT, FORMAT_VERSION, MANIFEST, readManifest, type Manifest } from "./manifest";

export type Files = Map<string, Uint8Array | string>;

/** 860 px at this scale is 300 dpi across two journal columns. */
const PRINT_SCALE = 2.5;

export async function imageFiles(stem: string, figure: Figure): Promise<Files> {
  const { svg, png } = await renderFigure(figure, PRINT_SCALE);
  return new Map<string, Uint8Array | string>([
    [`${stem}.svg`, `${svg}\n`],
    [`${stem}.png`, png],
  ]);
}

/** Makes sure that we can write here, and would replace only what an earlier run of this kind wrote. */
export function claimFolder(directory: string, kind: Manifest["kind"], names: string[]): void {
  let ours: string[] = [];
  if (exists(joinPath(directory, MANIFEST))) {
    const earlier = readManifest(directory);
    if (earlier.kind === kind) ours = [MANIFEST, ...Object.keys(earlier.files)];
  }
  const foreign = [MANIFEST, ...names].find(
    (name) => !ours.includes(name) && exists(joinPath(directory, name)),
  );
  if (foreign !== undefined) {
    throw new InputError(
      `${joinPath(directory, foreign)} exists and is not from an earlier ${kind}; move it or choose another folder`,
    );
  }
  makeWritableFolder(directory);
}

export function writeFolder(
  directory: string,
  run: Pick<Manifest, "kind" | "seed" | "parameters">,
  files: Files,
): void {
  claimFolder(directory, run.kind, [...files.keys()]);
  const manifest: Manifest = {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    packageVersion: packageJson().version,
    nodeVersion: nodeVersion,
    ...run,
    files: Object.fromEntries([...files].map(([name, content]) => [name, sha256(content)])),
  };
  const all: Files = new Map([[MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`], ...files]);
  writeWhole(new Map([...all].map(([name, content]) => [joinPath(directory, name), content])));
}
