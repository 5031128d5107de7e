/** tslab's compiler, which checks a cell against the earlier ones, and completes and inspects it. */
import type { Converter, Diagnostic } from "tslab/dist/converter";
import { createExecutor, type Executor } from "tslab/dist/executor";
import { createSteadyConverter } from "./steady-converter";
import type { Require } from "./cells/run";
import { hintFor } from "./hints";

/** A cell that was refused before it ran. Its message says all. */
export class TypeErrors extends Error {
  override readonly name = "TypeScript";
}

export interface TypeChecker {
  executor: Executor;
  /** Finds packages, and the reader's own .ts files as tslab has compiled them. */
  require: Require;
  /** Throws `TypeErrors`. False for a cell that only defines a tslab `@module`. */
  accept(source: string): Promise<boolean>;
}

export function createTypeChecker(): TypeChecker {
  const converter = createSteadyConverter();
  let diagnostics: Diagnostic[] | undefined;
  // Given no output, tslab's executor notes the cell's declarations and runs nothing.
  const node: Converter = {
    ...converter,
    convert(earlier, source) {
      const converted = converter.convert(earlier, source);
      diagnostics = converted.diagnostics;
      const declOutput = diagnostics.length > 0 ? earlier : converted.declOutput;
      return { ...converted, output: undefined, diagnostics: [], declOutput };
    },
  };
  const converters = { node, browser: node, close: converter.close };
  const executor = createExecutor(process.cwd(), converters, console);

  return {
    executor,
    require: (globalThis as unknown as { __tslab__: { require: Require } }).__tslab__.require,
    async accept(source) {
      diagnostics = undefined as Diagnostic[] | undefined;
      await executor.execute(source);
      if (!diagnostics?.length) return diagnostics !== undefined;
      const lines = diagnostics.map(({ fileName, start, messageText }) =>
        [fileName, `${start.line + 1}:${start.character + 1} - ${messageText}`].join(" ").trim(),
      );
      const hints = diagnostics.flatMap((item) => hintFor(item, source) ?? []);
      throw new TypeErrors([...lines, ...new Set(hints)].join("\n"));
    },
  };
}
