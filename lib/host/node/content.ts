import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { InputError } from "../../model/checks";
import { atPath, readBytes } from "./files";

/** Bytes that need not be in memory. A Uint8Array is one. */
export interface Content {
  readonly length: number;
  subarray(start: number, end: number): Uint8Array;
}

/** Pipes, which can be read only once, have a size of 0. */
const SMALL_FILE_BYTES = 1 << 22;

/** A large file stays on the disk, and each part is read when asked for. */
export function contentOf(path: string): Content {
  const { size, mtimeMs } = atPath(path, () => statSync(path));
  if (size < SMALL_FILE_BYTES) return readBytes(path);
  const subarray = (start: number, end: number): Uint8Array => {
    const part = Buffer.allocUnsafe(Math.max(0, Math.min(end, size) - start));
    const descriptor = openSync(path, "r");
    try {
      let filled = 0;
      while (filled < part.length) {
        const got = readSync(descriptor, part, filled, part.length - filled, start + filled);
        if (got === 0) break;
        filled += got;
      }
      if (filled === part.length && fstatSync(descriptor).mtimeMs === mtimeMs) return part;
      throw new InputError(`${path}: the file changed while it was being read`);
    } finally {
      closeSync(descriptor);
    }
  };
  return { length: size, subarray: (start, end) => atPath(path, () => subarray(start, end)) };
}
