import { InputError } from "../model/checks";
import type { Network } from "../model/network";

/** One realisation from a file. */
export interface Channel {
  /** Its label in the file's `sample` column, or else its number from 1. */
  sample: string;
  network: Network;
}

/** A file's text, and how to tell its owner about it. */
export class Source {
  constructor(
    readonly text: string,
    readonly name: string,
    /** For what is worth knowing but is no error. */
    readonly note: (message: string) => void,
  ) {}

  fail(line: number | undefined, cause: string): never {
    throw new InputError(`${this.name}${line === undefined ? "" : `, line ${line}`}: ${cause}`);
  }
}
