import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { remove } from "./remove.mjs";
import { checkWritable } from "./shell.mjs";

/**
 * Makes a folder afresh unless it was made from the same inputs. The stamp goes first and comes
 * back last, so an interrupted run is never mistaken for a finished one.
 * @param {string} folder
 * @param {{ inputs: string[], make: () => void, intact: () => boolean }} recipe
 */
export function makeOnce(folder, { inputs, make, intact }) {
  const stamp = join(folder, ".stamp");
  const hash = createHash("sha256");
  for (const path of inputs) hash.update(readFileSync(path));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest && intact()) return;

  checkWritable(dirname(folder));
  remove(stamp);
  remove(folder);
  make();
  writeFileSync(stamp, digest);
}
