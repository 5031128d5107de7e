import type { Content } from "#host/content";
import { decodeBytes } from "#host/text";
import { pollStop } from "../../model/stopping";
import { startsWith } from "../binary/bytes";

const BLOCK_BYTES = 1 << 16;
const LINE_FEED = 10;
const RETURN = 13;
const CTRL_Z = 26;

/** The lines of UTF-8 text, decoded a block at a time so that a large file is never held whole. */
export class Lines {
  readonly count: number;
  readonly endsWithBreak: boolean = true;
  /** Each ends with a line. */
  private readonly blocks: { start: number; end: number; firstLine: number }[] = [];
  private readonly blockByFirstLine = new Map<number, number>();
  private held = { firstLine: 0, lines: [] as string[] };

  constructor(private readonly utf8: Content) {
    let start = 0;
    let count = 0;
    while (startsWith(utf8.subarray(start, start + 3), "\xEF\xBB\xBF")) start += 3;
    // Old Windows tools end a file with Ctrl-Z.
    const { length } = utf8;
    const last = utf8.subarray(Math.max(length - 1, 0), length)[0] === CTRL_Z ? length - 1 : length;
    while (start < last) {
      pollStop();
      const bytes = wholeLines(utf8, start, last);
      this.blockByFirstLine.set(count + 1, this.blocks.length);
      this.blocks.push({ start, end: start + bytes.length, firstLine: count + 1 });
      start += bytes.length;
      const text = decode(bytes);
      for (let at = 0; at < text.length; count++) at = text.indexOf("\n", at) + 1 || text.length;
      this.endsWithBreak = text.endsWith("\n");
    }
    this.count = count;
  }

  /** A line by its number from 1. */
  at(number: number): string {
    const line = this.held.lines[number - this.held.firstLine];
    if (line !== undefined) return line;
    if (number > this.count) return "";
    const { firstLine } =
      this.blocks[lastAtMost(this.blocks.length, (i) => this.blocks[i].firstLine, number)];
    const lines = decode(this.blockFrom(firstLine) as Uint8Array).split("\n");
    if (lines.at(-1) === "") lines.pop();
    this.held = { firstLine, lines };
    return lines[number - firstLine];
  }

  /** The bytes of some whole lines, if a block happens to start with this one. */
  blockFrom(number: number): Uint8Array | undefined {
    const index = this.blockByFirstLine.get(number);
    if (index === undefined) return undefined;
    pollStop();
    return this.utf8.subarray(this.blocks[index].start, this.blocks[index].end);
  }

  /** The text, or its start, with every line ending as "\n". */
  text(mostBytes = Infinity): string {
    const start = this.blocks[0]?.start ?? 0;
    const end = this.blocks.at(-1)?.end ?? 0;
    return decode(this.utf8.subarray(start, Math.min(start + mostBytes, end)));
  }
}

/** The line on which each row starts. It keeps only the rows that do not follow straight on. */
export class RowStarts {
  private readonly rows: number[] = [];
  /** Line less row, from that row on. */
  private readonly shifts: number[] = [];

  add(row: number, line: number): void {
    if (line - row === this.shifts[this.shifts.length - 1]) return;
    this.rows.push(row);
    this.shifts.push(line - row);
  }

  lineOf(row: number): number {
    return row + this.shifts[lastAtMost(this.rows.length, (i) => this.rows[i], row)];
  }
}

/** Among rising values, the place of the last that does not exceed a bound. */
function lastAtMost(count: number, valueAt: (index: number) => number, bound: number): number {
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (valueAt(middle) <= bound) low = middle;
    else high = middle - 1;
  }
  return low;
}

function decode(bytes: Uint8Array): string {
  const text = decodeBytes(bytes, "utf-8");
  if (!text.includes("\r")) return text;
  return text.replace(/\r+\n?/g, (ends) => "\n".repeat(ends.endsWith("\n") ? 1 : ends.length));
}

/** About a block's worth, or more if one line is longer. */
function wholeLines(utf8: Content, start: number, last: number): Uint8Array {
  for (let size = BLOCK_BYTES; ; size *= 4) {
    const bytes = utf8.subarray(start, Math.min(start + size, last));
    if (start + size >= last) return bytes;
    for (let end = bytes.length - 1; end > 0; end--) {
      const before = bytes[end - 1];
      const next = bytes[end];
      const endsLine =
        before === LINE_FEED || (before === RETURN && next !== RETURN && next !== LINE_FEED);
      if (endsLine) return bytes.subarray(0, end);
    }
  }
}
