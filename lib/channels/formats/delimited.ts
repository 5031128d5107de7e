import { describeValue } from "../../model/checks";
import type { CellGrid, Header } from "../grid";
import { checkGridSize } from "../limits";
import { namesEfficiency, quantityOf, suggestsEfficiency } from "../headings";
import { isNamedAs, mainFamily } from "../names";
import { raiseDoubts } from "../rules/doubts";
import { splitDecimal } from "../rules/patterns";
import { some, type Source } from "../source";
import {
  COMMENT_MARK,
  holdsAnything,
  rowAt,
  splitLine,
  withoutAside,
  type Delimiter,
} from "../text/cells";
import { delimiters } from "../text/delimiter";
import { footnotesOf } from "../text/footnotes";
import { GridBuilder } from "../text/grid-builder";
import { findLayout, type Layout } from "../text/layout";
import { RowStarts, type Lines } from "../text/lines";
import { isNumber } from "../text/numbers";
import type { Format } from "./format";

const END_OF_BLOCK = /^END\s*$/;

/** CSV and its kin. */
export const delimited: Format = {
  matches: () => true,
  read({ lines }, source) {
    raiseDoubts(source, "text", [lines]);
    return readDelimited(source, lines, delimiters);
  },
};

export function readDelimited(source: Source, lines: Lines, candidates: Delimiter[]): CellGrid {
  const layout = findLayout(source, lines, candidates);
  const { delimiter, width, header, from } = layout;
  const mostRows = lines.count - from + 1;
  checkGridSize(source.name, mostRows, width, "lines");
  const builder = new GridBuilder(mostRows, width, delimiter === ";");
  const starts = new RowStarts();
  const skipped: number[] = [];
  const emptied: number[] = [];
  const beside: number[] = [];
  const footnotes = footnotesOf(lines, layout);
  const under: number[] = [];
  for (let line = 1; line < from; line++) {
    if (line !== header?.number && line !== header?.unitsOn) skipped.push(line);
  }

  for (let line = from; line <= lines.count; line++) {
    const block = lines.blockFrom(line);
    const row = builder.rows;
    const plain = block ? builder.addPlain(block, delimiter) : 0;
    if (plain > 0) {
      starts.add(row, line);
      line += plain - 1;
      continue;
    }
    const text = lines.at(line);
    const opening = text.charCodeAt(0);
    const opensWithDigit = opening >= 48 && opening <= 57;
    if (!opensWithDigit && COMMENT_MARK.test(text)) {
      checkIsComment(source, layout, text, line);
      skipped.push(line);
    } else if (!opensWithDigit && END_OF_BLOCK.test(text)) {
      // A network analyser ends each block of data so.
      for (let next = line + 1; next <= lines.count; next++) {
        if (/^[\s+-]*\d/.test(lines.at(next)))
          source.fail(line, "a block of data ends here, and another follows; keep one");
      }
      skipped.push(line);
    } else if (!opensWithDigit && footnotes.has(line)) {
      under.push(line);
    } else if (opensWithDigit || holdsAnything(text) || (width === 1 && text.trim() === '""')) {
      // pandas writes a missing value in a single column as "", which is no blank row.
      const { cells: all, last } = rowAt(source, lines, line, delimiter);
      const cells = header ? withoutAside(all, width, delimiter) : all;
      if (cells !== all) beside.push(line);
      if (cells.length !== width) checkWidth(source, layout, cells, line, starts.lineOf(0));
      if (cells === all || cells.length > 0) {
        starts.add(row, line);
        builder.add(cells);
      }
      line = last;
    } else if (text.trim() === "") skipped.push(line);
    else emptied.push(line);
  }
  if (builder.rows === 0) source.fail(header?.number, "the header has no rows under it");
  if (emptied.length > 0)
    source.note(`skipping ${some("line", emptied)}, where every cell is empty`);
  if (under.length > 0) {
    const opening = describeValue(
      splitLine(lines.at(under[0]), delimiter).filter(Boolean).join(" "),
    );
    source.note(`leaving out ${some("line", under)}, under the table: ${opening}`);
  }
  const mention = [...skipped.slice(0, 100), ...under].find((line) =>
    /efficiency\W{0,20}\d|\b(eta|η)\W{1,5}\d/i.test(lines.at(line)),
  );
  if (mention)
    source.note(`line ${mention} gives an efficiency outside the table, which is not read`);
  if (beside.length > 0)
    source.note(`ignoring the cells beside the table, on ${some("line", beside)}`);
  if (!header && /[,;|]$/.test(lines.at(starts.lineOf(0)).trimEnd())) {
    source.note(`line ${starts.lineOf(0)} ends in an empty cell; reading ${width} hops`);
  }
  // Blank lines that end the file are not worth a word.
  for (let line = lines.count; skipped.at(-1) === line && lines.at(line).trim() === ""; line--) {
    skipped.pop();
  }

  let held = { row: -1, cells: [] as string[] };
  const grid: CellGrid = {
    ...builder.finish(),
    text(row, column) {
      if (held.row !== row)
        held = { row, cells: rowAt(source, lines, starts.lineOf(row), delimiter).cells };
      return held.cells[column] ?? "";
    },
    place: (row) => `line ${starts.lineOf(row)}`,
    header: headerOf(layout),
    skipped: skipped.length > 0 ? some("line", skipped) : undefined,
  };
  const title = layout.title?.text ?? "";
  if (mainFamily(splitLine(title, delimiter)) || (delimiter === " " && /\w \(dB\)/.test(title))) {
    source.note(
      `skipping ${describeValue(title)}, which does not fit the ${width} columns under it`,
    );
  }
  const halves = delimiter === "," && !header && !source.options.columns && splitDecimal(grid);
  if (halves) {
    const asOne = width === 2 ? [{ columns: [1] }] : [];
    const asHops = { columns: Array.from({ length: width }, (_, index) => index + 1) };
    const subject = { grid, title: layout.title, ...halves };
    raiseDoubts(source, "commas", [subject], undefined, { parts: [...asOne, asHops] });
  }
  return grid;
}

