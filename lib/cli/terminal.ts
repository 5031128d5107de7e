import type { ProgressListener } from "../experiments/experiment";

/** A label from a file must not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n]/gu,
    (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function note(message: string): void {
  tell(`note: ${message}`);
}

/** Reports on stderr once a run proves long: in place on a terminal, and sparingly in a log. */
export function progressFor(label: string): ProgressListener {
  const { isTTY } = process.stderr;
  const intervalMs = isTTY ? 500 : 3000;
  let nextAt = Date.now() + intervalMs;
  let shown = false;
  return (done, total) => {
    if (done === total) {
      if (shown && isTTY) process.stderr.write("\r\x1b[K");
    } else if (Date.now() >= nextAt) {
      const text = `${label}: ${Math.floor((100 * done) / total)} %`;
      process.stderr.write(isTTY ? `\r${text}` : `${text}\n`);
      shown = true;
      nextAt = Date.now() + intervalMs;
    }
  };
}

export function announceStage(stage: string): ProgressListener {
  tell(`${stage} …`);
  return progressFor(stage);
}

/** Rows of cells in columns: the first aligned left, the others right. */
export function alignColumns(rows: string[][]): string {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const pad = (cell: string, i: number): string =>
    i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}
