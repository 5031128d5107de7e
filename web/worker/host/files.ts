/** The worker's disk: it reads the examples and the reader's chosen files, and writes downloads. */
import { sha256 as digest } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { zipSync } from "fflate";
import examples from "#examples";
import type { Content } from "../../../lib/host/node/files";
import { InputError } from "../../../lib/model/checks";
import type { ChosenFile } from "../../shared/messages";
import { EXAMPLES } from "../../shared/notebook";
import { show } from "../output";

export * from "../../../lib/host/browser/files";

export const chosenFiles = new Map<string, ChosenFile>();

/** In base64. */
function example(path: string): string | undefined {
  const name = path.slice(EXAMPLES.length);
  return path.startsWith(EXAMPLES) && Object.hasOwn(examples, name) ? examples[name] : undefined;
}

export function exists(path: string): boolean {
  return chosenFiles.has(path) || example(path) !== undefined;
}

export function readBytes(path: string): Uint8Array {
  const chosen = chosenFiles.get(path);
  // A copy, as from a disk: whoever reads it may change it.
  if (chosen?.bytes) return chosen.bytes.slice();
  if (chosen) {
    throw new InputError(`${path}: it has changed or moved since you chose it; choose it again`);
  }
  const base64 = example(path);
  if (base64 !== undefined) return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  throw new InputError(
    `${path}: no such file. A page reads only the examples, and files that you have chosen since it loaded`,
  );
}

/** A download needs no folder. */
export const makeWritableFolder: (path: string) => void = () => {};

function bytesOf(content: Content): Uint8Array<ArrayBuffer> {
  if (content instanceof Uint8Array) return content.slice();
  return new TextEncoder().encode(typeof content === "string" ? content : [...content].join(""));
}

export function sha256(content: Uint8Array | string): string {
  return bytesToHex(digest(bytesOf(content)));
}

/** One file is a download. Several are a zip of their folder. */
export async function writeWhole(files: Map<string, Content>): Promise<void> {
  const entries = [...files].map(([path, content]) => {
    const [name, folder = "results"] = path.split(/[/\\]+/).reverse();
    return { name, folder: /^\.*$/.test(folder) ? "results" : folder, bytes: bytesOf(content) };
  });
  const [{ name, folder, bytes }] = entries;
  if (entries.length === 1) return show({ type: "download", name, bytes });
  const zip = zipSync(Object.fromEntries(entries.map((e) => [`${folder}/${e.name}`, e.bytes])));
  show({ type: "download", name: `${folder}.zip`, bytes: bytesOf(zip) });
}
