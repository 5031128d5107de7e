import { InputError } from "../model/checks";
import type { CellGrid } from "./grid";
import type { ReadOptions } from "./options";
import { toldBy, type Told } from "./roles";

/** Stands in advice for the power that was sent, which only the user knows. */
export const SENT_POWER = "DBM";

export type Advised = Omit<ReadOptions, "txPowerDbm"> & { txPowerDbm?: number | typeof SENT_POWER };

/** How a message names an option, or some options with their values. */
export type Wording = (options: keyof ReadOptions | Advised) => string;

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).map(([field, inner]) => {
    const isOpen = field === "txPowerDbm" && inner === SENT_POWER;
    return `${field.includes("-") ? `"${field}"` : field}: ${isOpen ? inner : literal(inner)}`;
  });
  return `{ ${fields.join(", ")} }`;
}

/** As a cell or a script writes them: `{ values: "gain-db" }`. */
const asCode: Wording = (options) =>
  typeof options === "string" ? `the option ${options}` : literal(options);

/** Where other readings of a file may be found. */
export interface Leads {
  grid?: CellGrid;
  /** Each picks a part of the file, such as a sheet, or a way to split its lines. */
  parts?: ReadOptions[];
}

/** The file may be sound, but the reader would have to guess. advice/ says what would settle it. */
export class Unclear extends InputError {
  constructor(
    message: string,
    readonly leads: Leads,
  ) {
    super(message);
  }
}

/** The input's name, what its owner said about it, and how to answer them. */
export class Source {
  readonly name: string;
  readonly told: Told;

  constructor(
    readonly options: ReadOptions,
    readonly say = asCode,
  ) {
    this.name = options.name ?? "input";
    this.told = toldBy(options);
  }

  /** For what is worth knowing but is no error. */
  note(message: string): void {
    this.options.onNote?.(`${this.name}: ${message}`);
  }

  /** `place` is a line's number, or words such as "row 3 of H". */
  fail(place: number | string | undefined, cause: string): never {
    throw new InputError(this.located(place, cause));
  }

  /** The one way to stop where options would help. `cause` gives no advice of its own. */
  unclear(place: number | string | undefined, cause: string, leads: Leads = {}): never {
    throw new Unclear(this.located(place, cause), leads);
  }

  private located(place: number | string | undefined, cause: string): string {
    const where = typeof place === "number" ? `line ${place}` : place;
    return `${this.name}${where === undefined ? "" : `, ${where}`}: ${cause}`;
  }

  /** For a fault of the whole file. */
  refuse(cause: string): never {
    return this.fail(undefined, cause);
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

/** "line 3", "lines 3, 4" or "9 lines (3, 4, 5, …, 20)". */
export function some(noun: string, items: readonly (string | number)[]): string {
  if (items.length > 5) return `${items.length} ${noun}s (${listed(items, 5)})`;
  return `${noun}${items.length > 1 ? "s" : ""} ${listed(items)}`;
}
