import type { Cell } from "./cell";
import type { CellList } from "./cell-list";
import { element, notice } from "./dom";
import {
  applyEdits,
  findLandmark,
  isAddition,
  isEditsKey,
  storedEdits,
  storeEdits,
  type Addition,
  type Edit,
} from "./edits";

function markedEdit({ published, edited }: Edit): HTMLElement {
  const before = new Set(published.split("\n"));
  const parts = edited
    .split(/(\n)/)
    .map((line) => (before.has(line) || !line.trim() ? line : element("mark", {}, line)));
  return element("pre", {}, ...parts);
}

/** Keeps edits and added cells in the browser's storage, and in step with the page's other tabs. */
export class KeptEdits {
  private orphans: Edit[] = [];
  private restoring = false;
  private warned = false;

  /** `remove` takes an added cell off the page. */
  constructor(
    private readonly list: CellList,
    private readonly remove: (cell: Cell) => void,
  ) {}

  start(onRestored: () => void): void {
    const { hasMovedCells } = this.restore();
    addEventListener("storage", ({ key }) => {
      if (!isEditsKey(key)) return;
      this.restore();
      onRestored();
    });
    if (this.orphans.length > 0) {
      notice(
        "This notebook has changed since you edited it, so your edits are kept here, with your own lines marked. Copy what you need into a cell. Reset discards them.",
        ...this.orphans.map(markedEdit),
      );
    }
    if (hasMovedCells) {
      notice("You added a cell to a part that this notebook no longer has. It is now at the end.");
    }
  }

  get edits(): Edit[] {
    const changes = this.list.published
      .map(({ published, code }, position) => ({ position, published, edited: code.text }))
      .filter(({ published, edited }) => edited !== published);
    const { blocks, landmarks } = this.list;
    const additions = blocks.flatMap(({ added }, position) =>
      added.map(({ id, code }): Addition => ({
        position,
        published: "",
        edited: code.text,
        id,
        below: landmarks[position],
      })),
    );
    return [...changes, ...additions, ...this.orphans];
  }

  save(): void {
    if (this.restoring || storeEdits(this.edits) || this.warned) return;
    this.warned = true;
    notice("This browser will not keep your edits. Download the notebook before you leave.");
  }

  private restore(): { hasMovedCells: boolean } {
    const stored = storedEdits();
    const additions = stored.filter(isAddition);
    this.restoring = true;
    this.restoreChanges(stored.filter((edit) => !isAddition(edit)));
    this.restoreAdditions(additions);
    this.restoring = false;
    const { landmarks } = this.list;
    return { hasMovedCells: additions.some((one) => findLandmark(landmarks, one) === undefined) };
  }

  private restoreChanges(changes: Edit[]): void {
    const cells = this.list.published;
    const { sources, orphans } = applyEdits(
      cells.map(({ published }) => published),
      changes,
    );
    this.orphans = orphans;
    for (const [i, cell] of cells.entries()) {
      cell.code.text = sources[i];
      if (cell.edited) cell.unfold();
    }
  }

  private restoreAdditions(additions: Addition[]): void {
    const { blocks, landmarks } = this.list;
    for (const cell of blocks.flatMap(({ added }) => added)) {
      if (!additions.some(({ id }) => id === cell.id)) this.remove(cell);
    }
    // At the end, a cell has every value that it may need, and can change no published result.
    const last = blocks.findLastIndex((block) => block.element);
    for (const [i, block] of blocks.entries()) {
      const here = additions.filter((one) => (findLandmark(landmarks, one) ?? last) === i);
      for (const [position, { id, edited }] of here.entries()) {
        const cell = block.added.find((cell) => cell.id === id);
        (cell ?? this.list.insert(block, position, id)).code.text = edited;
      }
    }
  }
}
