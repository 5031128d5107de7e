import type { Notebook } from "../shared/notebook";
import type { Cell, CodeShown } from "./cell";
import { CellList } from "./cell-list";
import { find, setText } from "./dom";
import { downloadNotebook } from "./download";
import { storeEdits } from "./edits";
import { KeptEdits } from "./keep-edits";
import { Session } from "./session";

/** Connects the cells, the toolbar and the keys. `data` holds the published notebook. */
export function startNotebook(data: HTMLElement): void {
  const notebook = JSON.parse(data.textContent ?? "") as Notebook;
  const list = new CellList(notebook, {
    edit: saveAndRefresh,
    run: (cell) => session.run(cell),
    move: (cell, panel) => session.move(cell, panel),
    fileChosen: () => session.runAll(),
    remove: askToRemove,
  });
  const session = new Session(list, refresh);
  const kept = new KeptEdits(list, remove);

  function refresh(): void {
    const { cells } = list;
    for (const cell of cells) cell.refresh(list.isStale(cell));
    find("#edited").hidden = !cells.some(({ edited }) => edited);
    // A disabled button would drop the keyboard's focus.
    find("#stop").ariaDisabled = String(!session.busy);
    setText(find("#status"), session.status);
  }

  function saveAndRefresh(): void {
    kept.save();
    refresh();
  }

  function remove(cell: Cell): void {
    session.forget(cell);
    list.remove(cell);
  }

  function askToRemove(cell: Cell): void {
    if (!cell.isBlank && !confirm("Remove this cell and its code?")) return;
    // The keyboard goes back to where the cell was added.
    cell.element.previousElementSibling?.querySelector<HTMLElement>(".add")?.focus();
    remove(cell);
    saveAndRefresh();
  }

  function stop(): void {
    if (session.busy) session.stop();
  }

  function onKey(event: KeyboardEvent): void {
    const { key, target, shiftKey, altKey, ctrlKey, metaKey } = event;
    if (!(target instanceof Element) || target.closest("dialog")) return;
    if (key === "Escape") stop();
    if (key !== "Enter" || !(shiftKey || altKey || ctrlKey || metaKey)) return;
    const cell = list.cells.find(({ element }) => element.contains(target.closest(".source")));
    if (!cell) return;
    event.preventDefault();
    event.stopPropagation();
    session.run(cell);
    if (altKey) list.addBelow(cell);
    else if (shiftKey) list.cells.at(cell.index + 1)?.focus();
  }

  find("#run-all").onclick = () => session.runAll();
  find("#stop").onclick = stop;
  find("#reset").onclick = () => {
    const question = "Discard your edits to this notebook, and any cells that you added?";
    if (kept.edits.length > 0 && !confirm(question)) return;
    storeEdits([]);
    location.reload();
  };
  find("#download").onclick = () => downloadNotebook(data.dataset.name ?? "", notebook, list);
  find("#show-code").onchange = ({ target }) => {
    const shown = (target as HTMLInputElement).value as CodeShown;
    find("main").dataset.code = shown;
    for (const cell of list.cells) cell.showCode(shown);
  };
  // Before the editor, which has its own use for these keys.
  addEventListener("keydown", onKey, { capture: true });

  kept.start(refresh);
  refresh();
}
