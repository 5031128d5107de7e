import { describeValue } from "../model/checks";
import type { EfficiencyBeside } from "./efficiency-beside";

/** What every format becomes: cells in rows and columns, with whatever labels the file gave. */
export interface CellGrid {
  rows: number;
  width: number;
  /** NaN where a cell is no number. A cell is at row × rowStep + column × columnStep. */
  real: Float64Array;
  imaginary?: Float64Array;
  rowStep: number;
  columnStep: number;
  /** A cell as the file has it. It is slow, and quickest row by row. */
  text(row: number, column: number): string;
  /** Where a row is, such as "line 3". */
  place(row: number): string;
  header?: Header;
  /** The part of the file that this is. */
  part?: { kind: "variable" | "sheet"; name: string };
  /** Nothing says whether the realisations are its rows or its columns. */
  unoriented?: boolean;
  /** What the reader passed over, such as "lines 1, 2". */
  skipped?: string;
  spelling?: Spelling;
  efficiencyBeside?: EfficiencyBeside;
}

export interface Header {
  /** One for each column; "" where it has none. */
  names: string[];
  place?: string;
  /** The whole line, in a text file. */
  text?: string;
  /** A comment, or words between spaces: it may be a title that happens to fit. */
  mayBeProse?: boolean;
  /** The user named these columns, in this order. */
  chosen?: boolean;
}

/** How numbers that came from text were written. */
export interface Spelling {
  points: boolean;
  commas: boolean;
  /** Some real number stands in brackets, as accountants write a negative one. */
  brackets?: boolean;
  /** Semicolons between the cells show that a comma is a decimal mark. */
  commaIsDecimal: boolean;
  /** For each column: 1 unless every cell is a whole number as `String` writes it. */
  irregular: Uint8Array;
}

export class Column {
  constructor(
    readonly grid: CellGrid,
    readonly index: number,
    readonly name = grid.header?.names[index] ?? "",
    /** The column that holds this one's imaginary parts. */
    readonly partner?: Column,
  ) {}

  at(row: number): number {
    const { real, rowStep, columnStep } = this.grid;
    return real[row * rowStep + this.index * columnStep];
  }

  imaginaryAt(row: number): number {
    if (this.partner) return this.partner.at(row);
    const { imaginary, rowStep, columnStep } = this.grid;
    return imaginary ? imaginary[row * rowStep + this.index * columnStep] : 0;
  }

  text(row: number): string {
    return this.isPlain ? String(this.at(row)) : this.grid.text(row, this.index);
  }

  /** Equal for cells with the same text, and cheaper than it. */
  key(row: number): string | number {
    return this.isPlain ? this.at(row) : this.text(row);
  }

  private get isPlain(): boolean {
    return this.grid.spelling?.irregular[this.index] === 0;
  }

  every(holds: (value: number, row: number) => boolean): boolean {
    for (let row = 0; row < this.grid.rows; row++) if (!holds(this.at(row), row)) return false;
    return true;
  }

  /** What to call it in a message about one of its cells. */
  get label(): string {
    return this.name || `column ${this.index + 1}`;
  }

  /** What to call it in a message about the column itself. */
  get title(): string {
    return `column ${this.index + 1}${this.name && ` (${describeValue(this.name)})`}`;
  }
}

export function columnsOf(grid: CellGrid): Column[] {
  return Array.from({ length: grid.width }, (_, index) => new Column(grid, index));
}
