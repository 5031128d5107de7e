import type { Cell } from "./cell";
import { element, notice } from "./dom";
import { applyEdits, storedEdits, storeEdits, type Edit } from "./edits";

/** Keeps the cells' edits in the browser's storage, and in step with the page's other tabs. */
export class KeptEdits {
  private orphans: Edit[] = [];
  private restoring = false;
  private warned = false;

  constructor(private readonly cells: Cell[]) {}

  start(): void {
    this.restore();
    addEventListener("storage", () => this.restore());
    if (this.orphans.length === 0) return;
    notice(
      "The published notebook has changed since you made these edits. Reset discards them.",
      ...this.orphans.map(({ edited }) => element("pre", {}, edited)),
    );
  }

  get edits(): Edit[] {
    const edits = this.cells
      .filter(({ edited }) => edited)
      .map(({ index, published, code }) => ({ position: index, published, edited: code.text }));
    return [...edits, ...this.orphans];
  }

  save(): void {
    if (this.restoring || storeEdits(this.edits) || this.warned) return;
    this.warned = true;
    notice("This browser will not keep your edits. Download the notebook before you leave.");
  }

  private restore(): void {
    const published = this.cells.map((cell) => cell.published);
    const { sources, orphans } = applyEdits(published, storedEdits());
    this.orphans = orphans;
    this.restoring = true;
    for (const { code, index } of this.cells) code.text = sources[index];
    this.restoring = false;
  }
}
