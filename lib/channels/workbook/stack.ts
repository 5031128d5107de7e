import type { CellGrid } from "../grid";
import { checkGridSize } from "../limits";
import type { Source } from "../source";

export interface NamedGrid {
  name: string;
  grid: CellGrid;
}

/** Sheets with the same headings as one table, whose first column says which sheet a row is from. */
export function stacked(source: Source, sheets: NamedGrid[]): CellGrid {
  const [{ name: firstName, grid: first }] = sheets;
  const headingsOf = ({ header, width }: CellGrid): string[] =>
    header?.names ?? Array(width).fill("");
  const other = sheets.find(
    ({ grid }) => headingsOf(grid).join("\t") !== headingsOf(first).join("\t"),
  );
  if (other)
    source.unclear(undefined, `the sheets ${firstName} and ${other.name} have different headings`);

  const origins = sheets.flatMap((sheet) =>
    Array.from({ length: sheet.grid.rows }, (_, row) => ({ sheet, row })),
  );
  const width = first.width + 1;
  checkGridSize(source.name, origins.length, width);
  const gather = (part: "real" | "imaginary", filler: number): Float64Array => {
    const cells = new Float64Array(origins.length * width).fill(filler);
    origins.forEach(({ sheet: { grid }, row }, at) => {
      const own = grid[part]?.subarray(row * grid.width, (row + 1) * grid.width);
      if (own) cells.set(own, at * width + 1);
    });
    return cells;
  };
  const spelt = (mark: "points" | "commas" | "brackets"): boolean =>
    sheets.some(({ grid }) => grid.spelling?.[mark]);
  return {
    rows: origins.length,
    width,
    real: gather("real", NaN),
    imaginary: sheets.some(({ grid }) => grid.imaginary) ? gather("imaginary", 0) : undefined,
    rowStep: width,
    columnStep: 1,
    text(at, column) {
      const { sheet, row } = origins[at];
      return column === 0 ? sheet.name : sheet.grid.text(row, column - 1);
    },
    place: (at) => `${origins[at].sheet.grid.place(origins[at].row)} of ${origins[at].sheet.name}`,
    header: { names: ["sheet", ...headingsOf(first)] },
    spelling: {
      points: spelt("points"),
      commas: spelt("commas"),
      brackets: spelt("brackets"),
      commaIsDecimal: false,
      irregular: new Uint8Array(width).fill(1),
    },
  };
}
