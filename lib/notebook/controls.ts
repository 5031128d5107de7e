/** Plain values as controls: a range is a slider, a list a drop-down, a boolean a tick box. */
import type { Control } from "../host/front-end";
import {
  between,
  checkFields,
  checkNonEmpty,
  checkNumber,
  optionalNumber,
  reject,
  type Range,
} from "../model/checks";

export interface SliderRange {
  from: number;
  to: number;
  /** Default: 1 between whole numbers at least 2 apart, or else a hundredth of the range. */
  step?: number;
  /** Where the slider starts. Default: `from`. */
  value?: number;
}

/** A list starts at its first entry. */
export type ControlInput = SliderRange | readonly unknown[] | boolean;

const finite: Range = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE, allowed: "a finite number" };

export function toControl(name: string, input: ControlInput): Control {
  if (typeof input === "boolean") return { name, kind: "tick", value: input };
  if (Array.isArray(input)) {
    return { name, kind: "list", labels: labelsOf(checkNonEmpty(name, input)), value: 0 };
  }
  if (typeof input !== "object" || input === null) {
    reject(name, "a range { from, to, step, value }, a list, or true or false", input);
  }
  checkFields(name, input, ["from", "to", "step", "value"]);
  const range = input as SliderRange;
  const from = checkNumber(`${name}.from`, range.from, finite);
  const to = checkNumber(`${name}.to`, range.to, finite);
  if (to <= from) reject(`${name}.to`, `above ${from}`, to);
  const value = optionalNumber(`${name}.value`, range.value, between(from, to), from);
  const span = tidy(to - from);
  const isCount = span >= 2 && [from, to, value].every(Number.isInteger);
  const steps = { min: Number.MIN_VALUE, max: span, allowed: `above 0 and at most ${span}` };
  const step = optionalNumber(`${name}.step`, range.step, steps, isCount ? 1 : tidy(span / 100));
  return { name, kind: "slider", from, to, step, value };
}

/** What the reader's function gets for a control at `position`. */
export function valueAt(input: ControlInput, position: number | boolean): unknown {
  if (typeof position === "boolean") return position;
  return Array.isArray(input) ? input[position] : position;
}

/** Such as "relays = 2, fading = none". */
export function describePositions(
  controls: readonly Control[],
  positions: ReadonlyMap<string, number | boolean>,
): string {
  const parts = controls.map((control) => {
    const at = positions.get(control.name);
    return `${control.name} = ${control.kind === "list" ? control.labels[Number(at)] : at}`;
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
