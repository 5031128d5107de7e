/**
 * The meaning of cells, for our kernel and for the live edition: what their statements mean in one
 * strict script, except that a later cell may declare a name again, and all code then sees that one.
 */
import { pollStop } from "../../model/stopping";
import { SCOPE, Stopped } from "../../notebook/errors";
import { compileCell, HELP, type Import } from "./compile";
import { SharedScope } from "./scope";
import { SHARED } from "./variables";

export type Require = (name: string) => unknown;

/** Runs a cell, which errors call by its `count`, and gives the value of its last expression. */
export type CellRunner = (source: string, count: number) => Promise<unknown>;

/**
 * A fresh scope for cells. A cell starts at once, and runs until its first `await`.
 * `stops` counts the presses of Stop: code that was waiting during one does not go on.
 */
export function createCellRunner(load: Require, stops = (): number => 0): CellRunner {
  const scope = new SharedScope();
  scope.mention(["require"]);
  scope.let.require = load;
  const help = {
    load: async (name: string) => load(name),
    pollStop,
    stops(): number {
      const before = stops();
      // A press just before the `await` is in that count already, so `resume` would miss it.
      pollStop();
      return before;
    },
    resume(stopsBefore: number, value: unknown): unknown {
      if (stops() !== stopsBefore) throw new Stopped();
      return value;
    },
  };

  return async (source, count) => {
    const { body, imports, names } = compileCell(source);
    const wrapped = `(async function (${SCOPE}, ${SHARED}, ${HELP}) { "use strict"; ${body}\n})`;
    const cell = (0, eval)(`${wrapped}\n//# sourceURL=cell-${count}`);
    scope.mention(names);
    for (const item of imports) declareImports(item, load(item.from), scope);
    return cell(scope.variables, scope, help);
  };
}

function declareImports({ names }: Import, loaded: unknown, scope: SharedScope): void {
  const exported = Object(loaded) as Record<string, unknown>;
  for (const [local, name] of names) {
    if (name === "*") scope.const[local] = loaded;
    else if (name === "default") scope.const[local] = exported.default ?? loaded;
    // What is not there may be a type.
    else if (name in exported) scope.const[local] = exported[name];
  }
}
