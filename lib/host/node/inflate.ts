import { gunzipSync, inflateRawSync, inflateSync } from "node:zlib";

export { crc32 } from "node:zlib";

const inflaters = { gzip: gunzipSync, zlib: inflateSync, raw: inflateRawSync };

export type Wrapping = keyof typeof inflaters;

/** Gives up as soon as the result passes `mostBytes`. */
export function inflate(
  packed: Uint8Array,
  wrapping: Wrapping,
  mostBytes: number,
): Uint8Array | "too large" | "damaged" {
  const chunkSize = Math.min(Math.max(4 * packed.length, 1 << 14), 1 << 20);
  try {
    return inflaters[wrapping](packed, { maxOutputLength: mostBytes, chunkSize });
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (code === "ERR_BUFFER_TOO_LARGE") return "too large";
    if (code.startsWith("Z_")) return "damaged";
    throw error;
  }
}
