/** The top-level names of all cells so far. */
export class SharedScope {
  /** Cells read and assign through this. A name that no cell has declared is the global one. */
  readonly variables: Record<string, unknown> = {};
  /** Assigning here declares the name, with `let` or with `const`. */
  readonly let: Record<string, unknown> = {};
  readonly const: Record<string, unknown> = {};

  private readonly bindings = new Map<string, Binding>();

  /** Prepares the names that a cell mentions. */
  mention(names: Iterable<string>): void {
    for (const name of names) {
      if (this.bindings.has(name)) continue;
      const binding = new Binding(name);
      this.bindings.set(name, binding);
      Object.defineProperty(this.variables, name, {
        get: () => binding.read(),
        set: (value) => binding.assign(value),
      });
      for (const kind of ["let", "const"] as const) {
        Object.defineProperty(this[kind], name, { set: (value) => binding.declare(kind, value) });
      }
    }
  }

  /** A `var` exists before its statement runs, and declaring it again keeps its value. */
  hoist(name: string): void {
    const binding = this.bindings.get(name);
    binding?.declare("let", binding.value);
  }

  /** For `typeof`, which may ask after a name that does not exist. */
  peek(name: string): unknown {
    return this.bindings.get(name)?.kind ? this.variables[name] : globals[name];
  }
}

const globals = globalThis as Record<string, unknown>;

class Binding {
  kind: "let" | "const" | undefined;
  value: unknown;

  constructor(private readonly name: string) {}

  declare(kind: "let" | "const", value: unknown): void {
    this.kind = kind;
    this.value = value;
  }

  read(): unknown {
    if (this.kind) return this.value;
    const value = globals[this.name];
    if (value === undefined) this.checkGlobal();
    return value;
  }

  assign(value: unknown): void {
    if (this.kind === "const") throw new TypeError(`${this.name} is a constant`);
    if (this.kind) this.value = value;
    else {
      this.checkGlobal();
      globals[this.name] = value;
    }
  }

  private checkGlobal(): void {
    if (!(this.name in globals)) {
      throw new ReferenceError(`${this.name} is not defined; has the cell that declares it run?`);
    }
  }
}
