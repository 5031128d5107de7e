import { decodeBytes } from "#host/text";
import { pollStop } from "../../model/stopping";
import { startsWith } from "../binary/bytes";

const BLOCK_BYTES = 1 << 16;
const [LINE_FEED, RETURN, CTRL_Z] = [10, 13, 26];

/** The lines of UTF-8 text, decoded a block at a time so that a large file is never held twice. */
export class Lines {
  readonly count: number;
  private readonly bytes: Uint8Array;
  private readonly blocks: { start: number; end: number; firstLine: number }[] = [];
  private held = { firstLine: 0, lines: [] as string[] };

  constructor(utf8: Uint8Array) {
    let bytes = utf8;
    while (startsWith(bytes, "\xEF\xBB\xBF")) bytes = bytes.subarray(3);
    // Old Windows tools end a file with Ctrl-Z.
    this.bytes = bytes.at(-1) === CTRL_Z ? bytes.subarray(0, -1) : bytes;
    let count = 0;
    for (let start = 0, end; start < this.bytes.length; start = end) {
      end = endOfLine(this.bytes, start + BLOCK_BYTES);
      this.blocks.push({ start, end, firstLine: count + 1 });
      const text = this.decode(start, end);
      for (let at = 0; at < text.length; count++) at = text.indexOf("\n", at) + 1 || text.length;
    }
    this.count = count;
  }

  /** A line by its number from 1. */
  at(number: number): string {
    const line = this.held.lines[number - this.held.firstLine];
    if (line !== undefined) return line;
    if (number > this.count) return "";
    pollStop();
    let [low, high] = [0, this.blocks.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.blocks[middle].firstLine <= number) low = middle;
      else high = middle - 1;
    }
    const { start, end, firstLine } = this.blocks[low];
    const lines = this.decode(start, end).split("\n");
    if (lines.at(-1) === "") lines.pop();
    this.held = { firstLine, lines };
    return lines[number - firstLine];
  }

  /** The text, or its start, with every line ending as "\n". */
  text(mostBytes = Infinity): string {
    return this.decode(0, Math.min(mostBytes, this.bytes.length));
  }

  private decode(start: number, end: number): string {
    const text = decodeBytes(this.bytes.subarray(start, end), "utf-8");
    if (!text.includes("\r")) return text;
    return text.replace(/\r+\n?/g, (ends) => "\n".repeat(ends.endsWith("\n") ? 1 : ends.length));
  }
}

/** Just past the first line ending from a place on. */
function endOfLine(bytes: Uint8Array, from: number): number {
  for (let at = from; at < bytes.length; at++) {
    if (bytes[at] === LINE_FEED) return at + 1;
    if (bytes[at - 1] === RETURN && bytes[at] !== RETURN) return at;
  }
  return bytes.length;
}
