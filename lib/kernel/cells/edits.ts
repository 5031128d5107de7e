import type { Node } from "acorn";

type Span = Pick<Node, "start" | "end">;

interface Change extends Span {
  text: string;
  /** Orders the changes at one position: wrappers close, others open, and then text is replaced. */
  stage: number;
  /** Orders those of one stage: by the length of what they wrap, and then by when they were made. */
  byLength: number;
  byAge: number;
}

const CLOSE = 0;
const OPEN = 1;
const REPLACE = 2;

/** Changes to a text by position. None adds or drops a line, so that errors keep their lines. */
export class Edits {
  private readonly changes: Change[] = [];

  constructor(private readonly source: string) {}

  replace({ start, end }: Span, replacement: string): void {
    const lineBreaks = this.source.slice(start, end).replace(/[^\n]/g, "");
    const text = replacement + lineBreaks;
    this.changes.push({ start, end, text, stage: REPLACE, byLength: 0, byAge: 0 });
  }

  /** Wrappers nest as their nodes do. Of two around the same text, the later is the outer. */
  wrap({ start, end }: Span, before: string, after: string): void {
    const length = end - start;
    const age = this.changes.length;
    this.changes.push(
      { start, end: start, text: before, stage: OPEN, byLength: -length, byAge: -age },
      { start: end, end, text: after, stage: CLOSE, byLength: length, byAge: age },
    );
  }

  apply(): string {
    this.changes.sort(
      (a, b) =>
        a.start - b.start || a.stage - b.stage || a.byLength - b.byLength || a.byAge - b.byAge,
    );
    let result = "";
    let copiedTo = 0;
    for (const { start, end, text } of this.changes) {
      result += this.source.slice(copiedTo, start) + text;
      copiedTo = end;
    }
    return result + this.source.slice(copiedTo);
  }
}
