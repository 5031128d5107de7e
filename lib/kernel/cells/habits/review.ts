/** All that can be said about a cell's habits before it runs, given what earlier cells declared. */
import type { Require } from "../imports";
import { isFunction } from "../node-kinds";
import type { ParsedCell } from "../parse";
import type { SharedScope } from "../scope";
import { hint } from "./hints";
import { suspectsIn, type Suspect } from "./suspects";
import {
  DECLARE_HINT,
  explainNames,
  OUR_MODULES,
  type ModuleByName,
  type UnknownName,
} from "./unknown-names";

export class Review {
  readonly suspects: Suspect[];

  constructor(
    readonly cell: ParsedCell,
    private readonly scope: SharedScope,
    private readonly load: Require,
  ) {
    this.suspects = suspectsIn(cell, {
      isImported: (name) => this.kindOf(name) === "import",
      mayHoldFunction: (name) => this.mayHoldFunction(name),
    });
  }

  /** The names that neither this cell nor an earlier one declares. */
  unknownNames(): UnknownName[] {
    return this.explain((name) => !this.kindOf(name) && !(name in globalThis));
  }

  /** For a name that turned out to be missing, even though the cell may declare or import it. */
  cureForMissing(missing: string): string {
    if (this.kindOf(missing) === "let" || this.kindOf(missing) === "const") {
      return hint("move its declaration above its first use.");
    }
    const [unknown] = this.explain((name) => name === missing);
    return unknown?.cure ?? DECLARE_HINT;
  }

  private explain(isUnknown: (name: string) => boolean): UnknownName[] {
    const mentions = this.cell.mentions.filter(({ node }) => isUnknown(node.name));
    return mentions.length > 0 ? explainNames(mentions, this.cell.code, this.ourExports()) : [];
  }

  private kindOf(name: string): string | undefined {
    return this.cell.declarations.byName.get(name)?.kind ?? this.scope.binding(name).kind;
  }

  private mayHoldFunction(name: string): boolean {
    const { byName, functions, variables } = this.cell.declarations;
    if (!byName.has(name)) return typeof this.scope.binding(name).peek() === "function";
    // This cell's imports are not loaded yet, so any of them may be a function.
    if (functions.includes(name) || this.kindOf(name) === "import") return true;
    return variables
      .flatMap(({ node }) => node.declarations)
      .some(
        ({ id, init }) => id.type === "Identifier" && id.name === name && init && isFunction(init),
      );
  }

  private ourExports(): ModuleByName {
    const modules: ModuleByName = new Map();
    for (const module of OUR_MODULES) {
      try {
        for (const name of Object.keys(this.load(module) as object)) modules.set(name, module);
      } catch {
        // In a folder without the package, there is nothing to import.
      }
    }
    return modules;
  }
}
