/** An Excel workbook. What a sheet shows becomes lines of text, which are read as a CSV file is. */
import type { WorkBook } from "xlsx";
import { sheetJs } from "#host/workbooks";
import { damaged } from "../binary/bytes";
import { isZip, zipEntries } from "../binary/zip";
import { checkWorkbookBytes, checkWorkbookCells } from "../limits";
import type { Source } from "../source";
import { Lines } from "../text/lines";
import { chooseSheet } from "../workbook/choose-sheet";
import { sheetText } from "../workbook/sheet-text";
import { readDelimited } from "./delimited";
import type { Format, Input } from "./format";

/** SheetJS makes an object for each column that a style covers, however many it claims. */
const TOO_MANY_COLUMNS = /<(\w+:)?col\s[^<>]*(max=.\d{6}|min=.-)/;

/** Advice tries several readings of one file, and opening a workbook is slow. */
const openSheets = new WeakMap<Input, Map<string | undefined, { name: string; lines: Lines }>>();

export const xlsx: Format = {
  matches: (input, source) =>
    isZip(input.opening) &&
    [...zipEntries(input.bytes, source).keys()].some((path) => /workbook\d*\.xml$/.test(path)),
  read(input, source) {
    const sheets = openSheets.get(input) ?? new Map();
    openSheets.set(input, sheets);
    const { name, lines } = sheets.get(source.options.sheet) ?? openSheet(input.bytes, source);
    sheets.set(source.options.sheet, { name, lines });
    return { ...readDelimited(source, lines, ["\t"]), part: { kind: "sheet", name } };
  },
};

function openSheet(bytes: Uint8Array, source: Source): { name: string; lines: Lines } {
  const book = openBook(bytes, source);
  const name = chooseSheet(source, book);
  return { name, lines: new Lines(new TextEncoder().encode(sheetText(source, book, name))) };
}

/** We unpack the parts and hand them on uncompressed, since SheetJS heeds no limit or checksum. */
function openBook(bytes: Uint8Array, source: Source): WorkBook {
  const { CFB, read } = sheetJs();
  const archive = CFB.utils.cfb_new();
  let size = 0;
  let cells = 0;
  for (const [path, unpack] of zipEntries(bytes, source)) {
    // The order of calculation repeats every cell with a formula, and is not needed.
    if (!/\.(xml|rels)$/.test(path) || path.endsWith("calcChain.xml")) continue;
    const part = unpack();
    size += part.length;
    checkWorkbookBytes(source.name, size);
    const xml = new TextDecoder().decode(part);
    if (TOO_MANY_COLUMNS.test(xml)) damaged(source);
    cells += cellsIn(xml);
    checkWorkbookCells(source.name, cells);
    CFB.utils.cfb_add(archive, path, part, { unsafe: true });
  }
  const options = { dense: true, cellStyles: true, cellText: false, cellHTML: false };
  try {
    return read(CFB.write(archive, { fileType: "zip" }), {
      ...options,
      sheets: source.options.sheet,
    });
  } catch {
    return damaged(source);
  }
}

/** Empty cells count too, since one is stored only if it has a format. */
function cellsIn(xml: string): number {
  const tag = /<(\w+:)?c[\s/>]/g;
  let cells = 0;
  while (tag.test(xml)) cells++;
  return cells;
}
