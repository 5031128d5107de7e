/**
 * Remembers what each top-level variable was computed from, and warns a cell that uses one which is
 * out of date. It works between a cell's top-level statements, so loops and calls cost nothing more.
 */
import type { SharedScope } from "../scope";
import { stalenessOf } from "./check";
import { stepOf } from "./inputs";
import { CellOrder, type CellPlace } from "./order";
import { noteOutputs, type Outcome } from "./outputs";
import type { Statement } from "./statements";
import { tick, type Ledger, type Run, type Step } from "./versions";
import { Warner } from "./wording";

export class ValueRecord {
  private readonly ledger: Ledger = { order: new CellOrder(), current: new Map(), clock: 0 };
  /** The cell and the statement that are running. */
  private run: Run | undefined;
  private step: Step | undefined;
  /** What the running cell has been told. */
  private warner = new Warner(this.ledger.order);

  constructor(private readonly scope: SharedScope) {}

  beginCell(source: string, count: number, statements: Statement[], place: CellPlace): Run {
    // Stop can break a cell off before it reports its end.
    if (this.run) this.endCell(this.run, "failed");
    const uses = statements.flatMap((statement) => statement.uses);
    const declared = uses.filter(({ how }) => how === "declares").map(({ name }) => name);
    const cell = this.ledger.order.enter(source, declared, place);
    this.run = { cell, began: tick(this.ledger), statements, earlierOutputs: cell.outputs };
    this.warner = new Warner(this.ledger.order);
    cell.count = count;
    cell.outputs = new Map();
    return this.run;
  }

  /** Also ends the statement before it. Gives the warnings about the variables that it uses. */
  beginStatement(run: Run, statement: Statement): string[] {
    if (run !== this.run) return [];
    this.endStatement("done");
    this.step = stepOf(this.ledger, run, statement);

    // What this run has computed is as good as the inputs that were checked before.
    const fromOutside = this.step.inputs.filter(({ found }) => found.runBegan !== run.began);
    const warnings = this.warner.newWarnings(stalenessOf(this.ledger, run, fromOutside));
    for (const { found } of fromOutside) {
      found.isReadByLaterRuns = true;
      run.cell.suppliers.add(found.cell);
    }
    return warnings;
  }

  endCell(run: Run, outcome: Outcome): void {
    if (run !== this.run) return;
    this.endStatement(outcome);
    // The variables that a failed run did not reach keep their values.
    if (outcome === "failed") {
      for (const version of run.earlierOutputs.values()) {
        const isStillInCell = run.statements.some(({ text }) => text === version.statementText);
        version.hasOutlivedFailure = !isStillInCell;
      }
      run.cell.outputs = new Map([...run.earlierOutputs, ...run.cell.outputs]);
    }
    this.run = undefined;
  }

  /** For a cell with an error in its text, of which nothing has run. */
  noteRefusal(id: string | undefined, count: number): void {
    const cell = id === undefined ? undefined : this.ledger.order.withId(id);
    if (!cell) return;
    cell.count = count;
    for (const version of cell.outputs.values()) version.hasOutlivedFailure = true;
  }

  /** For controls, which call the functions of the running statement long after it has ended. */
  watchStatement(): () => string[] {
    if (!this.step) return () => [];
    const { run, statement } = this.step;
    return () => {
      const { inputs } = stepOf(this.ledger, run, statement);
      return new Warner(this.ledger.order).newWarnings(stalenessOf(this.ledger, run, inputs));
    };
  }

  /** An imported name has no history: it follows its module. */
  forget(name: string): void {
    this.ledger.current.delete(name);
  }

  private endStatement(outcome: Outcome): void {
    const { step } = this;
    this.step = undefined;
    if (step) noteOutputs(this.ledger, this.scope, step, outcome);
  }
}
