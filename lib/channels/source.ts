import { InputError } from "../model/checks";
import type { ReadOptions } from "./options";

/** The input's name, what its owner said about it, and how to answer them. */
export class Source {
  readonly name: string;

  constructor(readonly options: ReadOptions) {
    this.name = options.name ?? "input";
  }

  /** For what is worth knowing but is no error. */
  note(message: string): void {
    this.options.onNote?.(`${this.name}: ${message}`);
  }

  /** `place` is a line's number, or words such as "row 3 of H". */
  fail(place: number | string | undefined, cause: string): never {
    const where = typeof place === "number" ? `line ${place}` : place;
    throw new InputError(`${this.name}${where === undefined ? "" : `, ${where}`}: ${cause}`);
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Items for a message, with the middle of a long list left out. */
export function listed(items: readonly (string | number)[], most = 8): string {
  const shown = items.length > most ? [...items.slice(0, most - 2), "…", items.at(-1)] : items;
  return shown.join(", ");
}
