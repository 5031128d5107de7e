/** Files of named arrays: MATLAB's, NumPy's, Octave's and some JSON. */
import type { CellGrid } from "./grid";
import { checkGridSize } from "./limits";
import { listed, type Source } from "./source";
import { UNWRITTEN } from "./text/numbers";

export interface ArrayNumbers {
  real: Float64Array;
  imaginary?: Float64Array;
  /** Its NaNs stand for cells that were never written. */
  hasGaps?: boolean;
}

export interface NumericVariable {
  /** "" for a file's only array. */
  name: string;
  shape: number[];
  /** The first index runs fastest, as in MATLAB. */
  columnMajor: boolean;
  /** Such as 1:100, which beside other arrays is an axis. */
  isRange?: boolean;
  load(): ArrayNumbers;
}

/** `holds` says what it is in place of numbers, such as "a cell array". */
export type Variable = NumericVariable | { name: string; holds: string; table?(): CellGrid };

export function sizeOf(shape: number[]): number {
  return shape.reduce((a, b) => a * b, 1);
}

export const isNumeric = (variable: Variable): variable is NumericVariable => "shape" in variable;
export const isVector = ({ shape }: NumericVariable): boolean => shape.includes(sizeOf(shape));

export function describe(variable: Variable): string {
  const what = isNumeric(variable) ? variable.shape.join("×") || "1×1" : variable.holds;
  return `${variable.name || "the array"} (${what})`;
}

export function matrixGrid(source: Source, variable: NumericVariable): CellGrid {
  const { name, shape, columnMajor } = variable;
  const sides = shape.length > 2 ? shape.filter((side) => side !== 1) : shape;
  if (sides.length > 2 || sizeOf(shape) === 0) {
    source.refuse(
      `${describe(variable)} is no matrix of realisations by hops; save one slice of it`,
    );
  }
  const rows = sides.at(-2) ?? 1;
  const width = sides.at(-1) ?? 1;
  checkGridSize(source.name, rows, width);
  const rowStep = columnMajor ? 1 : width;
  const columnStep = columnMajor ? rows : 1;
  const grid = numericGrid({ ...variable.load(), rows, width, rowStep, columnStep }, name);
  return { ...grid, part: name ? { kind: "variable", name } : undefined, unoriented: true };
}

export function vectorGrid(source: Source, vectors: NumericVariable[], chosen: boolean): CellGrid {
  const rows = sizeOf(vectors[0].shape);
  const width = vectors.length;
  if (rows === 0 || !vectors.every((vector) => isVector(vector) && sizeOf(vector.shape) === rows)) {
    source.refuse(`${listed(vectors.map(describe))} are not vectors of one length`);
  }
  checkGridSize(source.name, rows, width);
  const all: ArrayNumbers = { real: new Float64Array(rows * width) };
  vectors.forEach((vector, column) => {
    const { real, imaginary } = vector.load();
    all.real.set(real, column * rows);
    if (imaginary) (all.imaginary ??= new Float64Array(rows * width)).set(imaginary, column * rows);
  });
  const grid = numericGrid({ ...all, rows, width, rowStep: 1, columnStep: rows }, "");
  return { ...grid, header: { names: vectors.map(({ name }) => name), chosen } };
}

function numericGrid(
  numbers: Omit<CellGrid, "text" | "place"> & ArrayNumbers,
  name: string,
): CellGrid {
  const { real, imaginary, rowStep, columnStep } = numbers;
  return {
    ...numbers,
    text(row, column) {
      const at = row * rowStep + column * columnStep;
      if (numbers.hasGaps && Number.isNaN(real[at])) return UNWRITTEN;
      const part = imaginary?.[at] ?? 0;
      return part === 0 ? String(real[at]) : `${real[at]}${part < 0 ? "" : "+"}${part}i`;
    },
    place: (row) => `row ${row + 1}${name && ` of ${name}`}`,
  };
}
