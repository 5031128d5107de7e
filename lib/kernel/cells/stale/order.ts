/**
 * The notebook's cells from top to bottom, as far as we can tell. Jupyter names a cell but does not
 * say where it stands, so a new one is taken to be the last until it is run with its neighbours.
 */
import type { Version } from "./versions";

/** What a front end knows about the cell that it runs. */
export interface CellPlace {
  /** The same for every run of the cell, however it is edited. */
  id?: string;
  /** The id of the cell just above it. */
  above?: string;
  /** The ids of the cells deleted since the last run. */
  deleted?: string[];
}

export class Cell {
  source = "";
  /** The number shown beside it. */
  count = 0;
  declared: string[] = [];
  /** False while its place is a guess. */
  isPlaced = false;
  /** The variables as its last run left them. */
  outputs = new Map<string, Version>();
  /** The cells whose values any of its runs has used. */
  readonly suppliers = new Set<Cell>();

  constructor(readonly id: string | undefined) {}
}

export class CellOrder {
  private cells: Cell[] = [];

  /** Finds or adds the cell that is about to run. `declared` are the names that it declares. */
  enter(source: string, declared: string[], { id, above, deleted = [] }: CellPlace): Cell {
    for (const cell of this.cells) {
      if (cell.id !== undefined && deleted.includes(cell.id)) this.remove(cell);
    }

    const known = id === undefined ? this.recognise(source, declared) : this.withId(id);
    const cell = known ?? new Cell(id);
    if (!known) this.cells.push(cell);
    cell.source = source;
    cell.declared = declared;

    const upper = above === undefined ? undefined : this.withId(above);
    if (upper && upper !== cell) this.join(upper, cell);
    return cell;
  }

  /** A deleted cell has none above it, and all others below it. */
  above(cell: Cell): Cell[] {
    return this.cells.slice(0, Math.max(0, this.cells.indexOf(cell)));
  }

  below(cell: Cell): Cell[] {
    return this.cells.slice(this.cells.indexOf(cell) + 1);
  }

  sorted(cells: Set<Cell>): Cell[] {
    return this.cells.filter((cell) => cells.has(cell));
  }

  withId(id: string): Cell | undefined {
    return this.cells.find((cell) => cell.id === id);
  }

  /** Without an id, code that declares all of an earlier cell's names is an edit of that cell. */
  private recognise(source: string, declared: string[]): Cell | undefined {
    const isEdited = (cell: Cell): boolean =>
      cell.declared.length > 0 && cell.declared.every((name) => declared.includes(name));
    return this.cells.find((cell) => cell.source === source) ?? this.cells.findLast(isEdited);
  }

  /**
   * Takes in that `upper` stands just above `lower`, by moving the one whose place is less certain.
   * If the place of `upper` is only a guess, and is above `lower` already, both stay where they are.
   */
  private join(upper: Cell, lower: Cell): void {
    // The first cell that ran is taken to be the top one.
    const isTop = upper === this.cells[0];
    if (upper.isPlaced || isTop) {
      this.cells = this.cells.filter((cell) => cell !== lower);
      this.cells.splice(this.cells.indexOf(upper) + 1, 0, lower);
      upper.isPlaced = true;
      lower.isPlaced = true;
    } else if (this.below(lower).includes(upper)) {
      this.cells = this.cells.filter((cell) => cell !== upper);
      this.cells.splice(this.cells.indexOf(lower), 0, upper);
      upper.isPlaced = lower.isPlaced;
    }
  }

  private remove(removed: Cell): void {
    removed.outputs.clear();
    this.cells = this.cells.filter((cell) => cell !== removed);
  }
}
