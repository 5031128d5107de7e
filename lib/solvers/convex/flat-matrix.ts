import { AbstractMatrix } from "ml-matrix";

/**
 * An ml-matrix matrix held in one plain array. The library's own class allocates a typed array for
 * each row, which at our sizes costs more than the factorisation does.
 */
export class FlatMatrix extends AbstractMatrix {
  constructor(
    override readonly rows: number,
    override readonly columns: number,
    private readonly cells: number[] = new Array<number>(rows * columns).fill(0),
  ) {
    super();
  }

  get(row: number, column: number): number {
    return this.cells[row * this.columns + column];
  }

  set(row: number, column: number, value: number): this {
    this.cells[row * this.columns + column] = value;
    return this;
  }

  override clone(): this {
    return new FlatMatrix(this.rows, this.columns, this.cells.slice()) as this;
  }
}
