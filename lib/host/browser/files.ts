import { InputError } from "../../model/checks";
import type * as Disk from "../node/files";

function needsDisk(path: string): never {
  throw new InputError(`${path}: this needs a disk, which a browser lacks. Run it in Node`);
}

export const nodeVersion = "none";
export const exists: (path: string) => boolean = needsDisk;
export const readBytes: typeof Disk.readBytes = needsDisk;
export const makeWritableFolder: typeof Disk.makeWritableFolder = needsDisk;
export const sha256: typeof Disk.sha256 = () => needsDisk("a results folder");
export const writeWhole: typeof Disk.writeWhole = ([[path]]) => needsDisk(path);

export function joinPath(...parts: string[]): string {
  return parts.join("/");
}
