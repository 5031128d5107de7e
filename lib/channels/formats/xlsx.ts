/** An Excel workbook. What a sheet shows becomes lines of text, which are read as a CSV file is. */
import type { WorkBook } from "xlsx";
import { sheetJs } from "#host/workbooks";
import { damaged } from "../binary/bytes";
import { isZip, zipEntries } from "../binary/zip";
import { checkWorkbookBytes, checkWorkbookCells } from "../limits";
import type { Source } from "../source";
import { Lines } from "../text/lines";
import { chooseSheets } from "../workbook/choose-sheet";
import { sheetText } from "../workbook/sheet-text";
import { stacked } from "../workbook/stack";
import { readDelimited } from "./delimited";
import type { Format, Input } from "./format";

/** SheetJS makes an object for each column that a style covers, however many it claims. */
const TOO_MANY_COLUMNS = /<(\w+:)?col\s[^<>]*(max=.\d{6}|min=.-)/;

/** Advice tries several readings of one file, and opening a workbook is slow. */
const openBooks = new WeakMap<Input, { book: WorkBook; texts: Map<string, Lines> }>();

export const xlsx: Format = {
  matches: (input, source) =>
    isZip(input.opening) &&
    [...zipEntries(input.bytes, source).keys()].some((path) => /workbook\d*\.xml$/.test(path)),
  read(input, source) {
    const open = openBooks.get(input) ?? { book: openBook(input.bytes, source), texts: new Map() };
    openBooks.set(input, open);
    const { tables, efficiencyBeside } = chooseSheets(source, open.book);
    const sheets = tables.map((name) => {
      const lines =
        open.texts.get(name) ??
        new Lines(new TextEncoder().encode(sheetText(source, open.book, name)));
      open.texts.set(name, lines);
      return { name, grid: readDelimited(source, lines, ["\t"]) };
    });
    const grid = sheets.length > 1 ? stacked(source, sheets) : sheets[0].grid;
    return { ...grid, part: { kind: "sheet", name: tables.join() }, efficiencyBeside };
  },
};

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
    return read(CFB.write(archive, { fileType: "zip" }), options);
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
