/** Plain values as controls: a range is a slider, a list a drop-down, a boolean a tick box. */
import type { Control } from "../host/front-end";
import {
  checkFields,
  checkNonEmpty,
  checkNumber,
  optionalNumber,
  reject,
  type Range,
} from "../model/checks";
import { labelOf } from "../rows/labels";

export interface Labelled {
  /** What the reader sees. Default: the words for a field of the library, or else the control's name. */
  label?: string;
}

export interface SliderRange extends Labelled {
  /** The slider's left end. */
  from: number;
  /** The slider's right end. */
  to: number;
  /** Default: 1 between whole numbers at least 2 apart, or else a hundredth of the range. */
  step?: number;
  /** Where the slider starts. It is stretched to reach a value beyond its ends. Default: `from`. */
  value?: number;
}

export interface DropDown extends Labelled {
  /** The entries to choose from. */
  options: readonly unknown[];
  /** The entry that is chosen at the start. Default: the first. */
  value?: unknown;
}

export interface TickBox extends Labelled {
  /** Whether the box is ticked at the start. */
  value: boolean;
}

/** A bare list is a drop-down, and a bare boolean a tick box. */
export type ControlInput = SliderRange | DropDown | TickBox | readonly unknown[] | boolean;

const finite: Range = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE, allowed: "a finite number" };

export function toControl(name: string, given: ControlInput): Control {
  const input = inFull(name, given);
  const { label = labelOf(name, []) } = input;
  if (typeof label !== "string" || label.trim() === "") reject(`${name}.label`, "text", label);
  if ("options" in input) return dropDown(name, label, input);
  if (typeof input.value !== "boolean" || "from" in input)
    return slider(name, label, input as SliderRange);
  checkFields(name, input, ["value", "label"]);
  return { name, label, kind: "tick", value: input.value };
}

function inFull(name: string, input: ControlInput): SliderRange | DropDown | TickBox {
  if (typeof input === "boolean") return { value: input };
  if (Array.isArray(input)) return { options: checkNonEmpty(name, input) };
  if (typeof input === "object" && input !== null) return input as SliderRange | DropDown | TickBox;
  return reject(name, "a range { from, to, step, value }, a list, or true or false", input);
}

function dropDown(name: string, label: string, input: DropDown): Control {
  checkFields(name, input, ["options", "value", "label"]);
  const entries = checkNonEmpty(`${name}.options`, input.options);
  const value = input.value === undefined ? 0 : entries.indexOf(input.value);
  if (value < 0) reject(`${name}.value`, "one of its options", input.value);
  return { name, label, kind: "list", labels: labelsOf(entries), value };
}

function slider(name: string, label: string, range: SliderRange): Control {
  checkFields(name, range, ["from", "to", "step", "value", "label"]);
  const left = checkNumber(`${name}.from`, range.from, finite);
  const right = checkNumber(`${name}.to`, range.to, finite);
  if (right <= left) reject(`${name}.to`, `above ${left}`, right);
  // The value often comes from the reader's scenario, which the author of the range did not know.
  const value = optionalNumber(`${name}.value`, range.value, finite, left);
  const from = Math.min(left, value);
  const to = Math.max(right, value);
  const span = tidy(to - from);
  const isCount = span >= 2 && [from, to, value].every(Number.isInteger);
  const steps = { min: Number.MIN_VALUE, max: span, allowed: `above 0 and at most ${span}` };
  const step = optionalNumber(`${name}.step`, range.step, steps, isCount ? 1 : tidy(span / 100));
  return { name, label, kind: "slider", from, to, step, value };
}

/** What the reader's function gets for a control at `position`. */
export function valueAt(input: ControlInput, position: number | boolean): unknown {
  if (typeof position === "boolean") return position;
  const entries = Array.isArray(input) ? input : (input as Partial<DropDown>).options;
  return entries ? entries[position] : position;
}

/** Such as "Total distance (m) = 10, Fading = none". */
export function describePositions(
  controls: readonly Control[],
  positions: ReadonlyMap<string, number | boolean>,
): string {
  const parts = controls.map((control) => {
    const at = positions.get(control.name);
    if (control.kind === "tick") return `${control.label} = ${at ? "yes" : "no"}`;
    return `${control.label} = ${control.kind === "list" ? control.labels[Number(at)] : at}`;
  });
  return parts.join(", ");
}

/** Three steps of 0.1 make 0.3, not 0.30000000000000004. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14));
}

/** A drop-down tells its entries apart by their labels, so equal ones are numbered. */
function labelsOf(entries: readonly unknown[]): string[] {
  const labels = entries.map((entry) => {
    if (typeof entry === "function") return entry.name || "function";
    return typeof entry === "object" ? JSON.stringify(entry) : String(entry);
  });
  const distinct = new Set(labels).size === labels.length;
  return distinct ? labels : labels.map((label, i) => `${i + 1}. ${label}`);
}
