import { Gunzip, Inflate, Unzlib } from "fflate";
import type * as InNode from "../node/inflate";

export type Wrapping = InNode.Wrapping;

/** Deflate packs at most a thousandfold, so a piece of this size cannot run far past the limit. */
const PIECE_BYTES = 1 << 14;

export const inflate: typeof InNode.inflate = (packed, wrapping, mostBytes) => {
  const pieces: Uint8Array[] = [];
  let size = 0;
  let lastMember = 0;
  const stream = new { gzip: Gunzip, zlib: Unzlib, raw: Inflate }[wrapping]();
  stream.ondata = (piece) => {
    pieces.push(piece);
    size += piece.length;
  };
  if (stream instanceof Gunzip) stream.onmember = () => (lastMember = size);
  try {
    for (let at = 0; at < packed.length && size <= mostBytes; at += PIECE_BYTES) {
      stream.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    }
  } catch {
    return "damaged";
  }
  if (size > mostBytes) return "too large";
  const whole = new Uint8Array(size);
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return checksumHolds(packed, wrapping, whole.subarray(lastMember)) ? whole : "damaged";
};

/** fflate checks none. */
function checksumHolds(packed: Uint8Array, wrapping: Wrapping, content: Uint8Array): boolean {
  if (wrapping === "raw") return true;
  if (packed.length < 8) return false;
  const trailer = new DataView(packed.buffer, packed.byteOffset + packed.length - 8, 8);
  return wrapping === "gzip"
    ? trailer.getUint32(0, true) === crc32(content)
    : trailer.getUint32(4) === adler32(content);
}

export function crc32(bytes: Uint8Array): number {
  let sum = -1;
  for (let i = 0; i < bytes.length; i++) {
    sum ^= bytes[i];
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (0xedb88320 & -(sum & 1));
  }
  return ~sum >>> 0;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}
