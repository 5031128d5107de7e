import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "./files";

/** A text file that comes with the package, by its path there. */
export function bundledText(path: string): string {
  return readFileSync(join(packageRoot, path), "utf8");
}
