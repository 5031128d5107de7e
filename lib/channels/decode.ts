import { decodeBytes, encodingExists, isUtf8 } from "#host/text";
import { InputError, reject } from "../model/checks";

/** Node holds a string of at most 536 million characters. */
const MAX_FILE_BYTES = 500_000_000;

const byteOrderMarks = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

const binaryFormats = [
  ["PK\x03\x04", "a spreadsheet or zip archive"],
  ["\xD0\xCF\x11\xE0", "an Excel workbook"],
  ["MATLAB 5.0 MAT", "a MAT-file"],
  ["MATLAB 7.3 MAT", "a MAT-file"],
  ["\x93NUMPY", "a NumPy .npy file"],
  ["\x1F\x8B", "gzip-compressed"],
];

export function checkFileSize(name: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new InputError(
      `${name}: larger than the limit of ${MAX_FILE_BYTES / 1e6} MB; split it into several files`,
    );
  }
}

/** The text of a file, by its byte-order mark, the given encoding, or what its bytes show. */
export function decodeText(
  bytes: Uint8Array,
  name: string,
  encoding: string | undefined,
  note: (message: string) => void,
): string {
  checkFileSize(name, bytes.length);
  if (encoding !== undefined && !encodingExists(encoding)) {
    reject("encoding", "the name of an encoding, such as utf-8, windows-1251 or gbk", encoding);
  }
  const opening = bytes.subarray(0, 1024);
  const binary = binaryFormats.find(([magic]) => String.fromCharCode(...opening).startsWith(magic));
  if (binary) throw new InputError(`${name}: this is ${binary[1]}; save it as CSV or plain text`);

  const hex = Array.from(opening.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0"));
  const marked = byteOrderMarks.find(([mark]) => hex.join("").startsWith(mark))?.[1];
  const known =
    marked ?? encoding ?? unmarkedUtf16(opening) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  // Digits read alike in every code page, so a wrong guess can only garble a label.
  if (!known)
    note(`${name}: not UTF-8, so read as windows-1252; name its encoding if labels look wrong`);
  const text = decodeBytes(bytes, known ?? "windows-1252");
  if (text.includes("\0"))
    throw new InputError(`${name}: not a text file; save it as CSV or plain text`);
  return text;
}

/** Digits in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(opening: Uint8Array): string | undefined {
  const zeros = [0, 0];
  opening.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= opening.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
