import { InputError } from "../model/checks";

/** Node holds a string of at most 536 million characters. */
export const MAX_BYTES = 500_000_000;
/** Short rows would fill the memory long before the limit on bytes is reached. */
const MAX_ROWS = 10_000_000;
const MAX_CELLS = 100_000_000;

function refuse(name: string, cause: string): never {
  throw new InputError(`${name}: ${cause}; split it into several files`);
}

export function checkFileSize(name: string, bytes: number, when = ""): void {
  if (bytes > MAX_BYTES) refuse(name, `larger than the limit of ${MAX_BYTES / 1e6} MB${when}`);
}

/** Call it before any memory is set aside, since a header can claim any size. */
export function checkGridSize(name: string, rows: number, width: number, unit = "rows"): void {
  if (Math.max(rows, width) > MAX_ROWS) {
    refuse(name, `more than the limit of ${MAX_ROWS / 1e6} million ${unit}`);
  }
  if (rows * width > MAX_CELLS) {
    refuse(name, `more than the limit of ${MAX_CELLS / 1e6} million values`);
  }
}
