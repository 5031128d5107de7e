import { InputError } from "../../model/checks";
import { MAX_RELAYS } from "../../model/network";
import { Column, type CellGrid } from "../grid";
import { breaksChain, isNamedAs, isTableName } from "../names";
import { counted, Source } from "../source";
import { isLabels } from "./patterns";

/** Two columns for each hop, and as many again that are none. */
export const MOST_COLUMNS = 4 * (MAX_RELAYS + 1);

/** The grid with a column for each hop. */
export function oriented(source: Source, original: CellGrid): CellGrid {
  const grid = source.options.transpose ? transposed(source, original) : original;
  if (grid.width > MOST_COLUMNS && !grid.header) refuseWidth(source, grid, grid.width);
  return grid;
}

/** The grid as `transpose` would give it, where that is any grid. */
export function turnedIfPossible(grid: CellGrid): CellGrid | undefined {
  try {
    return transposed(new Source({}), grid);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function refuseWidth(source: Source, grid: CellGrid, hops: number): never {
  source.unclear(
    grid.place(0),
    `a row holds ${counted(hops, "hop")}, but a chain has 2 to ${MAX_RELAYS + 1}`,
  );
}

/** A first column that names or numbers the rows becomes the header. */
function transposed(source: Source, grid: CellGrid): CellGrid {
  const first = new Column(grid, 0);
  const counts = [0, 1].some((from) => first.every((value, row) => value === from + row));
  const isNamed = grid.header !== undefined && isNamedAs(first.name, "likeHop", "rowIndex");
  const skip = isNamed || isLabels(first) || (counts && grid.rows > 1) ? 1 : 0;
  if (grid.rows > MOST_COLUMNS) refuseWidth(source, grid, grid.rows);
  if (grid.width === skip) source.fail(grid.place(0), "there are labels, but no numbers");
  if (skip && !isNamed) source.note("column 1 is read as the labels of the hops");
  if (
    skip &&
    isTableName(first.text(grid.rows - 1)) &&
    breaksChain(grid.header?.names.slice(1) ?? [])
  ) {
    source.fail(
      grid.header?.place,
      "by their names, the hops are not in the chain's order; sort them",
    );
  }
  const names = Array.from({ length: skip ? grid.rows : 0 }, (_, row) => first.text(row));
  return {
    rows: grid.width - skip,
    width: grid.rows,
    real: grid.real.subarray(skip * grid.columnStep),
    imaginary: grid.imaginary?.subarray(skip * grid.columnStep),
    rowStep: grid.columnStep,
    columnStep: grid.rowStep,
    text: (row, column) => grid.text(column, row + skip),
    place: (row) => `realisation ${row + 1}`,
    header: skip ? { names } : undefined,
    part: grid.part,
    spelling: grid.spelling && { ...grid.spelling, irregular: new Uint8Array(grid.rows).fill(1) },
  };
}
