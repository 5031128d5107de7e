import { escapeHtml } from "../../lib/tables/escape-html";
import { joined, type CellOutput, type CodeCell, type Notebook } from "../shared/notebook";
import { outputHtml } from "../shared/output-html";
import { codeHtml } from "./highlight";
import type { Prose } from "./markdown";
import { polished } from "./typography";

/** A notebook's cells, readable before any script has run. */
export function cellsHtml({ cells }: Notebook, prose: Prose): string {
  const parts = cells.map((cell) => {
    if (cell.cell_type === "code") return publishedCellHtml(cell);
    if (cell.cell_type === "raw") return "";
    return `<div class="prose">${prose.html(joined(cell.source))}</div>`;
  });
  const newCell = codeCellHtml({
    kind: "added",
    summary: "A cell that you added",
    revertLabel: "Remove cell",
  });
  return `${parts.join("\n")}\n<template id="new-cell">${newCell}</template>`;
}

/** What stands for a cell's code while that is hidden: its opening comment, or else its length. */
function summaryOf(code: string): string {
  const lines = code.trimEnd().split("\n");
  const comment = /^\/\/ *(\S.*)/.exec(lines[0])?.[1];
  return comment
    ? `Code: ${polished(comment)}`
    : `${lines.length} line${lines.length > 1 ? "s" : ""} of code`;
}

function publishedCellHtml(cell: CodeCell): string {
  const code = joined(cell.source);
  return codeCellHtml({
    kind: cell.metadata?.jupyter?.source_hidden ? "folded" : "open",
    summary: summaryOf(code),
    revertLabel: "Undo edits",
    code,
    outputs: cell.outputs,
  });
}

interface CellParts {
  kind: "open" | "folded" | "added";
  summary: string;
  revertLabel: string;
  code?: string;
  outputs?: CellOutput[];
}

/** The page's script puts the cell's number into its labels. */
function codeCellHtml({ kind, summary, revertLabel, code = "", outputs = [] }: CellParts): string {
  const shown = outputs.map((output) => `<div>${outputHtml(output)}</div>`);
  return `<div class="cell ${kind}" role="group">
<div class="source">
<details${kind === "folded" ? "" : " open"}><summary>${escapeHtml(summary)}</summary>
<div class="code"><pre tabindex="0">${codeHtml(code)}</pre></div>
</details>
<button class="run" title="Run (Shift+Enter)"></button>
<span class="state"></span>
</div>
<div class="cell-bar"><button class="revert" hidden>${revertLabel}</button></div>
<div class="outputs">${shown.join("")}</div>
</div>`;
}