function headerOf({ header, delimiter }: Layout): Header | undefined {
  if (!header) return undefined;
  const { names, number, text, commented } = header;
  const mayBeProse = commented || (delimiter === " " && !/["_]/.test(text));
  return { names, place: `line ${number}`, text, mayBeProse };
}

/** A first cell such as "#1" may be a label, and dropping its row would lose it unseen. */
function checkIsComment(source: Source, layout: Layout, text: string, line: number): void {
  const names = layout.header?.names ?? [];
  const named = names.findIndex((name) => quantityOf(name));
  const value = named < 0 && names.length > 0 && isNamedAs(names[0], "likeSample") ? 1 : named;
  if (value <= 0 || isNamedAs(names[0], "hop") || namesEfficiency(names[0])) return;
  const cells = splitLine(text, layout.delimiter);
  if (
    !/^(#|%|\/\/)+\s/.test(cells[0]) &&
    cells.length <= names.length &&
    isNumber(cells[value] ?? "")
  ) {
    source.fail(
      line,
      `${describeValue(cells[0])} could be a label or a comment; put a label in quotation marks, or a space after a comment mark`,
    );
  }
}

function checkWidth(
  source: Source,
  layout: Layout,
  cells: string[],
  line: number,
  first: number,
): void {
  const { header, delimiter, width } = layout;
  const count = cells.length;
  // Where the hops run across, the row of efficiencies ends one short.
  if (!header && count === width - 1 && suggestsEfficiency(cells[0] ?? "")) return;
  if (!header) source.fail(line, `${count} values, but line ${first} has ${width}`);
  // Between spaces an empty cell leaves no trace, so only a final efficiency may be left out.
  const optional = namesEfficiency(header.names[width - 1]) ? 1 : 0;
  if (count < width && (delimiter !== " " || count >= width - optional)) return;
  const hint = delimiter === "," ? " Decimal commas need semicolons between the cells" : "";
  source.fail(line, `${count} cells, but the header has ${width}.${hint}`);
}
