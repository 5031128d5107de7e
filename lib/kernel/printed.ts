export type StreamName = "stdout" | "stderr";

const INTERVAL_MS = 100;

/** Gathers printed text, so that a cell which prints much sends a few messages a second. */
export class PrintedText {
  private pending: { name: StreamName; text: string } | undefined;
  private sentAt = -Infinity;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly send: (stream: { name: StreamName; text: string }) => void) {}

  write(name: StreamName, text: string): void {
    if (this.pending?.name !== name) this.flush();
    this.pending ??= { name, text: "" };
    this.pending.text += text;
    this.timer ??= setTimeout(() => this.flush(), INTERVAL_MS);
    this.flushIfDue();
  }

  /** No timer fires while a cell computes, so its loops call this. */
  flushIfDue(): void {
    if (this.pending && performance.now() - this.sentAt >= INTERVAL_MS) this.flush();
  }

  flush(): void {
    clearTimeout(this.timer);
    if (this.pending) {
      this.send(this.pending);
      this.sentAt = performance.now();
    }
    this.pending = this.timer = undefined;
  }
}

/** Leads all that the process prints to `write`. */
export function capturePrinting(write: (name: StreamName, text: string) => void): void {
  for (const name of ["stdout", "stderr"] as const) {
    const decoder = new TextDecoder();
    process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
      write(name, typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true }));
      const written = rest.at(-1);
      if (typeof written === "function") queueMicrotask(() => written());
      return true;
    };
  }
}
