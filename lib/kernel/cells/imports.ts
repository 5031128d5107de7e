export type Require = (name: string) => unknown;

type Exports = Record<string, unknown>;

/** A module that cells import from. Their names for its exports follow it, as in a script. */
export class ImportedModule {
  /** Undefined while the module has to be asked for again. */
  exports: Exports | undefined;
  private whole: unknown;

  constructor(
    private readonly from: string,
    private readonly require: Require,
  ) {}

  load(): Exports {
    if (this.exports) return this.exports;
    this.whole = this.require(this.from);
    const exports = Object(this.whole) as Exports;
    // The default export of a JSON or CommonJS file is all of it, even if it has a field "default".
    const isOwnFile = this.from.startsWith(".");
    const hasDefault = isOwnFile ? exports.__esModule : "default" in exports;
    const withDefault: Exports = Object.create(exports, { default: { value: this.whole } });
    this.exports = hasDefault ? exports : withDefault;
    return this.exports;
  }

  /** The next use of an export asks for the module again, and so sees an edit of its file. */
  forget(): void {
    this.exports = undefined;
  }

  /** `exported` is "*" for the whole module. */
  has(exported: string): boolean {
    return exported === "*" || exported === "default" || exported in this.load();
  }

  /** An object whose property `local` is always the present value of `exported`. */
  view(exported: string, local: string): Exports {
    const lookUp = (): unknown => {
      const exports = this.load();
      if (exported === "*") return this.whole;
      if (exported in exports) return exports[exported];
      if (exported === "default") return this.whole;
      throw new ReferenceError(`"${this.from}" no longer exports ${exported}`);
    };
    // Written out for each name, because V8 inlines a getter only if it reads one fixed property.
    const getter = `get ${local}() { return module.exports?.[${JSON.stringify(exported)}] ?? lookUp(); }`;
    const create = `return new (class { ${getter} })();\n//# sourceURL=kernel/cells/import`;
    return new Function("module", "lookUp", create)(this, lookUp);
  }
}
