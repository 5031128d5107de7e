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

/** SheetJS makes an object of each cell. Within these limits a workbook opens in a heap of 512 MB. */
const MAX_WORKBOOK_CELLS = 750_000;
const MAX_WORKBOOK_BYTES = 80_000_000;
/** Cells far to the right bring the empty ones before them along. */
const MAX_WORKBOOK_SPAN = 10_000_000;

function refuseWorkbook(name: string, limit: string): never {
  throw new InputError(`${name}: more than a workbook's limit of ${limit}; save the sheet as CSV`);
}

export function checkWorkbookCells(name: string, cells: number): void {
  if (cells > MAX_WORKBOOK_CELLS)
    refuseWorkbook(name, `${MAX_WORKBOOK_CELLS.toLocaleString("en")} cells`);
}

export function checkWorkbookBytes(name: string, bytes: number): void {
  if (bytes > MAX_WORKBOOK_BYTES)
    refuseWorkbook(name, `${MAX_WORKBOOK_BYTES / 1e6} MB once unpacked`);
}

export function checkWorkbookSpan(name: string, cells: number): void {
  if (cells > MAX_WORKBOOK_SPAN)
    refuseWorkbook(name, `${MAX_WORKBOOK_SPAN / 1e6} million cells with the empty ones between`);
}
