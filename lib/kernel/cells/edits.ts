import type { Node } from "acorn";

/** Changes to a text by position. None adds or drops a line, so that errors keep their lines. */
export class Edits {
  private readonly changes: { start: number; end: number; text: string; rank: number }[] = [];

  constructor(private readonly source: string) {}

  replace({ start, end }: Pick<Node, "start" | "end">, text: string): void {
    const lineBreaks = this.source.slice(start, end).replace(/[^\n]/g, "");
    this.changes.push({ start, end, text: text + lineBreaks, rank: Infinity });
  }

  /** Wrappers nest as their nodes do. Of two around the same text, the later is the outer. */
  wrap({ start, end }: Pick<Node, "start" | "end">, before: string, after: string): void {
    const size = end - start + this.changes.length / 1e9;
    this.changes.push(
      { start, end: start, text: before, rank: 1 / size },
      { start: end, end, text: after, rank: -1 / size },
    );
  }

  apply(): string {
    let [result, copied] = ["", 0];
    this.changes.sort((a, b) => a.start - b.start || a.rank - b.rank);
    for (const { start, end, text } of this.changes) {
      result += this.source.slice(copied, start) + text;
      copied = end;
    }
    return result + this.source.slice(copied);
  }
}
