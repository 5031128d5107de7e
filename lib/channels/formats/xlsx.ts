/** An Excel workbook. A sheet becomes lines of text, so titles and headers are found as in CSV. */
import { describeValue } from "../../model/checks";
import { pollStop } from "../../model/stopping";
import { damaged } from "../binary/bytes";
import { attribute, elements, textOf } from "../binary/xml";
import { isZip, zipEntries } from "../binary/zip";
import { checkFileSize } from "../limits";
import { listed, type Source } from "../source";
import { Lines } from "../text/lines";
import { readDelimited } from "./delimited";
import type { Format } from "./format";

const WORKBOOK = "xl/workbook.xml";
/** A cell with a value, and no type other than "n". */
const NUMBER_CELL = /<(\w+:)?c(?![^<>]* t="[^n])( [^<>]*[^/<>])?>/;
const EXCEL_ROWS = 1 << 20;

export const xlsx: Format = {
  matches: (input, source) => isZip(input.opening) && zipEntries(input.bytes, source).has(WORKBOOK),
  read({ bytes }, source) {
    const entries = zipEntries(bytes, source);
    const part = (path: string): string =>
      new TextDecoder().decode((entries.get(path) ?? damaged(source))());
    const links = Array.from(
      elements(part("xl/_rels/workbook.xml.rels"), "Relationship"),
      ({ tag }) => ({
        id: attribute(tag, "Id"),
        type: attribute(tag, "Type") ?? "",
        path: `xl/${attribute(tag, "Target")}`.replace(/^xl\/\//, ""),
      }),
    );
    const sheets = Array.from(elements(part(WORKBOOK), "sheet"), ({ tag }) => ({
      name: attribute(tag, "name") ?? "",
      xml: () =>
        part((links.find(({ id }) => id === attribute(tag, "id")) ?? damaged(source)).path),
    }));
    const { name, xml } = chooseSheet(source, sheets);
    const shared = links.find(({ type }) => type.endsWith("/sharedStrings"));
    const strings = shared
      ? Array.from(elements(part(shared.path), "si"), ({ body }) => richText(body))
      : [];
    const lines = new Lines(new TextEncoder().encode(sheetAsText(source, xml, strings)));
    return { ...readDelimited(source, lines, ["\t"]), part: { kind: "sheet", name } };
  },
};

function chooseSheet(
  source: Source,
  sheets: { name: string; xml(): string }[],
): { name: string; xml: string } {
  const wanted = source.options.sheet;
  const names = (some: { name: string }[]): string =>
    listed(some.map(({ name }) => describeValue(name)));
  const candidates = sheets.filter(({ name }) => name === (wanted ?? name));
  if (candidates.length === 0) {
    source.fail(
      undefined,
      `no sheet is named ${describeValue(wanted)}; the workbook has ${names(sheets)}`,
    );
  }
  const filled = candidates
    .map(({ name, xml }) => ({ name, xml: xml() }))
    .filter(({ xml }) => /<(\w+:)?(v|is)[ >]/.test(xml));
  const numeric = filled.filter(({ xml }) => NUMBER_CELL.test(xml));
  if (filled.length > 1 && numeric.length === 1) {
    source.note(
      `ignoring the sheets with no numbers: ${names(filled.filter((sheet) => sheet !== numeric[0]))}`,
    );
    return numeric[0];
  }
  if (filled.length > 1) {
    source.fail(
      undefined,
      `the sheets ${names(filled)} all hold something; choose one with --sheet`,
    );
  }
  return (
    filled[0] ??
    source.fail(undefined, `the ${wanted === undefined ? "workbook" : "sheet"} is empty`)
  );
}

/** Without the phonetic hints that Japanese text carries. */
function richText(xml: string): string {
  return Array.from(elements(xml.split(/<(?:\w+:)?rPh\b/)[0], "t"), ({ body }) =>
    textOf(body),
  ).join("");
}

function sheetAsText(source: Source, xml: string, strings: string[]): string {
  const rows: string[][] = [];
  let [size, firstColumn] = [0, Infinity];
  for (const row of elements(xml, "row")) {
    pollStop();
    const number = Number(attribute(row.tag, "r") ?? rows.length + 1);
    if (!Number.isInteger(number) || number <= rows.length || number > EXCEL_ROWS) damaged(source);
    const cells: string[] = (rows[number - 1] = []);
    let column = -1;
    for (const { tag, body } of elements(row.body, "c")) {
      const letters = /^[A-Z]{1,3}/.exec(attribute(tag, "r") ?? "")?.[0];
      column = letters
        ? [...letters].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0) - 1
        : column + 1;
      const text = cellText(source, attribute(tag, "t"), body, strings, number).replace(/\s/g, " ");
      if (text === "") continue;
      checkFileSize(
        source.name,
        (size += text.length + 3 + Math.max(0, column - cells.length)),
        " once unpacked",
      );
      cells[column] = text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
      firstColumn = Math.min(firstColumn, column);
    }
  }
  return Array.from(rows, (cells = [], i) => {
    // A workbook stores no empty cells, yet one under a header is a missing value.
    const missing = Math.max(0, (rows[i - 1]?.length ?? 0) - cells.length);
    // A table need not start in column A.
    return cells.slice(firstColumn).join("\t") + "\t".repeat(missing);
  }).join("\n");
}

function cellText(
  source: Source,
  type: string | undefined,
  xml: string,
  strings: string[],
  line: number,
): string {
  if (type === "inlineStr") return richText(xml);
  const [stored] = elements(xml, "v");
  const value = textOf(stored?.body ?? "");
  if (value === "" && type !== "str" && /<(\w+:)?f\b/.test(xml)) {
    source.fail(
      line,
      "a formula has no stored result; open the workbook in a spreadsheet and save it",
    );
  }
  if (value === "") return "";
  if (type === "b") return value === "0" ? "FALSE" : "TRUE";
  return type === "s" ? (strings[Number(value)] ?? damaged(source)) : value;
}
