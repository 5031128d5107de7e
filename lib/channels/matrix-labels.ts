/** Every cell of a bare matrix is read as a hop, so an index or a label would pass for a path loss. */
import { describeValue } from "../model/checks";
import { COMMENT_MARK, splitLine, type Delimiter, type Line } from "./rows";
import type { Source } from "./source";

const NO_HOP =
  /^(|unnamed0|index|idx|id|no|n|sample|reali[sz]ation|trial|run|hop|t|time|times|timestamp|snr|snrdb|freq|frequency|efficiency|d|dm|distance|re|im|real|imag)$/;

/** Refuses a first row that numbers the columns, and a header that names something other than hops. */
export function checkLabels(
  source: Source,
  lines: Line[],
  first: Line,
  delimiter: Delimiter,
  cells: string[],
): void {
  const from = Number(cells.at(-1)) - cells.length + 1;
  const counts = cells.every((cell, i) => cell === String(from + i));
  if ((from === 0 || from === 1) && cells.length > 2 - from && counts) {
    source.fail(
      first.number,
      "this row numbers the columns; remove it, since every row is read as a realisation",
    );
  }
  if (cells[0] === "" && cells.slice(1).every((cell, i) => cell === String(i))) {
    source.fail(first.number, "this row numbers the columns; save with no header and no index");
  }

  const title = lines.findLast(({ number }) => number < first.number);
  const names = title ? splitLine(title.text.replace(COMMENT_MARK, ""), delimiter) : [];
  if (!title || names.length !== cells.length) return;
  const column = names.findIndex((name) =>
    NO_HOP.test(name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "")),
  );
  if (column >= 0) {
    const name = names[column] ? describeValue(names[column]) : "an index";
    source.fail(
      title.number,
      `column ${column + 1} (${name}) is no hop, but every column of a matrix is read as one. Remove it; ` +
        "or, if each row is a hop, name its column gain, gain_db, path_loss_db or distance_m",
    );
  }
  source.note(
    `${source.name}: skipping ${describeValue(title.text)}, and reading all ${cells.length} columns as hops`,
  );
}
