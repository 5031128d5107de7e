/** Compares what statements found in their variables with what a run from the top would give them. */
import type { Cell } from "./order";
import {
  digestFor,
  versionAbove,
  type Input,
  type Ledger,
  type Run,
  type Version,
} from "./versions";

/** A statement found one version of a variable, where another is due. */
export interface Mismatch {
  /** The statement's cell. */
  usedIn: Cell;
  found: Version;
  /** Undefined if no cell sets the variable any longer. */
  due: Version | undefined;
}

/** A variable that the running cell uses, and that is out of date. */
export interface Staleness {
  name: string;
  running: Cell;
  mismatch: Mismatch;
  cellsToRun: Cell[];
}

/** Those of a running statement's inputs that are out of date. */
export function stalenessOf(ledger: Ledger, run: Run, inputs: Input[]): Staleness[] {
  const check = new Check(ledger, run);
  const toBeUpdated = inputs.filter(({ use }) => use.how === "updates");
  return inputs.flatMap((input) => {
    const mismatch = check.mismatchOfRunningInput(input);
    if (!mismatch) return [];
    const cellsToRun = check.cellsToRun(input, mismatch, toBeUpdated);
    return { name: input.use.name, running: run.cell, mismatch, cellsToRun };
  });
}

/**
 * Who used an input: the statement that made a version, or the running statement. `name` is that
 * version's variable, and the running statement has made none yet.
 */
type Consumer = Pick<Version, "cell" | "runBegan"> & { name?: string };

/** One look at the ledger, on behalf of the running cell. */
class Check {
  private readonly mismatches = new Map<Version, Mismatch | undefined>();
  private readonly running: Consumer;

  constructor(
    private readonly ledger: Ledger,
    { cell, began }: Run,
  ) {
    this.running = { cell, runBegan: began };
  }

  /** Why an input of the running cell is out of date, if it is. */
  mismatchOfRunningInput(input: Input): Mismatch | undefined {
    const { order } = this.ledger;
    const { cell } = this.running;
    const { found } = input;
    const above = versionAbove(order, cell, found);
    // Two cells that each have their own `rows`, rather than one that replaces the other's.
    const isNameReused =
      found.how === "declares" &&
      above?.isReadByLaterRuns &&
      order.below(cell).includes(found.cell);
    if (isNameReused && above.digest !== found.digest) return { usedIn: cell, found, due: above };
    return this.mismatchOfInput(input, this.running);
  }

  /**
   * The cells to run, from the top, so that an input of the running cell is up to date. That cell is
   * about to change the inputs `toBeUpdated`, so their values have to be made again.
   */
  cellsToRun(input: Input, mismatch: Mismatch, toBeUpdated: Input[]): Cell[] {
    const toRenew = new Set<Version>();
    const renew = (version: Version | undefined): void => {
      if (!version || toRenew.has(version)) return;
      const isStillHeld =
        !version.hasOutlivedFailure &&
        this.ledger.current.get(version.name)?.digest === version.digest &&
        !toBeUpdated.some(({ use }) => use.name === version.name);
      if (isStillHeld && !this.mismatchAmongInputsOf(version)) return;
      toRenew.add(version);
      for (const own of version.inputs) renew(this.dueFor(own, version));
    };
    // As a rule the loop below renews this too. For a reused name, only the mismatch knows it.
    if (mismatch.usedIn === this.running.cell) renew(mismatch.due);
    for (const own of [input, ...toBeUpdated]) renew(this.dueFor(own, this.running));

    const cells = new Set([...toRenew].map(({ cell }) => cell));
    cells.delete(this.running.cell);
    return this.ledger.order.sorted(cells);
  }

  private mismatchOfInput(input: Input, consumer: Consumer): Mismatch | undefined {
    const { use, found } = input;
    const due = this.dueFor(input, consumer);
    if (!due || due.hasOutlivedFailure) return { usedIn: consumer.cell, found, due };
    // After `const p = { s }`, a change within `s` reaches `p` too. It shows as a change of both.
    const hasFollowed =
      use.how === "holds" && due.changedTogether.some((name) => name === consumer.name);
    if (hasFollowed) return this.mismatchAmongInputsOf(found);
    const isEqual = digestFor(use, due) === digestFor(use, found);
    return isEqual ? this.mismatchAmongInputsOf(due) : { usedIn: consumer.cell, found, due };
  }

  private mismatchAmongInputsOf(version: Version): Mismatch | undefined {
    if (this.mismatches.has(version)) return this.mismatches.get(version);
    // Entered before its inputs are looked at, since they may lead back to it.
    this.mismatches.set(version, undefined);
    const mismatch = version.inputs
      .map((input) => this.mismatchOfInput(input, version))
      .find(Boolean);
    this.mismatches.set(version, mismatch);
    return mismatch;
  }

  /** The version that an input ought to be. */
  private dueFor(input: Input, consumer: Consumer): Version | undefined {
    const { found } = input;
    const { order } = this.ledger;
    const isOfSameRun = found.runBegan === consumer.runBegan;
    const above = isOfSameRun ? found : versionAbove(order, consumer.cell, found);
    // A function may use a variable that only a cell further down declares.
    let due = above ?? found.cell.outputs.get(found.name);
    // Where that cell no longer sets it, even a cell that is only guessed to be above counts.
    due ??= order
      .above(consumer.cell)
      .flatMap(({ outputs }) => outputs.get(found.name) ?? [])
      .at(-1);

    for (const change of this.unplacedChangesBelow(consumer.cell, found.name)) {
      const isNewerThanDue = change.time > (due?.time ?? 0);
      if (isNewerThanDue && this.isMeantFor(input, change)) due = change;
    }
    return due;
  }

  /**
   * What unplaced cells have made of a variable. Such a cell, as `scenario.relays = 3`, was only
   * ever run by itself. A change made in it is meant for the cells that are run after it.
   */
  private unplacedChangesBelow(cell: Cell, name: string): Version[] {
    const unplaced = this.ledger.order.below(cell).filter(({ isPlaced }) => !isPlaced);
    return unplaced.flatMap(({ outputs }) => outputs.get(name) ?? []);
  }

  /** Whether an input ought to have this change of an unplaced cell. */
  private isMeantFor({ found, usedAt }: Input, change: Version): boolean {
    const hasUsedThatCell = change.cell === found.cell;
    if (hasUsedThatCell) return true;
    // A counter goes up with every run, and that puts nothing out of date.
    if (change.how === "counts") return false;
    const isBelowRunningCell = this.ledger.order.below(this.running.cell).includes(change.cell);
    return isBelowRunningCell && change.time > usedAt;
  }
}
