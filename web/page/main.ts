/** Brings a page to life. Code comes only from the page itself and from the reader's keyboard. */
import { codeCells, type Notebook } from "../shared/notebook";
import { Cell, type CellEvents } from "./cell";
import { find } from "./dom";
import { downloadNotebook } from "./download";
import { storeEdits } from "./edits";
import { KeptEdits } from "./keep-edits";
import { Session } from "./session";

const data = find("#published");
const notebook = JSON.parse(data.textContent ?? "") as Notebook;
const elements = document.querySelectorAll<HTMLElement>("main > .cell");

const events: CellEvents = {
  edit() {
    kept.save();
    refresh();
  },
  run: (cell) => session.run(cell),
  move: (cell, panel) => session.move(cell, panel),
  fileChosen: () => session.runAll(),
};
const cells = codeCells(notebook).map((saved, i) => new Cell(elements[i], i, saved, events));
const session = new Session(cells, refresh);
const kept = new KeptEdits(cells);

function refresh(): void {
  const inputs = cells.map(({ input }) => input);
  for (const cell of cells) cell.refresh(inputs);
  find("#edited").hidden = !cells.some(({ edited }) => edited);
  // A disabled button would drop the keyboard's focus.
  find("#stop").ariaDisabled = String(!session.busy);
  const status = find("#status");
  if (status.textContent !== session.status) status.textContent = session.status;
}

function showMenu(open: boolean): void {
  find("#menu").ariaExpanded = String(open);
  find("nav").classList.toggle("open", open);
}

function stop(): void {
  if (session.busy) session.stop();
}

function onKey(event: KeyboardEvent): void {
  if (event.key === "Escape") {
    showMenu(false);
    stop();
  }
  const code = event.target instanceof Element ? event.target.closest(".code") : null;
  const cell = cells.find(({ element }) => element.contains(code));
  if (!cell || event.key !== "Enter" || !(event.shiftKey || event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.stopPropagation();
  session.run(cell);
  const next = cells.at(cell.index + 1);
  if (!event.shiftKey || !next) return;
  next.code.focus();
  find(".code", next.element).scrollIntoView({ block: "nearest" });
}

find("#run-all").onclick = () => session.runAll();
find("#stop").onclick = stop;
find("#reset").onclick = () => {
  if (kept.edits.length > 0 && !confirm("Discard your edits to this notebook?")) return;
  storeEdits([]);
  location.reload();
};
find("#download").onclick = () => downloadNotebook(data.dataset.name ?? "", notebook, cells);
find("#menu").onclick = () => showMenu(find("#menu").ariaExpanded !== "true");
find("nav").onclick = () => showMenu(false);
// Before the editor, which has its own use for these keys.
addEventListener("keydown", onKey, { capture: true });

const publishedInputs = cells.map(({ input }) => input);
for (const cell of cells) cell.basis = publishedInputs;
kept.start();
refresh();
