import { decode } from "iconv-lite";

export { isUtf8 } from "node:buffer";
export { encodingExists } from "iconv-lite";

export function decodeBytes(bytes: Uint8Array, encoding: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return encoding === "utf-8" ? buffer.toString("utf8") : decode(buffer, encoding);
}
