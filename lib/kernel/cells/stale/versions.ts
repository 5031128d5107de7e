/** What is remembered of each value: where it was set, and from what. Never the value itself. */
import type { Fingerprint } from "./fingerprint";
import type { Cell, CellOrder } from "./order";
import type { Statement, Use } from "./statements";

export interface Ledger {
  order: CellOrder;
  /** The version that each variable holds now. */
  current: Map<string, Version>;
  /** It ticks whenever a cell begins or a version is made. */
  clock: number;
}

/** A variable as one statement left it. */
export interface Version {
  name: string;
  cell: Cell;
  /** When the run of its cell began, which tells that run from the cell's others. */
  runBegan: number;
  time: number;
  statementText: string;
  how: Use["how"];
  fingerprint: Fingerprint;
  /** Equal for versions that are interchangeable. */
  digest: string;
  inputs: Input[];
  /** What the functions within the value do, whenever they are called. */
  usesOfFunctions: Use[];
  /** If its statement changed something within objects: all variables that hold one, itself too. */
  changedTogether: string[];
  /** Once a later run has read it, a declaration of the name further down is a second variable, and no replacement. */
  isReadByLaterRuns: boolean;
  /** The last run of its cell failed, and was either refused whole or no longer had its statement. */
  hasOutlivedFailure: boolean;
}

/** A variable that a statement used. */
export interface Input {
  use: Use;
  /**
   * The version that it found there. For a counter, or a statement that builds on its own result,
   * it is the version that the cells above give; see `asIfRunOnce`.
   */
  found: Version;
  /** The time at which the statement began. */
  usedAt: number;
}

/** One run of a cell. */
export interface Run {
  cell: Cell;
  began: number;
  statements: Statement[];
  /** What the cell's run before this one left. */
  earlierOutputs: Map<string, Version>;
}

/** One run of a top-level statement. */
export interface Step {
  run: Run;
  statement: Statement;
  /** Its own, and those of the functions that it may call. */
  uses: Use[];
  inputs: Input[];
}

/** Moves the clock on, and gives its new time. */
export function tick(ledger: Ledger): number {
  ledger.clock++;
  return ledger.clock;
}

/** The part of a version that matters to one use of it. */
export function digestFor({ field }: Use, { fingerprint, digest }: Version): string {
  if (field === undefined) return digest;
  return fingerprint.fields.get(field) ?? digest;
}

/**
 * The version of `found`'s variable that the cells above `cell` leave. A cell that is only guessed to
 * be above does not count if its version is older than `found`.
 */
export function versionAbove(order: CellOrder, cell: Cell, found: Version): Version | undefined {
  for (const upper of order.above(cell).reverse()) {
    const version = upper.outputs.get(found.name);
    if (!version) continue;
    const isSurelyAbove = (upper.isPlaced && cell.isPlaced) || cell.suppliers.has(upper);
    if (isSurelyAbove || version.time >= found.time) return version;
  }
  return undefined;
}
