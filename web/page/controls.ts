import type { Control } from "../../lib/host/front-end";
import type { Moved } from "../shared/messages";
import { element } from "./dom";
import { load } from "./parts";

/** The controls of one `interact`. They can be moved before any code has run. */
export class Panel {
  readonly element = element("form", { className: "controls", autocomplete: "off" });
  /** The name under which the worker listens. */
  id?: string;
  /** Every control that has left its first value. */
  moved: Moved = {};
  /** Whether a move is yet to be sent. */
  waiting = false;

  constructor(
    readonly controls: Control[],
    private readonly onMove: (panel: Panel) => void,
  ) {
    this.element.onsubmit = (event) => event.preventDefault();
    // The worker's code is then there by the first move.
    this.element.onpointerenter = () => void load("worker").catch(() => {});
    this.element.append(...controls.map((control) => this.row(control)));
  }

  /** The cell has run again: back to the first values, unless it ran for a move. */
  rebind(id?: string): void {
    this.id = id;
    if (this.waiting) return;
    this.moved = {};
    this.element.reset();
  }

  private row(control: Control): HTMLElement {
    const { name, label = name } = control;
    const readout = element("output", { ariaHidden: "true" });
    const move = (value: number | boolean): void => {
      this.moved[name] = value;
      this.onMove(this);
    };
    let input: HTMLElement;
    if (control.kind === "list") {
      const options = control.labels.map((entry, i) =>
        element("option", { defaultSelected: i === control.value }, entry),
      );
      const list = element("select", { onchange: () => move(list.selectedIndex) }, ...options);
      input = list;
    } else if (control.kind === "tick") {
      const box = element("input", { type: "checkbox", defaultChecked: control.value });
      box.onchange = () => move(box.checked);
      input = box;
    } else {
      const slider = element("input", {
        type: "range",
        min: String(control.from),
        max: String(control.to),
        step: String(control.step),
        defaultValue: String(control.value),
      });
      readout.defaultValue = slider.defaultValue;
      slider.oninput = () => {
        readout.value = slider.value;
        move(slider.valueAsNumber);
      };
      input = slider;
    }
    input.ariaLabel = label;
    return element("label", {}, element("span", {}, label), input, readout);
  }
}
