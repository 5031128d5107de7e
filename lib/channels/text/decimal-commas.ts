import { columnsFlag, columnsOf, type Grid } from "../grid";
import type { Source } from "../source";
import type { Line } from "./layout";

const ROWS_SEEN = 100;
/** Neighbouring hops seldom differ by this much, and the halves of "52,25" often do. */
const FAR_APART = 15;

/** Whole numbers between commas, in pairs, may be the halves of numbers such as 52,5. */
export function checkDecimalCommas(source: Source, grid: Grid, title: Line | undefined): void {
  if (grid.width % 2 === 1 || grid.spelling?.points || source.options.columns) return;
  const pairs: [string, string][] = [];
  for (let row = 0; row < Math.min(grid.rows, ROWS_SEEN); row++) {
    for (let k = 0; k < grid.width; k += 2) pairs.push([grid.text(row, k), grid.text(row, k + 1)]);
  }
  if (!pairs.every(([whole, part]) => /^-?\d+$/.test(whole) && /^\d+$/.test(part))) return;
  const telling = pairs.find(([, part]) => part.length === 1 || part.startsWith("0"));
  const example =
    telling ??
    pairs.find(([whole, part]) => grid.width === 2 && Math.abs(+whole - +part) >= FAR_APART);
  if (!example) return;

  const doubt = `"${example.join(",")}" may be two hops, or the one number ${example.join(".")}`;
  const cure =
    "decimal commas need semicolons between the cells, or a header such as path_loss_db over a single column";
  if (telling && title && !title.commented && 2 * title.text.split(",").length === grid.width) {
    source.fail(
      title.number,
      `this title has half as many cells as the rows, so ${doubt}. For hops add ${columnsFlag(columnsOf(grid))}; ${cure}`,
    );
  }
  source.note(`${doubt}, and is read as two hops; ${cure}`);
}
