import type { Editor } from "../parts/editor";
import { find } from "./dom";
import { load } from "./parts";

/** A cell's code: plain HTML until the reader turns to it, and an editor from then on. */
export class Code {
  private editor?: Editor;
  private editorLabel = "";
  private readonly plain: HTMLElement;
  private clicked?: { x: number; y: number };

  constructor(
    frame: HTMLElement,
    private current: string,
    private readonly onEdit: () => void,
  ) {
    this.plain = find("pre", frame);
    this.plain.onpointerdown = ({ clientX: x, clientY: y }) => (this.clicked = { x, y });
    this.plain.onpointercancel = () => (this.clicked = undefined);
    this.plain.onfocus = () => void this.startEditor();
    // An editor that is there before the tap lets a phone open its keyboard at once.
    this.plain.onpointerenter = () => void load("editor").catch(() => {});
  }

  get text(): string {
    return this.current;
  }

  set text(text: string) {
    if (text === this.current) return;
    if (this.editor) this.editor.setText(text);
    else {
      this.plain.textContent = text;
      this.edited(text);
      void this.startEditor();
    }
  }

  /** What a screen reader calls the editor. */
  set label(label: string) {
    this.editorLabel = label;
    this.editor?.setLabel(label);
  }

  focus(): void {
    if (this.editor) this.editor.focus();
    else this.plain.focus({ preventScroll: true });
  }

  private edited(text: string): void {
    this.current = text;
    this.onEdit();
  }

  private async startEditor(): Promise<void> {
    const { createEditor } = await load("editor");
    if (this.editor) return;
    const focused = document.activeElement === this.plain;
    this.editor = createEditor(this.current, this.editorLabel, (text) => this.edited(text));
    this.plain.replaceWith(this.editor.element);
    if (focused) this.editor.focus(this.clicked);
  }
}
