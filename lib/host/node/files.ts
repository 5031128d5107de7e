import { createHash } from "node:crypto";
import {
  accessSync,
  constants,
  existsSync,
  readFileSync,
  closeSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../model/checks";

export const nodeVersion = process.versions.node;
export const packageRoot = join(__dirname, "..", "..", "..");

export { existsSync as exists, join as joinPath };

export type Content = Uint8Array | string | Iterable<string>;

const causes: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "is a folder, not a file",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Runs a file operation, and turns what the system refuses into an error that names the path. */
export function atPath<T>(path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    throw new InputError(`${path}: ${causes[code] ?? `cannot ${syscall} (${code})`}`);
  }
}

export function fileSize(path: string): number {
  return atPath(path, () => statSync(path).size);
}

export function readBytes(path: string): Uint8Array {
  return atPath(path, () => readFileSync(path));
}

export function makeWritableFolder(path: string): void {
  atPath(path, () => {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  });
}

export function sha256(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Writes every file beside its place first and then moves them in, so none is ever half there. */
export function writeWhole(files: Map<string, Content>): void {
  const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;
  const drafts: string[] = [];
  try {
    for (const [path, content] of files) {
      atPath(path, () => {
        mkdirSync(dirname(path), { recursive: true });
        const descriptor = openSync(draftOf(path), "w");
        drafts.push(draftOf(path));
        try {
          const whole = typeof content === "string" || ArrayBuffer.isView(content);
          for (const piece of whole ? [content] : content) writeFileSync(descriptor, piece);
        } finally {
          closeSync(descriptor);
        }
      });
    }
    for (const path of files.keys()) atPath(path, () => renameSync(draftOf(path), path));
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true });
  }
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) =>
    atPath(path, () => statSync(path, { bigint: true })),
  );
  return first.ino === second.ino && first.dev === second.dev;
}
