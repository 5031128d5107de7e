import type { Node } from "acorn";

type Span = Pick<Node, "start" | "end">;

/** At one position, wrappers close, then others open, and then text is replaced. */
const STAGES = ["close", "open", "replace"] as const;

interface Change extends Span {
  text: string;
  stage: (typeof STAGES)[number];
  /** The length of the text that it wraps or replaces. */
  length: number;
  /** How many changes were made before it. */
  age: number;
}

/** Changes to a text by position. None adds or drops a line, so that errors keep their lines. */
export class Edits {
  private readonly changes: Change[] = [];

  constructor(private readonly source: string) {}

  replace({ start, end }: Span, replacement: string): void {
    const lineBreaks = this.source.slice(start, end).replace(/[^\n]/g, "");
    const text = replacement + lineBreaks;
    const age = this.changes.length;
    this.changes.push({ start, end, text, stage: "replace", length: end - start, age });
  }

  /** Wrappers nest as their nodes do. Of two around the same text, the later is the outer. */
  wrap({ start, end }: Span, before: string, after: string): void {
    const length = end - start;
    const age = this.changes.length;
    this.changes.push(
      { start, end: start, text: before, stage: "open", length, age },
      { start: end, end, text: after, stage: "close", length, age },
    );
  }

  apply(): string {
    this.changes.sort(inTextOrder);
    let result = "";
    let copiedTo = 0;
    for (const { start, end, text } of this.changes) {
      result += this.source.slice(copiedTo, start) + text;
      copiedTo = end;
    }
    return result + this.source.slice(copiedTo);
  }
}

function inTextOrder(a: Change, b: Change): number {
  if (a.start !== b.start) return a.start - b.start;
  if (a.stage !== b.stage) return STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage);
  // The inner wrapper closes first, and opens last.
  const innerFirst = a.length === b.length ? a.age - b.age : a.length - b.length;
  return a.stage === "open" ? -innerFirst : innerFirst;
}
