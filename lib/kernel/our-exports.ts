/** The names that a cell can import from us, types included. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Executor } from "tslab/dist/executor";
import { importLine } from "./cells/habits/hints";
import { OUR_MODULES, type ModuleByName } from "./cells/habits/unknown-names";
import { ts } from "./compiler";

let known: ModuleByName | undefined;

export function ourExports(): ModuleByName {
  known ??= new Map(OUR_MODULES.flatMap((module) => namesIn(module).map((name) => [name, module])));
  return known;
}

/** Read from the module's declarations, which is far quicker than to load or check it. */
function namesIn(module: string): string[] {
  const path = join(__dirname, module.replace("ts-swipt", ".."), "index.d.ts");
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
  return file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) =>
      exportClause && ts.isNamedExports(exportClause) ? [...exportClause.elements] : [],
    )
    .map(({ name }) => name.text);
}

/** The line that imports `name`, or nothing if it is not ours. */
export function importOf(name: string): string {
  const module = ourExports().get(name);
  return module ? importLine([name], module) : "";
}

/** Tab: what tslab offers, and then our exports that fit, even if no cell has imported them. */
export function completeAt(
  executor: Executor,
  source: string,
  cursor: number,
): { start: number; end: number; candidates: string[] } {
  const { start, end, candidates, original } = executor.complete(source, cursor);
  const typed = source.slice(start, end).toLowerCase();
  const takesAnyName = typed !== "" && original && !original.isMemberCompletion;
  const fits = (name: string): boolean => name.toLowerCase().startsWith(typed);
  const ours = takesAnyName ? [...ourExports().keys()].filter(fits) : [];
  return {
    start,
    end,
    candidates: [...new Set([...candidates.filter(fits), ...ours, ...candidates])],
  };
}
