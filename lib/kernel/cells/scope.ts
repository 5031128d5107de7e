import { withHint } from "../../notebook/errors";
import { CONSTANT_HINT } from "./habits/hints";
import type { ImportedModule } from "./imports";

type Holder = Record<string, unknown>;

const globals = globalThis as Holder;
/** Globals that numeric loops read on every pass, and that nobody replaces. */
const FIXED_GLOBALS = ["Math", "Number", "Infinity", "NaN"];

/** The top-level names of all cells so far. */
export class SharedScope {
  /** Names that some function mentions, so that any call may read or change them. */
  readonly usedByFunctions = new Set<string>();
  private readonly bindings = new Map<string, Binding>();

  binding(name: string): Binding {
    if (!this.bindings.has(name)) this.bindings.set(name, new Binding(name));
    return this.bindings.get(name)!;
  }
}

/**
 * One top-level name. Compiled code reads `a` as `binding.read.a` and assigns `binding.write.a`,
 * which for a declared variable are plain properties, and nearly as fast as a variable. It declares
 * `a` by assigning `binding.let` or `binding.const`, since a property can stand in any pattern.
 */
export class Binding {
  /** Undefined until a cell declares the name. Until then it stands for the global one. */
  kind: "let" | "const" | "import" | undefined;
  read: Holder;
  write: Holder;
  /** While nothing declares the name: the cure, as the last cell that mentions it suggests. */
  hintIfMissing: (() => string) | undefined;
  /** With a class of its own, V8 fits the property to this variable's values alone. */
  private readonly stored = new (class {})() as Holder;
  private readonly readOnly: Holder;

  constructor(private readonly name: string) {
    const global = Object.defineProperty({}, name, {
      // Only a missing value needs the slower check that the name exists.
      get: () => globals[name] ?? this.globalsOrThrow()[name],
      set: (value) => (this.globalsOrThrow()[name] = value),
    });
    this.read = FIXED_GLOBALS.includes(name) ? { [name]: globals[name] } : global;
    this.write = global;
    this.readOnly = Object.defineProperty({}, name, {
      get: () => this.read[name],
      set() {
        throw withHint(new TypeError(`${name} is a constant`), CONSTANT_HINT);
      },
    });
  }

  /** Assigning here declares the name with `let`. */
  set let(value: unknown) {
    this.stored[this.name] = value;
    this.declare("let", this.stored);
  }

  /** Assigning here declares the name with `const`. */
  set const(value: unknown) {
    this.stored[this.name] = value;
    this.declare("const", this.stored);
  }

  import(module: ImportedModule, exported: string): void {
    this.declare("import", module.view(exported, this.name));
  }

  /** Like an import, such a name is no variable of the reader's. */
  provide(value: unknown): void {
    this.declare("import", { [this.name]: value });
  }

  /** A `var` exists before its statement runs, and declaring it again keeps its value. */
  hoist(): void {
    this.let = this.kind ? this.read[this.name] : undefined;
  }

  /** For `typeof`, which may ask after a name that does not exist. */
  peek(): unknown {
    return (this.kind ? this.read : globals)[this.name];
  }

  private declare(kind: Binding["kind"], holder: Holder): void {
    this.kind = kind;
    this.hintIfMissing = undefined;
    this.read = holder;
    this.write = kind === "let" ? holder : this.readOnly;
  }

  private globalsOrThrow(): Holder {
    if (this.name in globals) return globals;
    throw withHint(new ReferenceError(`${this.name} is not defined`), this.hintIfMissing?.());
  }
}
