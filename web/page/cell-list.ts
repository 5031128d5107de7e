/** The page's code cells in their order: the published ones, and those that the reader adds. */
import { joined, type CodeCell, type Notebook } from "../shared/notebook";
import { Cell, type CellEvents } from "./cell";
import { element, find } from "./dom";
import type { Landmark } from "./edits";

/** A cell of the published notebook, of prose or of code, with the cells added below it. */
export interface Block {
  saved: Notebook["cells"][number];
  /** A raw cell has none. */
  element?: HTMLElement;
  cell?: Cell;
  added: Cell[];
}

const EMPTY: CodeCell = { cell_type: "code", source: "", outputs: [], execution_count: null };

/** As Jupyter makes them. */
function newCellId(): string {
  const [random] = crypto.getRandomValues(new Uint32Array(1));
  return random.toString(16).padStart(8, "0");
}

export class CellList {
  readonly blocks: Block[];

  constructor(
    notebook: Notebook,
    private readonly on: CellEvents,
  ) {
    const elements = [
      ...document.querySelectorAll<HTMLElement>("main > :is(.cell, .prose):not(.untitled)"),
    ];
    this.blocks = notebook.cells.map((saved, i) => {
      const element = saved.cell_type === "raw" ? undefined : elements.shift();
      const block: Block = { saved, element, added: [] };
      if (!element) return block;
      if (saved.cell_type === "code") block.cell = new Cell(element, `published-${i}`, saved, on);
      element.append(this.addButton(() => this.addBelow(block)));
      return block;
    });
    this.renumber();
    for (const cell of this.cells) cell.basis = this.inputsDownTo(cell);
  }

  get cells(): Cell[] {
    return this.blocks.flatMap(({ cell, added }) => (cell ? [cell, ...added] : added));
  }

  get published(): Cell[] {
    return this.blocks.flatMap(({ cell }) => cell ?? []);
  }

  /** The cells that have to run before this one. */
  above(cell: Cell): Cell[] {
    return this.cells.slice(0, cell.index).filter(({ isBlank }) => !isBlank);
  }

  /** All that decides a cell's outputs. */
  inputsDownTo(cell: Cell): string[] {
    return [...this.above(cell), cell].filter(({ isBlank }) => !isBlank).map(({ input }) => input);
  }

  /** Whether its outputs belong to other code than now stands in it and above it. */
  isStale(cell: Cell): boolean {
    if (!cell.basis) return false;
    const inputs = this.inputsDownTo(cell);
    return inputs.length !== cell.basis.length || cell.basis.some((was, i) => was !== inputs[i]);
  }

  /** The reader asks for a new cell right below a cell or a block, and starts to type in it. */
  addBelow(neighbour: Block | Cell): void {
    const isCell = neighbour instanceof Cell;
    const block = isCell ? this.blockOf(neighbour) : neighbour;
    const position = isCell ? block.added.indexOf(neighbour) + 1 : 0;
    const cell = this.insert(block, position, newCellId());
    this.on.edit();
    cell.focus();
  }

  /** `position` counts among the block's added cells. */
  insert(block: Block, position: number, id: string): Cell {
    const template = find<HTMLTemplateElement>("#new-cell");
    const frame = document.importNode(find(".cell", template.content), true);
    const cell = new Cell(frame, id, EMPTY, this.on);
    frame.append(this.addButton(() => this.addBelow(cell)));
    (block.added[position - 1] ?? block).element?.after(frame);
    block.added.splice(position, 0, cell);
    this.renumber();
    return cell;
  }

  remove(cell: Cell): void {
    const { added } = this.blockOf(cell);
    added.splice(added.indexOf(cell), 1);
    cell.element.remove();
    cell.outputs.clear();
    this.renumber();
  }

  /** What the stored edits need to find each block again. */
  get landmarks(): Landmark[] {
    return this.blocks.map(({ saved }) => ({ id: saved.id, source: joined(saved.source) }));
  }

  private blockOf(cell: Cell): Block {
    return this.blocks.find((block) => block.cell === cell || block.added.includes(cell)) as Block;
  }

  private addButton(onclick: () => void): HTMLElement {
    const label = "Add a cell below";
    return element("button", { className: "add", ariaLabel: label, title: label, onclick });
  }

  private renumber(): void {
    for (const [index, cell] of this.cells.entries()) cell.moveTo(index);
  }
}
