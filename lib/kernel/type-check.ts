/** tslab's executor, which checks a cell against the earlier ones, and completes and inspects it. */
import type { Converter, Diagnostic } from "tslab/dist/converter";
import { createExecutor, type Executor } from "tslab/dist/executor";
import { createConverter, noticeEdits } from "./compiler";
import type { OwnFiles } from "./files/own-files";

export interface TypeChecker {
  /** For completing and inspecting, with the reader's files as they are now. */
  readonly executor: Executor;
  /**
   * Gives the cell's type errors, and notes its declarations if it has none.
   * Undefined for a cell that only defines a tslab `@module`, and so has nothing to run.
   */
  check(source: string): Promise<Diagnostic[] | undefined>;
}

/** The backslash of tex`\xi` or tex`\upsilon`, which is legal, but which TypeScript 5.0 refuses. */
const TEX_ESCAPE = /\\(?=x(?![\dA-Fa-f]{2})|u(?![\dA-Fa-f]{4}|\{))/g;

export function createTypeChecker(files: OwnFiles): TypeChecker {
  const converter = createConverter();
  // The executor would print the errors, and not return them, so we catch them on their way to it.
  let lastErrors: Diagnostic[] | undefined;
  const node: Converter = {
    ...converter,
    // Given no output, tslab's executor notes the cell's declarations and runs nothing.
    convert(earlier, source) {
      const { diagnostics, declOutput } = converter.convert(
        earlier,
        source.replace(TEX_ESCAPE, " "),
      );
      lastErrors = diagnostics;
      return { diagnostics: [], declOutput: diagnostics.length > 0 ? earlier : declOutput };
    },
    addModule(name, source, metadata) {
      files.define(`${name}.${metadata?.jsx ? "tsx" : "ts"}`, source);
      return converter.addModule(name, source, metadata);
    },
  };
  const converters = { node, browser: node, close: converter.close };
  const executor = createExecutor(process.cwd(), converters, console);

  return {
    get executor() {
      noticeEdits();
      return executor;
    },
    async check(source) {
      lastErrors = undefined;
      await this.executor.execute(source);
      return lastErrors;
    },
  };
}
