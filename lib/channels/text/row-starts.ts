import { lastAtMost } from "./lines";

/** The line on which each row starts. It keeps only the rows that do not follow straight on. */
export class RowStarts {
  private readonly rows: number[] = [];
  /** Line less row, from that row on. */
  private readonly shifts: number[] = [];

  add(row: number, line: number): void {
    if (line - row === this.shifts[this.shifts.length - 1]) return;
    this.rows.push(row);
    this.shifts.push(line - row);
  }

  lineOf(row: number): number {
    return row + this.shifts[lastAtMost(this.rows.length, (i) => this.rows[i], row)];
  }
}
