export type Require = (name: string) => unknown;

type Exports = Record<string, unknown>;

interface Loaded {
  /** What `require` gave. */
  whole: unknown;
  /** Its exports by name. Only the reader's own ES module can lack a default. */
  exports: Exports;
}

/** A module that cells import from. Their names for its exports follow it, as in a script. */
export class ImportedModule {
  /** Undefined while the module has to be asked for again. */
  loaded: Loaded | undefined;

  constructor(
    private readonly from: string,
    private readonly require: Require,
  ) {}

  load(): Loaded {
    this.loaded ??= withExports(this.require(this.from), this.from);
    return this.loaded;
  }

  /** The next use of an export asks for the module again, and so sees an edit of its file. */
  forget(): void {
    this.loaded = undefined;
  }

  /** `exported` is "*" for the whole module. */
  has(exported: string): boolean {
    return exported === "*" || exported === "default" || exported in this.load().exports;
  }

  /** An object whose property `local` is always the present value of `exported`. */
  view(exported: string, local: string): Exports {
    const lookUp = (): unknown => {
      const { whole, exports } = this.load();
      if (exported === "*") return whole;
      if (exported in exports) return exports[exported];
      if (exported === "default") return whole;
      throw new ReferenceError(`"${this.from}" no longer exports ${exported}`);
    };
    // Written out for each name, because V8 inlines a getter only if it reads one fixed property.
    const quickly = `module.loaded?.exports[${JSON.stringify(exported)}]`;
    const getter = `get ${local}() { return ${quickly} ?? lookUp(); }`;
    const create = `return new (class { ${getter} })();\n//# sourceURL=kernel/cells/import`;
    return new Function("module", "lookUp", create)(this, lookUp);
  }
}

function withExports(whole: unknown, from: string): Loaded {
  const exports = Object(whole) as Exports;
  // The default export of a JSON or CommonJS file is all of it, even if it has a field "default".
  const isOwnFile = from.startsWith(".");
  const needsDefault = isOwnFile ? !exports.__esModule : !("default" in exports);
  if (!needsDefault) return { whole, exports };
  return { whole, exports: Object.create(exports, { default: { value: whole } }) };
}
