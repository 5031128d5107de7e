import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { faceSources, type Face } from "../../faces";
import { packageRoot } from "../files";

/** The build's copy. A checkout that is not built yet has the package that it comes from. */
export function faceFile(face: Face): string {
  const copy = join(packageRoot, "dist", "fonts", basename(faceSources[face]));
  return existsSync(copy) ? copy : require.resolve(faceSources[face]);
}

export function readFace(face: Face): Uint8Array {
  return readFileSync(faceFile(face));
}
