/** Files of named arrays: MATLAB's, NumPy's, Octave's and some JSON. */
import { describeValue } from "../model/checks";
import { inChainOrder } from "./chain-order";
import type { Grid } from "./grid";
import { checkGridSize } from "./limits";
import { isTableName, quantityOf } from "./names";
import { listed, type Source } from "./source";

export interface Values {
  real: Float64Array;
  imaginary?: Float64Array;
}

export interface NumericVariable {
  /** "" for a file's only array. */
  name: string;
  shape: number[];
  /** The first index runs fastest, as in MATLAB. */
  columnMajor: boolean;
  load(): Values;
}

/** `holds` says what it is in place of numbers, such as "a cell array". */
export type Variable = NumericVariable | { name: string; holds: string };

export function sizeOf(shape: number[]): number {
  return shape.reduce((a, b) => a * b, 1);
}

const isNumeric = (variable: Variable): variable is NumericVariable => "shape" in variable;
const isVector = ({ shape }: NumericVariable): boolean => shape.includes(sizeOf(shape));

function describe(variable: Variable): string {
  const what = isNumeric(variable) ? variable.shape.join("×") || "1×1" : variable.holds;
  return `${variable.name || "the array"} (${what})`;
}

/** The variable that the user named, or the only one that can hold channels. */
export function gridOfVariables(source: Source, variables: Variable[]): Grid {
  const { variable, columns } = source.options;
  const find = (name: unknown): Variable | undefined => variables.find((v) => v.name === name);
  const contents = `the file holds ${listed(variables.map(describe), 12) || "nothing"}`;
  const named = variable === undefined || find(variable) ? [variable] : variable.split(",");
  if (variable !== undefined) {
    const chosen = named.map((name) => {
      const found = find(name?.trim());
      if (found && isNumeric(found)) return found;
      return source.fail(
        undefined,
        `no numeric variable is named ${describeValue(name)}; ${contents}`,
      );
    });
    return chosen.length === 1 ? matrixGrid(source, chosen[0]) : vectorGrid(source, chosen, true);
  }

  const arrays = variables.filter(isNumeric).filter(({ shape }) => sizeOf(shape) > 1);
  if (arrays.length === 0) source.fail(undefined, `no array of numbers was found; ${contents}`);
  const picked = columns?.every(find) ? arrays.filter(({ name }) => columns.includes(name)) : [];
  const used = picked.length > 1 ? picked : arrays;
  const areColumns = used.every((v) => isVector(v) && sizeOf(v.shape) === sizeOf(used[0].shape));
  const isTable =
    used.some(({ name }) => quantityOf(name)) &&
    used.filter(({ name }) => isTableName(name)).length > 1;
  if (used.length > 1 && !(areColumns && (isTable || columns || source.options.route))) {
    const largest = used.reduce((a, b) => (sizeOf(b.shape) > sizeOf(a.shape) ? b : a));
    const asHops = `, or one vector for each hop, in order, with --variable ${inChainOrder(used)
      .map(({ name }) => name)
      .join(",")}`;
    source.fail(
      undefined,
      `${contents}. Choose the channels with, say, --variable ${largest.name}${areColumns ? asHops : ""}`,
    );
  }
  const others = variables.filter((other) => !used.includes(other as NumericVariable));
  if (others.length > 0) source.note(`ignoring ${listed(others.map(describe))}`);
  return used.length === 1 ? matrixGrid(source, used[0]) : vectorGrid(source, used, false);
}

function matrixGrid(source: Source, variable: NumericVariable): Grid {
  const { name, shape, columnMajor } = variable;
  const sides = shape.length > 2 ? shape.filter((side) => side !== 1) : shape;
  if (sides.length > 2 || sizeOf(shape) === 0) {
    source.fail(
      undefined,
      `${describe(variable)} is no matrix of realisations by hops; save one slice of it`,
    );
  }
  const [rows, width] = [1, 1, ...sides].slice(-2);
  checkGridSize(source.name, rows, width);
  const [rowStep, columnStep] = columnMajor ? [1, rows] : [width, 1];
  const grid = numericGrid({ ...variable.load(), rows, width, rowStep, columnStep }, name);
  return { ...grid, part: name ? { kind: "variable", name } : undefined, unoriented: true };
}

function vectorGrid(source: Source, vectors: NumericVariable[], chosen: boolean): Grid {
  const [rows, width] = [sizeOf(vectors[0].shape), vectors.length];
  if (rows === 0 || !vectors.every((vector) => isVector(vector) && sizeOf(vector.shape) === rows)) {
    source.fail(undefined, `${listed(vectors.map(describe))} are not vectors of one length`);
  }
  checkGridSize(source.name, rows, width);
  const all: Values = { real: new Float64Array(rows * width) };
  vectors.forEach((vector, column) => {
    const { real, imaginary } = vector.load();
    all.real.set(real, column * rows);
    if (imaginary) (all.imaginary ??= new Float64Array(rows * width)).set(imaginary, column * rows);
  });
  const grid = numericGrid({ ...all, rows, width, rowStep: 1, columnStep: rows }, "");
  return { ...grid, header: { names: vectors.map(({ name }) => name), chosen } };
}

function numericGrid(numbers: Omit<Grid, "text" | "place">, name: string): Grid {
  const { real, imaginary, rowStep, columnStep } = numbers;
  return {
    ...numbers,
    text(row, column) {
      const at = row * rowStep + column * columnStep;
      const part = imaginary?.[at] ?? 0;
      return part === 0 ? String(real[at]) : `${real[at]}${part < 0 ? "" : "+"}${part}i`;
    },
    place: (row) => `row ${row + 1}${name && ` of ${name}`}`,
  };
}
