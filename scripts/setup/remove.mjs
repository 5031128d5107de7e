import { lstatSync, readdirSync, rmdirSync, unlinkSync } from "node:fs";
import { join } from "node:path";

/**
 * Removes a file, a link or a whole folder, if it is there. It stands in for rmSync, which in early
 * Node 24 on Windows fails on a path that is not ASCII (nodejs/node 61067).
 * @param {string} path
 */
export function remove(path) {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isDirectory()) return unlinkSync(path);
  for (const name of readdirSync(path)) remove(join(path, name));
  rmdirSync(path);
}
