import type { CodeCell, Notebook } from "../shared/notebook";
import type { Cell } from "./cell";
import type { CellList } from "./cell-list";
import { downloadLink } from "./dom";

/** The notebook as it stands on the page, less the outputs that belong to other code. */
export function downloadNotebook(name: string, published: Notebook, list: CellList): void {
  function asItStands(cell: Cell, saved: CodeCell): CodeCell {
    const source = cell.code.text.split(/(?<=\n)/);
    const isStale = list.isStale(cell) || cell.activity === "Running …";
    if (isStale) return { ...saved, source, outputs: [], execution_count: null };
    return { ...saved, source, outputs: cell.results };
  }

  function newCell(cell: Cell): CodeCell {
    // Jupyter's format allows an id only from version 4.5 on.
    const id = published.nbformat_minor >= 5 ? cell.id : undefined;
    return { cell_type: "code", execution_count: null, id, metadata: {}, outputs: [], source: [] };
  }

  const cells = list.blocks.flatMap(({ saved, cell, added }) => [
    cell ? asItStands(cell, saved as CodeCell) : saved,
    ...added.map((own) => asItStands(own, newCell(own))),
  ]);
  const text = `${JSON.stringify({ ...published, cells }, null, 1)}\n`;
  downloadLink(name, new Blob([text], { type: "application/x-ipynb+json" })).click();
}
