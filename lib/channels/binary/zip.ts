import { crc32 } from "#host/inflate";
import { checkFileSize } from "../limits";
import type { Source } from "../source";
import { Bytes, damaged, startsWith, unpacker } from "./bytes";

const END_MARK = 0x06054b50;
const ENTRY_MARK = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;

export function isZip(opening: Uint8Array): boolean {
  return startsWith(opening, "PK\x03\x04");
}

/** An archive's files by name, each unpacked and checked when called for. */
export function zipEntries(data: Uint8Array, source: Source): Map<string, () => Uint8Array> {
  const entries = new Map<string, () => Uint8Array>();

  const bytes = new Bytes(source, data);
  const unpack = unpacker(source);
  let end = bytes.length - 22;
  while (bytes.unsigned(end, 4) !== END_MARK) {
    if (bytes.length - end-- > 22 + 0xffff) damaged(source);
  }
  for (let at = bytes.unsigned(end + 16, 4), left = bytes.unsigned(end + 10, 2); left > 0; left--) {
    const entry = bytes.slice(at);
    if (entry.unsigned(0, 4) !== ENTRY_MARK) damaged(source);
    const nameLength = entry.unsigned(28, 2);
    const extraLength = entry.unsigned(30, 2);
    const commentLength = entry.unsigned(32, 2);
    entries.set(entry.name(46, nameLength), () => {
      const { size, packedSize, start } = placeOf(entry, entry.slice(46 + nameLength, extraLength));
      checkFileSize(source.name, size, " once unpacked");
      const headerLength = 30 + bytes.unsigned(start + 26, 2) + bytes.unsigned(start + 28, 2);
      const packed = bytes.slice(start + headerLength, packedSize).data;
      const content = entry.unsigned(10, 2) === 0 ? packed : unpack(packed, "raw");
      return crc32(content) === entry.unsigned(16, 4) ? content : damaged(source);
    });
    at += 46 + nameLength + extraLength + commentLength;
  }
  return entries;
}

/** Zip64 moves any of these into an extra field, in this order. */
function placeOf(entry: Bytes, extra: Bytes): { size: number; packedSize: number; start: number } {
  let moved = 0;
  const next = (offset: number): number => {
    const value = entry.unsigned(offset, 4);
    if (value !== IN_ZIP64_FIELD) return value;
    let field = 0;
    while (extra.unsigned(field, 2) !== 1) field += 4 + extra.unsigned(field + 2, 2);
    return extra.unsigned(field + 4 + 8 * moved++, 8);
  };
  return { size: next(24), packedSize: next(20), start: next(42) };
}
