import { crc32 } from "#host/inflate";
import { checkFileSize } from "../limits";
import type { Source } from "../source";
import { Bytes, damaged, startsWith, unpacker } from "./bytes";

const [END_MARK, ENTRY_MARK] = [0x06054b50, 0x02014b50];
const IN_ZIP64_FIELD = 0xffffffff;

export function isZip(opening: Uint8Array): boolean {
  return startsWith(opening, "PK\x03\x04");
}

/** An archive's files by name, each unpacked and checked when called for.  */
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
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((i) => entry.unsigned(i, 2));
    entries.set(entry.name(46, nameLength), () => {
      const [size, packedSize, start] = placeOf(entry, entry.slice(46 + nameLength, extraLength));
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

/** Size, packed size and offset. Zip64 moves any of them into an extra field, in this order. */
function placeOf(entry: Bytes, extra: Bytes): number[] {
  let at = 0;
  return [24, 20, 42].map((offset) => {
    const value = entry.unsigned(offset, 4);
    if (value !== IN_ZIP64_FIELD) return value;
    if (at === 0) while (extra.unsigned(at, 2) !== 1) at += 4 + extra.unsigned(at + 2, 2);
    return extra.unsigned((at += 8) - 4, 8);
  });
}
