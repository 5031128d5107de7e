/** The warning about a variable that is out of date. */
import type { Staleness } from "./check";
import type { Cell, CellOrder } from "./order";

const MAX_TITLE = 70;

/** Words the warnings of one run of a cell, and gives each cure only once. */
export class Warner {
  private readonly cellsNamed = new Set<Cell>();
  /** The variables whose cure was no cell to run. */
  private readonly variablesNamed = new Set<string>();

  constructor(private readonly order: CellOrder) {}

  newWarnings(all: Staleness[]): string[] {
    const warnings: string[] = [];
    for (const staleness of all) {
      if (this.hasBeenGiven(staleness)) continue;
      this.noteAsGiven(staleness);
      warnings.push(`Warning: ${reasonOf(staleness)}\n${cureOf(staleness, this.order)}`);
    }
    return warnings;
  }

  private hasBeenGiven({ cellsToRun, mismatch }: Staleness): boolean {
    if (cellsToRun.length === 0) return this.variablesNamed.has(mismatch.found.name);
    return cellsToRun.every((cell) => this.cellsNamed.has(cell));
  }

  private noteAsGiven({ cellsToRun, mismatch }: Staleness): void {
    if (cellsToRun.length === 0) this.variablesNamed.add(mismatch.found.name);
    for (const cell of cellsToRun) this.cellsNamed.add(cell);
  }
}

function reasonOf({ name, running, mismatch: { usedIn, found, due } }: Staleness): string {
  const label = (other: Cell): string =>
    other === running ? "this cell" : `cell [${other.count}]`;
  if (due?.hasOutlivedFailure) {
    return `${name} is out of date. It depends on ${label(due.cell)}, whose last run failed.`;
  }
  const isDirect = usedIn === running && found.name === name;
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
  { mismatch: { usedIn, found, due }, cellsToRun, running }: Staleness,
  order: CellOrder,
): string {
  if (!due) return `Declare ${found.name} again, or change the code that uses it.`;
  if (due.hasOutlivedFailure) {
    return `Mend the error in cell [${due.cell.count}], and then run it and the cells below it.`;
  }

  const isChangedBelow = order.below(usedIn).includes(due.cell) && found.cell !== due.cell;
  const isDeclaredAgain = due.how === "declares";
  // Running that cell again would overwrite the change that was made below.
  const isSetInUsingCell = found.cell === usedIn;
  if (isChangedBelow && (isDeclaredAgain || isSetInUsingCell)) {
    const home = `cell [${found.cell.count}]`;
    return `If you meant to change ${found.name}, do that in ${home}. Either way, run ${home} again, or run all cells.`;
  }

  if (cellsToRun.length === 0) return "Run this cell again.";
  const which = cellsToRun.length === 1 ? "the following cell" : "the following cells";
  const lines = cellsToRun.map(({ count, source }) => `  [${count}] ${titleOf(source)}`);
  // Running all cells is then no cure, since the cell further down would make its change again.
  const isChangedFurtherDown = order.below(running).includes(found.cell);
  const advice = isChangedFurtherDown
    ? `Cell [${found.cell.count}], further down, changes ${found.name} whenever it runs. Run ${which} again first:`
    : `Run ${which} again first, or run all cells:`;
  return [advice, ...lines].join("\n");
}

/** A cell's first line that says something, since a folded cell does not show its number. */
function titleOf(source: string): string {
  const lines = source.split("\n").map((line) => line.trim());
  const title = lines.find((line) => line && !line.startsWith("import ")) ?? lines[0];
  return title.length > MAX_TITLE ? title.slice(0, MAX_TITLE).replace(/ \S*$/, " …") : title;
}
