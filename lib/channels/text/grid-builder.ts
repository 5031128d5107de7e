import type { CellGrid, Spelling } from "../grid";
import type { Delimiter } from "./cells";
import { isBracketedReal, parseNumber, plainNumber } from "./numbers";
import { readPlainRows } from "./plain-rows";

type Numbers = Pick<CellGrid, "rows" | "width" | "real" | "imaginary" | "rowStep" | "columnStep">;

/** Gathers rows of text as numbers. It keeps no text: whoever has it can look a cell up again. */
export class GridBuilder {
  rows = 0;
  private readonly real: Float64Array;
  private imaginary?: Float64Array;
  private readonly spelling: Spelling;

  constructor(
    mostRows: number,
    private readonly width: number,
    commaIsDecimal = false,
  ) {
    this.real = new Float64Array(mostRows * width);
    const irregular = new Uint8Array(width);
    this.spelling = { points: false, commas: false, commaIsDecimal, irregular };
  }

  add(cells: string[]): void {
    const { real, width, spelling } = this;
    const start = this.rows++ * width;
    for (let column = 0; column < width; column++) {
      const cell = column < cells.length ? cells[column] : "";
      let value = plainNumber(cell);
      if (Number.isNaN(value)) value = this.unusual(cell, start + column);
      real[start + column] = value;
      if (spelling.irregular[column] === 0 && !/^(0|-?[1-9]\d{0,14})$/.test(cell)) {
        spelling.irregular[column] = 1;
      }
      if (!spelling.points && !Number.isNaN(value)) spelling.points = cell.includes(".");
    }
  }

  /** Adds whole lines if all are plain numbers, and says how many that was. */
  addPlain(lines: Uint8Array, delimiter: Delimiter): number {
    const into = this.real.subarray(this.rows * this.width);
    const { rows = 0, points = false } = readPlainRows(lines, delimiter, into, this.spelling) ?? {};
    this.spelling.points ||= points;
    this.rows += rows;
    return rows;
  }

  private unusual(cell: string, at: number): number {
    const parts = cell === "" ? undefined : parseNumber(cell);
    if (!parts) return NaN;
    this.spelling.commas ||= cell.includes(",");
    this.spelling.brackets ||= isBracketedReal(cell);
    if (parts[1] !== 0) (this.imaginary ??= new Float64Array(this.real.length))[at] = parts[1];
    return parts[0];
  }

  finish(): Numbers & { spelling: Spelling } {
    const { rows, width, real, imaginary, spelling } = this;
    return { rows, width, real, imaginary, spelling, rowStep: width, columnStep: 1 };
  }
}
