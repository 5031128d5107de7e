import type { Network } from "../../model/network";
import type { CellGrid } from "../grid";
import type { Source } from "../source";
import type { Lines } from "../text/lines";

export interface Input {
  /** The first bytes; none where the caller gave text. */
  readonly opening: Uint8Array;
  /** All of them, read on first use. */
  readonly bytes: Uint8Array;
  /** Decoded on first use, which refuses what is no text. */
  readonly lines: Lines;
}

/** A file is known by its content, never by its name. */
export interface Format {
  matches(input: Input, source: Source): boolean;
  /** Only JSON holds whole networks. */
  read(input: Input, source: Source): CellGrid | Network[];
}
