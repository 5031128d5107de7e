import { codeCells, type Notebook } from "../shared/notebook";
import type { Cell } from "./cell";
import { downloadLink } from "./dom";

/** The notebook as it stands on the page, less the outputs that belong to other code. */
export function downloadNotebook(name: string, published: Notebook, cells: Cell[]): void {
  const notebook = structuredClone(published);
  const inputs = cells.map(({ input }) => input);
  for (const [i, saved] of codeCells(notebook).entries()) {
    const stale = cells[i].isStale(inputs) || cells[i].activity === "Running …";
    saved.source = cells[i].code.text.split(/(?<=\n)/);
    saved.outputs = stale ? [] : cells[i].results;
    if (stale) saved.execution_count = null;
  }
  const text = `${JSON.stringify(notebook, null, 1)}\n`;
  downloadLink(name, new Blob([text], { type: "application/x-ipynb+json" })).click();
}
