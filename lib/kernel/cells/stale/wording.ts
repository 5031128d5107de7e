/** The warning about a variable that is out of date. */
import type { Mismatch } from "./check";
import type { Cell, CellOrder } from "./order";

const MAX_TITLE = 70;

export interface Staleness {
  /** The variable that the running cell uses. */
  name: string;
  running: Cell;
  mismatch: Mismatch;
  cellsToRun: Cell[];
}

export function warningOf(staleness: Staleness, order: CellOrder): string {
  return `Warning: ${reasonOf(staleness)}\n${cureOf(staleness, order)}`;
}

function reasonOf({ name, running, mismatch: { cell, found, due } }: Staleness): string {
  const label = (other: Cell): string =>
    other === running ? "this cell" : `cell [${other.count}]`;
  const isDirect = cell === running && found.name === name;
  if (!isDirect) {
    const change = due ? `has changed in ${label(due.cell)}` : "no cell sets any longer";
    const source = found.name === name ? `an earlier ${name}` : found.name;
    return `${name} is out of date. It was computed from ${source}, which ${change}.`;
  }
  if (!due) return `${name} is left over from a cell that has been edited or deleted.`;
  const isLeftOver = found.cell.outputs.get(name) !== found;
  const origin = isLeftOver ? "an earlier run" : label(found.cell);
  return `${name} has its value from ${origin}. In a run from the top, it comes from ${label(due.cell)}.`;
}

function cureOf(
  { mismatch: { cell, found, due }, cellsToRun, running }: Staleness,
  order: CellOrder,
): string {
  if (!due) return `Declare ${found.name} again, or change the code that uses it.`;

  // Running the cells again would undo such a change, or meet two declarations.
  const isChangedBelow = order.below(cell).includes(due.cell) && found.cell !== due.cell;
  if (isChangedBelow && (due.how === "declares" || found.cell === cell)) {
    const home = `cell [${found.cell.count}]`;
    return `If you meant to change ${found.name}, do that in ${home}. Either way, run ${home} again.`;
  }

  if (cellsToRun.length === 0) return `Run cell [${running.count}] again.`;
  const these = cellsToRun.length === 1 ? "this cell" : "these cells";
  const lines = cellsToRun.map(({ count, source }) => `  [${count}] ${titleOf(source)}`);
  return [`Run ${these} again first, or run all cells:`, ...lines].join("\n");
}

/** A cell's first line that says something, since a folded cell does not show its number. */
function titleOf(source: string): string {
  const lines = source.split("\n").map((line) => line.trim());
  const title = lines.find((line) => line && !line.startsWith("import ")) ?? lines[0];
  return title.length > MAX_TITLE ? title.slice(0, MAX_TITLE).replace(/ \S*$/, " …") : title;
}
