import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { indentStyle } from "../shared/indent";

export interface Editor {
  element: HTMLElement;
  setText(text: string): void;
  setLabel(label: string): void;
  /** Puts the cursor at a point of the window, if one is given. */
  focus(point?: { x: number; y: number }): void;
}

const hangingIndents = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const lines = Array.from({ length: doc.lines }, (_, i) => doc.line(i + 1));
  return Decoration.set(
    lines.map(({ text, from }) =>
      Decoration.line({ class: "line", attributes: { style: indentStyle(text) } }).range(from),
    ),
  );
});

/** Tab is left to the browser, so the keyboard can always leave a cell. */
export function createEditor(doc: string, label: string, onEdit: (text: string) => void): Editor {
  let currentLabel = label;
  const view = new EditorView({
    doc,
    extensions: [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      typescriptLanguage,
      syntaxHighlighting(classHighlighter),
      indentOnInput(),
      bracketMatching(),
      EditorView.lineWrapping,
      hangingIndents,
      EditorView.contentAttributes.of(() => ({ "aria-label": currentLabel })),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) onEdit(state.doc.toString());
      }),
    ],
  });
  return {
    element: view.dom,
    setText: (insert) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
    setLabel(newLabel) {
      currentLabel = newLabel;
      view.dispatch();
    },
    focus(point) {
      if (point) view.dispatch({ selection: { anchor: view.posAtCoords(point, false) } });
      view.focus();
    },
  };
}
