/**
 * Runs cells as if they were one strict script, for our kernel and for the live edition. A later
 * cell may declare a name again, and all code then sees the new one.
 */
import { pollStop } from "../../model/stopping";
import { SCOPE, Stopped, withHint, withoutScope } from "../../notebook/errors";
import { compileCell, HELPERS, type CompiledCell, type Import } from "./compile";
import { cureForBadCall } from "./habits/bad-calls";
import { cureForEmptyVariable, NO_VALUE_HINT } from "./habits/empty-variables";
import { Review } from "./habits/review";
import { warningAbout, type Suspect } from "./habits/suspects";
import { ImportedModule, type Require } from "./imports";
import { lineOf, parseCell, type ParsedCell } from "./parse";
import { SharedScope } from "./scope";
import type { CellPlace } from "./stale/order";
import { ValueRecord } from "./stale/record";

export interface CellRunner {
  /**
   * Runs a cell, which messages call by its `count`, and gives the value of its last expression.
   * Its warnings go to `console.error`.
   */
  (source: string, count: number, place?: CellPlace): Promise<unknown>;
  /** Looks a cell over, without running it. Throws its syntax error, if it has one. */
  review(source: string): Review;
  /** Takes in that the cell with this id was refused before it came here, as for a type error. */
  noteRefusal(id: string | undefined, count: number): void;
  /** Gives a function that lists, at any later time, the warnings of the statement now running. */
  watchStatement(): () => string[];
}

interface Prepared {
  cell: ParsedCell;
  suspects: Suspect[];
  compiled: CompiledCell;
}

/**
 * A fresh scope for cells. A cell starts at once, and runs until its first `await`.
 * `stops` counts the presses of Stop: code that was waiting during one does not go on.
 * Loops skip the call of `pollStop` while the one entry of `mayStop` is 0.
 */
export function createCellRunner(
  load: Require,
  stops = (): number => 0,
  mayStop: Int32Array = Int32Array.of(1),
): CellRunner {
  const scope = new SharedScope();
  scope.binding("require").provide(load);
  const record = new ValueRecord(scope);
  const modules = new Map<string, ImportedModule>();

  function bindImports(imports: Import[]): void {
    for (const module of modules.values()) module.forget();
    for (const { from, names } of imports) {
      const module = modules.get(from) ?? new ImportedModule(from, load);
      modules.set(from, module);
      module.load();
      // A name that the module lacks is skipped, since it may be a type.
      for (const { local, exported } of names.filter((name) => module.has(name.exported))) {
        scope.binding(local).import(module, exported);
        record.forget(local);
      }
    }
  }

  function review(source: string): Review {
    return new Review(parseCell(source), scope, load);
  }

  /** Throws for a syntax error, or an import that fails. */
  function prepare(source: string): Prepared {
    const reviewed = review(source);
    const { cell, suspects } = reviewed;
    const compiled = compileCell(cell, suspects, scope);
    bindImports(compiled.imports);
    for (const name of compiled.names) {
      const binding = scope.binding(name);
      if (!binding.kind) binding.hintIfMissing = () => reviewed.cureForMissing(name);
    }
    return { cell, suspects, compiled };
  }

  async function runCell(source: string, count: number, place: CellPlace = {}): Promise<unknown> {
    let prepared: Prepared;
    try {
      prepared = prepare(source);
    } catch (error) {
      record.noteRefusal(place.id, count);
      throw error;
    }
    const { cell, suspects, compiled } = prepared;
    warn(suspects.filter(({ onlyIf }) => !onlyIf).map(warningAbout));

    const run = record.beginCell(source, count, compiled.statements, place);
    const helpers = {
      ...stopHelpers(stops, mayStop),
      [HELPERS.load]: async (name: string) => load(name),
      [HELPERS.checkSuspect]: checkerOf(suspects),
      [HELPERS.begin]: (index: number) =>
        warn(record.beginStatement(run, compiled.statements[index])),
    };
    try {
      const value = await evaluate(compiled, count, helpers, scope);
      record.endCell(run, "done");
      return value;
    } catch (error) {
      record.endCell(run, "failed");
      throw withCure(error, cell);
    }
  }

  return Object.assign(runCell, {
    review,
    noteRefusal: (id: string | undefined, count: number) => record.noteRefusal(id, count),
    watchStatement: () => record.watchStatement(),
  });
}

function warn(warnings: string[]): void {
  for (const warning of warnings) console.error(warning);
}

/** Passes a suspect's value on, and warns if it is a wrong one, though once for each line. */
function checkerOf(suspects: Suspect[]): (index: number, value: unknown) => unknown {
  const warnedLines = new Set<number>();
  return (index, value) => {
    const suspect = suspects[index];
    if (suspect.onlyIf!(value) && !warnedLines.has(lineOf(suspect.node))) {
      warnedLines.add(lineOf(suspect.node));
      warn([warningAbout(suspect)]);
    }
    return value;
  };
}

/** Where no types are checked, a bad call or assignment is found only as it fails. */
function withCure(error: unknown, cell: ParsedCell): unknown {
  if (!(error instanceof TypeError)) return error;
  const cure = cureForMessage(withoutScope(error.message), cell);
  return cure ? withHint(error, cure) : error;
}

function cureForMessage(message: string, cell: ParsedCell): string | undefined {
  const unset = /^Cannot set properties of undefined \(setting '(.*)'\)/.exec(message)?.[1];
  if (unset) return cureForEmptyVariable(cell, unset) ?? NO_VALUE_HINT;
  if (message.startsWith("Cannot read properties of undefined")) return NO_VALUE_HINT;
  return cureForBadCall(cell, (callee) => message.startsWith(`${callee} is not a function`));
}

function stopHelpers(stops: () => number, mayStop: Int32Array): Record<string, unknown> {
  return {
    [HELPERS.mayStop]: mayStop,
    [HELPERS.goOn]: goOn,
    [HELPERS.pollStop]: pollStop,
    [HELPERS.beforeAwait](): number {
      const before = stops();
      // A press just before the `await` is in that count already, so `afterAwait` would miss it.
      pollStop();
      return before;
    },
    [HELPERS.afterAwait](stopsBefore: number, value: unknown): unknown {
      if (stops() !== stopsBefore) throw new Stopped();
      return value;
    },
  };
}

function goOn(): void {}

/** Called by another name, `eval` sees only the globals. */
const globalEval = eval;

function evaluate(
  { body, names }: CompiledCell,
  count: number,
  helpers: Record<string, unknown>,
  scope: SharedScope,
): Promise<unknown> {
  const given = { ...helpers };
  for (const name of names) given[SCOPE + name] = scope.binding(name);
  const code = `(async function (${Object.keys(given).join()}) { "use strict"; ${body}\n})`;
  const cell = globalEval(`${code}\n//# sourceURL=cell-${count}`);
  return cell(...Object.values(given));
}
