import { joined, type CellOutput, type CodeCell } from "../shared/notebook";
import { choicesIn, fileButton, fileConstants } from "./chosen-files";
import { Code } from "./code";
import type { Panel } from "./controls";
import { find, setText } from "./dom";
import { Outputs } from "./outputs";

export interface CellEvents {
  edit(): void;
  run(cell: Cell): void;
  move(cell: Cell, panel: Panel): void;
  fileChosen(): void;
  remove(cell: Cell): void;
}

export type CodeShown = "none" | "some" | "all";

export type Activity = "Waiting …" | "Running …";

export class Cell {
  readonly published: string;
  readonly code: Code;
  readonly outputs: Outputs;
  /** What a notebook file should hold of its last run. */
  results: CellOutput[];
  /** Among the page's code cells. */
  index = 0;
  /** The inputs down to this cell when its outputs were made. An added cell starts with none. */
  basis?: string[];
  /** How its last run went. */
  outcome = "";
  activity?: Activity;

  constructor(
    readonly element: HTMLElement,
    readonly id: string,
    saved: CodeCell,
    on: CellEvents,
  ) {
    this.published = joined(saved.source);
    this.results = saved.outputs;
    this.code = new Code(find(".code", element), this.published, on.edit);
    this.outputs = new Outputs(find(".outputs", element), saved.outputs, (panel) =>
      on.move(this, panel),
    );
    find(".run", element).onclick = () => on.run(this);
    find(".revert", element).onclick = () => (this.isAdded ? on.remove(this) : this.undoEdits());
    const buttons = fileConstants(this.published).map((name) =>
      fileButton(name, this.code, on.fileChosen),
    );
    find(".cell-bar", element).prepend(...buttons);
  }

  moveTo(index: number): void {
    const name = `cell ${index + 1}`;
    this.index = index;
    this.element.ariaLabel = `Cell ${index + 1}`;
    find(".run", this.element).ariaLabel = `Run ${name}`;
    this.code.label = `Code of ${name}`;
  }

  private undoEdits(): void {
    this.code.text = this.published;
    find(".run", this.element).focus();
  }

  /** Shows the code, even if it is folded or all code is hidden. */
  unfold(): void {
    find<HTMLDetailsElement>("details", this.element).open = true;
  }

  /** An edited cell stays in sight unless the reader asks for no code at all. */
  showCode(shown: CodeShown): void {
    const isQuiet = this.element.classList.contains("folded") && !this.edited;
    find<HTMLDetailsElement>("details", this.element).open =
      shown === "all" || (shown === "some" && !isQuiet);
  }

  /** Puts the keyboard on the code, or on the line that stands for it. */
  focus(): void {
    if (find<HTMLDetailsElement>("details", this.element).open) this.code.focus();
    else find("summary", this.element).focus({ preventScroll: true });
    find(".source", this.element).scrollIntoView({ block: "nearest" });
  }

  get isAdded(): boolean {
    return this.element.classList.contains("added");
  }

  /** An added cell with no code yet. It takes no part in a run, and outdates nothing. */
  get isBlank(): boolean {
    return this.isAdded && this.code.text.trim() === "";
  }

  get edited(): boolean {
    return this.isAdded || this.code.text !== this.published;
  }

  /** All that this cell puts into a run. */
  get input(): string {
    return `${choicesIn(this.code.text).join()}\n${this.code.text}`;
  }

  refresh(isStale: boolean): void {
    const stale = isStale && !this.activity;
    this.element.classList.toggle("edited", this.edited);
    this.element.classList.toggle("stale", stale);
    find(".revert", this.element).hidden = !this.edited;
    this.element.classList.toggle("busy", Boolean(this.activity));
    setText(
      find(".state", this.element),
      this.activity ?? (stale ? "Out of date: run it again" : this.outcome),
    );
  }
}
