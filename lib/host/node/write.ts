/** Writing files so that none is ever half there, and nothing is left behind. */
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError } from "../../model/checks";
import { atPath, isStandardStream, statOf } from "./paths";

export type Content = Uint8Array | string | Iterable<string | Uint8Array>;

type Pieces = Iterable<string | Uint8Array>;

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const COPY_BYTES = 1 << 22;

/**
 * Writes every file beside its place first and then moves them in. A file that is replaced keeps
 * its mode, a link is followed, and a pipe or a device is written into.
 */
export async function writeWhole(files: Map<string, Content>): Promise<void> {
  const open: number[] = [];
  const ready: { path: string; target: string; pieces: Pieces }[] = [];
  try {
    for (const [path, content] of files) {
      const whole = typeof content === "string" || ArrayBuffer.isView(content);
      const pieces = whole ? [content] : content;
      atPath(path, () => {
        if (isStream(path)) return writeInto(path, pieces);
        const target = followLinks(path);
        fs.mkdirSync(dirname(target), { recursive: true });
        ready.push({ path, target, pieces: whole ? pieces : spool(pieces, target, open) });
      });
    }
    await withDrafts(async (drafts) => {
      for (const { path, target, pieces } of ready) {
        const draft = draftBeside(target);
        drafts.push(draft);
        const descriptor = atPath(path, () => openLike(draft, target));
        try {
          for (const piece of pieces) {
            atPath(path, () => fs.writeFileSync(descriptor, piece));
            await nextTurn();
          }
        } finally {
          fs.closeSync(descriptor);
        }
      }
      ready.forEach(({ path, target }, i) => atPath(path, () => fs.renameSync(drafts[i], target)));
    });
  } finally {
    for (const descriptor of open) fs.closeSync(descriptor);
  }
}

/** /dev/stdout is a stream even where the shell has sent it to a file. */
function isStream(path: string): boolean {
  const stats = statOf(path);
  if (stats?.isDirectory()) throw new InputError(`${path}: is a folder, not a file`);
  return stats !== undefined && (!stats.isFile() || isStandardStream(path, 1));
}

function writeInto(path: string, pieces: Pieces): void {
  const descriptor = fs.openSync(path, "a");
  try {
    for (const piece of pieces) fs.writeFileSync(descriptor, piece);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Where a path leads, also through a link to a file that is not there yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function draftBeside(target: string): string {
  return join(dirname(target), `${basename(target).slice(0, 50)}.${randomUUID()}.tmp`);
}

/**
 * Gathers computed pieces in a file that has no name. A listener for Ctrl-C could not run until a
 * piece is done, which may take hours; this way none is needed, as the file goes with the process.
 */
function spool(pieces: Pieces, target: string, open: number[]): Pieces {
  const name = draftBeside(target);
  const descriptor = fs.openSync(name, "wx+", 0o600);
  fs.unlinkSync(name);
  open.push(descriptor);
  for (const piece of pieces) fs.writeFileSync(descriptor, piece);
  return readBack(descriptor);
}

function* readBack(descriptor: number): Pieces {
  const buffer = Buffer.allocUnsafe(COPY_BYTES);
  let at = 0;
  for (;;) {
    const length = fs.readSync(descriptor, buffer, 0, COPY_BYTES, at);
    if (length === 0) return;
    yield buffer.subarray(0, length);
    at += length;
  }
}

/** Opens a new file with the mode and, where we may set it, the owner of the one it will replace. */
function openLike(draft: string, target: string): number {
  const old = statOf(target);
  const descriptor = fs.openSync(draft, "wx", old ? 0o600 : 0o666);
  if (!old) return descriptor;
  for (const keep of [
    () => fs.fchownSync(descriptor, Number(old.uid), Number(old.gid)),
    () => fs.fchmodSync(descriptor, Number(old.mode) & 0o7777),
  ]) {
    try {
      keep();
    } catch {
      // Only root gives files away, and some disks have no modes.
    }
  }
  return descriptor;
}

/** Removes the drafts that `work` lists when it ends, or when a signal ends the process. */
async function withDrafts(work: (drafts: string[]) => Promise<void>): Promise<void> {
  const drafts: string[] = [];
  const remove = (): void => {
    // Not rmSync, which in early Node 24 on Windows fails on a path that is not ASCII.
    for (const draft of drafts) if (fs.existsSync(draft)) fs.unlinkSync(draft);
  };
  const stopListening = (): void => {
    process.off("exit", remove);
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    stopListening();
    // Where the program has a listener of its own, as a kernel does, it decides whether to end.
    if (process.listenerCount(signal) > 0) return void process.once("exit", remove);
    remove();
    process.kill(process.pid, signal);
  };
  process.on("exit", remove);
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  try {
    await work(drafts);
  } finally {
    remove();
    await nextTurn(); // lets a signal that has just come be heard
    stopListening();
  }
}
