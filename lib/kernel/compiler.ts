/**
 * tslab's compiler, with our mends. Left alone, it learns of edited files from timers, some time
 * after the cell that needs them has been refused. Here it looks before every use.
 */
import { createRequire } from "node:module";
import type TypeScript from "@tslab/typescript-for-tslab";
import type * as Tslab from "tslab/dist/converter";

type Host = TypeScript.WatchCompilerHostOfFilesAndCompilerOptions<TypeScript.BuilderProgram>;

const fromTslab = createRequire(require.resolve("tslab"));
const typescriptPath = fromTslab.resolve("@tslab/typescript-for-tslab");

/** The version of TypeScript that comes with tslab. */
export const ts: typeof TypeScript = fromTslab(typescriptPath);

/** The reader's files that the compiler has read, each with a function that looks at it again. */
const watched = new Set<() => void>();

/** Tells the compiler of every edit since the last call. */
export function noticeEdits(): void {
  for (const look of [...watched]) look();
}

function isInPackage(path: string): boolean {
  return path.includes("/node_modules/");
}

function watchFile(path: string, notify: TypeScript.FileWatcherCallback): TypeScript.FileWatcher {
  if (isInPackage(path)) return { close() {} };
  let known = ts.sys.readFile(path);
  const look = (): void => {
    const before = known;
    const now = ts.sys.readFile(path);
    if (now === before) return;
    known = now;
    const { Created, Changed, Deleted } = ts.FileWatcherEventKind;
    if (before === undefined) notify(path, Created);
    else notify(path, now === undefined ? Deleted : Changed);
  };
  watched.add(look);
  return { close: () => watched.delete(look) };
}

type TypeWriter = (node: unknown, within: unknown, flags: number, ...rest: unknown[]) => unknown;
type Checker = { getEmitResolver(...args: unknown[]): Record<string, TypeWriter> };

/**
 * A cell's types reach the next cell as declarations. TypeScript refuses to write one that needs a
 * path into a linked node_modules, since it would not be portable. These never leave the kernel.
 */
function allowPathsIntoPackages(program: TypeScript.Program): void {
  const checker = program.getTypeChecker() as unknown as Checker;
  const { getEmitResolver } = checker;
  const allowed = ts.NodeBuilderFlags.AllowNodeModulesRelativePaths;
  checker.getEmitResolver = (...args) => {
    const resolver = { ...getEmitResolver(...args) };
    for (const name of ["createTypeOfDeclaration", "createReturnTypeOfSignatureDeclaration"]) {
      const write = resolver[name];
      resolver[name] = (node, within, flags, ...rest) =>
        write(node, within, flags | allowed, ...rest);
    }
    return resolver;
  };
}

function createWatchProgram(host: Host): unknown {
  const { options, afterProgramCreate, watchFile } = host;
  // The reader's JavaScript gives its types to cells, but is not refused for them.
  Object.assign(options, { checkJs: false, allowImportingTsExtensions: true });
  host.watchDirectory = () => ({ close() {} });
  // tslab's timer holds one callback, and a changed package.json would set a second.
  host.watchFile = (path, ...rest) =>
    path.endsWith("/package.json") ? { close() {} } : watchFile(path, ...rest);

  // The imports of cells and of the reader's files are looked up afresh, since files come and go.
  const isReaders = (path: string): boolean =>
    !isInPackage(path) && (!path.endsWith(".d.ts") || path.endsWith("/__prev__.d.ts"));
  const cache = ts.createModuleResolutionCache(process.cwd(), (name) => name, options);
  host.hasInvalidatedResolutions = isReaders;
  host.resolveModuleNameLiterals = (names, file) =>
    names.map(({ text }) =>
      ts.resolveModuleName(text, file, options, host, isReaders(file) ? undefined : cache),
    );

  // tslab would compile imported files too, and fails on CommonJS. They are left to `OwnFiles`.
  host.afterProgramCreate = (builder) => {
    const { emit } = builder;
    builder.emit = (file, ...rest) =>
      file?.fileName.endsWith("/__tslab__.ts")
        ? emit(file, ...rest)
        : { emitSkipped: true, diagnostics: [] };
    allowPathsIntoPackages(builder.getProgram());
    afterProgramCreate?.(builder);
  };
  return ts.createWatchProgram(host);
}

/** tslab offers no way to reach its compiler's host, so it is loaded with a stand-in for TypeScript. */
function loadConverter(): typeof Tslab {
  const module = require.cache[typescriptPath]!;
  module.exports = { ...ts, sys: { ...ts.sys, watchFile }, createWatchProgram };
  try {
    return fromTslab("./converter");
  } finally {
    module.exports = ts;
  }
}

export const { createConverter, isCompleteCode } = loadConverter();
