import { MAX_RELAYS } from "../model/network";
import { checkLabels } from "./matrix-labels";
import { isNumber, NumberReader } from "./numbers";
import { gainReader, type Conversion, type MatrixValues } from "./quantities";
import { COMMENT_MARK, forEachRow, splitLine, type Delimiter, type Line } from "./rows";
import type { Channel, Source } from "./source";

/** Where spaces separate the cells, "0.1 + 2.1i" has come apart. */
function rejoinComplex(cells: string[]): string[] {
  return cells
    .join(" ")
    .replace(/ ([+\-−]) /g, "$1")
    .split(" ");
}

function cellsOf(cells: string[], delimiter: Delimiter): string[] {
  return delimiter === " " ? rejoinComplex(cells) : cells;
}

function delimiterOf({ text }: Line): Delimiter {
  const words = rejoinComplex(splitLine(text, " "));
  const spaced = words.length > 1 && words.every((word) => isNumber(word) && !/^,|,$/.test(word));
  const marked = (["\t", ";", "|", ","] as const).filter(
    (mark) => splitLine(text, mark).length > 1,
  );
  const clean = marked.find((mark) =>
    splitLine(text, mark).every((cell) => cell === "" || (isNumber(cell) && !cell.endsWith(","))),
  );
  return clean ?? (spaced ? " " : (marked[0] ?? " "));
}

/** The first line that is no title: one that opens with a number, or is mostly numbers. */
export function firstDataLine(lines: Line[]): Line | undefined {
  return lines.find((line) => {
    if (COMMENT_MARK.test(line.text)) return false;
    const delimiter = delimiterOf(line);
    const cells = cellsOf(splitLine(line.text, delimiter), delimiter);
    const numeric = cells.filter((cell) => isNumber(cell) || /^[+-]?(nan|inf)$/i.test(cell));
    // A title such as "Run 3" has a number too, but only spaces around it.
    return (
      isNumber(cells[0] ?? "") ||
      (delimiter === " "
        ? 2 * numeric.length > cells.length
        : 2 * numeric.length >= cells.length && numeric.length > 0)
    );
  });
}

/** A bare matrix: one row a realisation, one column a hop. */
export function readMatrix(
  source: Source,
  lines: Line[],
  first: Line,
  values: MatrixValues,
  conversion: Conversion,
): Channel[] {
  const delimiter = delimiterOf(first);
  const firstCells = cellsOf(splitLine(first.text, delimiter), delimiter);
  const hops = firstCells.length;
  if (hops < 2 || hops > MAX_RELAYS + 1) {
    const hint =
      hops < 2 ? "For one hop a row, add a header such as gain_db" : "Is the matrix transposed?";
    source.fail(
      first.number,
      `a row needs 2 to ${MAX_RELAYS + 1} values, one for each hop; got ${hops}. ${hint}`,
    );
  }
  if (/[,;|]\s*$/.test(first.text)) {
    source.note(`${source.name}: line ${first.number} ends in an empty cell; reading ${hops} hops`);
  }
  checkLabels(source, lines, first, delimiter, firstCells);

  const readGain = gainReader(source, new NumberReader(source, false), values, conversion);
  const columnNames = firstCells.map((_, i) => `column ${i + 1}`);
  const channels: Channel[] = [];
  let countsRows = true;
  let firstValue = NaN;
  forEachRow(source, first, delimiter, ({ cells: raw, line, commented }) => {
    if (commented) return;
    const cells = cellsOf(raw, delimiter);
    if (cells.length !== hops)
      source.fail(line, `${cells.length} values, but line ${first.number} has ${hops}`);
    if (channels.length === 0) firstValue = Number(cells[0]);
    countsRows &&= Number(cells[0]) === firstValue + channels.length;
    const gains = cells.map((cell, i) => readGain(cell, line, columnNames[i]));
    channels.push({ sample: String(channels.length + 1), network: { gains } });
  });
  if (countsRows && channels.length > 1 && (firstValue === 0 || firstValue === 1)) {
    source.fail(
      first.number,
      "column 1 numbers the rows; remove it, since every column is read as a hop",
    );
  }
  return channels;
}
