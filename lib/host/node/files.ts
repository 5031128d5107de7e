import { createHash } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { atPath } from "./paths";

export { isSameFile, isStandardStream } from "./paths";
export { writeWhole, type Content } from "./write";
export { atPath, existsSync as exists, join as joinPath };

export const nodeVersion = process.versions.node;
export const packageRoot = join(__dirname, "..", "..", "..");

export function readBytes(path: string): Uint8Array {
  return atPath(path, () => readFileSync(path));
}

export function makeWritableFolder(path: string): void {
  atPath(path, () => {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  });
}

export function sha256(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex");
}
