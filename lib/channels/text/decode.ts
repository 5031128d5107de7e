import { decodeBytes, encodingExists, isUtf8 } from "#host/text";
import { startsWith } from "../binary/bytes";
import { reject } from "../../model/checks";
import type { Source } from "../source";

const byteOrderMarks = [
  ["\xFF\xFE\0\0", "utf-32le"],
  ["\0\0\xFE\xFF", "utf-32be"],
  ["\xEF\xBB\xBF", "utf-8"],
  ["\xFF\xFE", "utf-16le"],
  ["\xFE\xFF", "utf-16be"],
];

/** A text file in UTF-8, by its byte-order mark, the given encoding, or what its bytes show. */
export function toUtf8(bytes: Uint8Array, source: Source): Uint8Array {
  const { encoding } = source.options;
  if (encoding !== undefined && !encodingExists(encoding)) {
    reject("encoding", "the name of an encoding, such as utf-8, windows-1251 or gbk", encoding);
  }
  const marked = byteOrderMarks.find(([mark]) => startsWith(bytes, mark))?.[1];
  const known =
    marked ??
    encoding ??
    unmarkedUtf16(bytes.subarray(0, 1024)) ??
    (isUtf8(bytes) ? "utf-8" : undefined);
  const utf8 =
    known === "utf-8"
      ? bytes
      : new TextEncoder().encode(decodeBytes(bytes, known ?? "windows-1252"));

  if (utf8.includes(0)) {
    source.fail(
      undefined,
      "not a text file, nor .mat (save -v6 or later), .npy, .npz or .xlsx; save it as one of those",
    );
  }
  // Digits read alike in every code page, so a wrong guess can only garble a label.
  if (!known)
    source.note("not UTF-8, so read as windows-1252; name its encoding if labels look wrong");
  return utf8;
}

/** Digits in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(opening: Uint8Array): string | undefined {
  const zeros = [0, 0];
  opening.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= opening.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
