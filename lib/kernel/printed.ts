import type { Answer } from "./wire";

export type StreamName = "stdout" | "stderr";

/** Text that the code of the request `parent` has printed. */
export interface Printed {
  parent: Answer["parent"];
  name: StreamName;
  text: string;
}

const INTERVAL_MS = 50;

/** Gathers printed text, so that a cell which prints much sends a few messages a second. */
export class PrintedText {
  private pending: Printed | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly send: (printed: Printed) => void) {}

  write({ parent, name, text }: Printed): void {
    const continues =
      this.pending?.name === name && this.pending.parent.header.msg_id === parent.header.msg_id;
    if (!continues) this.flush();
    this.pending ??= { parent, name, text: "" };
    this.pending.text += text;
    this.timer ??= setTimeout(() => this.flush(), INTERVAL_MS);
  }

  flush(): void {
    clearTimeout(this.timer);
    if (this.pending) this.send(this.pending);
    this.pending = undefined;
    this.timer = undefined;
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
