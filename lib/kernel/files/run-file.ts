/** Runs one of the reader's files: TypeScript, JavaScript in either module form, or JSON. */
import { SourceMap } from "node:module";
import { dirname, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import type TypeScript from "@tslab/typescript-for-tslab";
import { parse, type ParseError } from "jsonc-parser";
import type { Require } from "../cells/imports";
import { ts } from "../compiler";

/** What CommonJS calls `module`. */
export interface ModuleObject {
  exports: unknown;
  loaded: boolean;
}

const IMPORT_META = "$importMeta";
/** From compiled lines back to the reader's, for each file that has run. */
const sourceMaps = new Map<string, SourceMap>();

export function runFile(
  path: string,
  source: string,
  module: ModuleObject,
  require: Require,
): void {
  if (path.endsWith(".json")) {
    module.exports = parseJson(path, source);
    return;
  }
  const filename = path;
  const folder = dirname(path);
  const given = {
    exports: module.exports,
    require,
    module,
    __filename: filename,
    __dirname: folder,
    [IMPORT_META]: { url: pathToFileURL(path).href, filename, dirname: folder },
  };
  // In a function of its own, an ES module may declare those names itself.
  const code = `return function () { ${transpile(path, source)}\n}`;
  Error.prepareStackTrace = stackWithOwnLines;
  let create;
  try {
    create = compileFunction(code, Object.keys(given), { filename });
  } catch (error) {
    // Node opens the stack of a syntax error with "path:line".
    const { stack = "", message } = error as Error;
    const line = Number(/:(\d+)$/m.exec(stack)?.[1] ?? 1);
    throw brokenFile(path, ownLine(path, line, Infinity), message);
  }
  create(...Object.values(given)).call(module.exports);
}

function brokenFile(path: string, line: number, message: string): SyntaxError {
  return new SyntaxError(`${relative("", path)}, line ${line}: ${message}`);
}

function lineAt(source: string, offset = 0): number {
  return source.slice(0, offset).split("\n").length;
}

function parseJson(path: string, source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    // V8 does not always say where.
    const errors: ParseError[] = [];
    parse(source, errors, { disallowComments: true });
    throw brokenFile(path, lineAt(source, errors[0]?.offset), (error as Error).message);
  }
}

function transpile(path: string, source: string): string {
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(
    source.replace(/^#!/, "//"),
    {
      // Both module forms become CommonJS, whatever the ending says.
      fileName: path.replace(/\.[cm]([jt]s)$/, ".$1"),
      reportDiagnostics: true,
      transformers: { before: [replaceImportMeta] },
      compilerOptions: {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
        esModuleInterop: true,
        experimentalDecorators: true,
        jsx: ts.JsxEmit.React,
        sourceMap: true,
      },
    },
  );
  const fault = diagnostics?.find(({ file }) => file);
  if (fault) {
    const message = ts.flattenDiagnosticMessageText(fault.messageText, "\n");
    throw brokenFile(path, lineAt(source, fault.start), message);
  }
  sourceMaps.set(path, new SourceMap(JSON.parse(sourceMapText!)));
  return outputText;
}

const replaceImportMeta: TypeScript.TransformerFactory<TypeScript.SourceFile> = (context) => {
  const visit = (node: TypeScript.Node): TypeScript.Node =>
    ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword
      ? ts.factory.createIdentifier(IMPORT_META)
      : ts.visitEachChild(node, visit, context);
  return (file) => ts.visitEachChild(file, visit, context);
};

/** Lines and columns count from 1, as in a stack. */
function ownLine(path: string, line: number, column: number): number {
  const entry = sourceMaps.get(path)!.findEntry(line - 1, column - 1);
  return "originalLine" in entry ? entry.originalLine + 1 : line;
}

/** The usual stack, in which a frame of the reader's has its file and line, and ours are left out. */
function stackWithOwnLines(error: Error, frames: NodeJS.CallSite[]): string {
  const lines = frames.flatMap((frame) => {
    const path = frame.getFileName() ?? "";
    if (path.startsWith(__dirname)) return [];
    if (!sourceMaps.has(path)) return `    at ${frame}`;
    const line = ownLine(path, frame.getLineNumber() ?? 1, frame.getColumnNumber() ?? 1);
    return `    at ${relative("", path)}, line ${line}`;
  });
  return [Error.prototype.toString.call(error), ...lines].join("\n");
}
