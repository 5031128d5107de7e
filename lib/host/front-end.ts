/** How ts-swipt/notebook reaches the reader: through our kernel, the live edition, or plain tslab. */
import { display as displayInTslab } from "#host/display";
import type { Output } from "./output";

export type { Control, Output } from "./output";

/** Takes the new values of some controls. Resolves once a result at least as new is shown. */
export type MoveListener = (moved: Record<string, number | boolean>) => Promise<void>;

export interface FrontEnd {
  /** Shows an output under the running cell, or replaces the one shown earlier under `id`. */
  display(output: Output, id?: string, replace?: boolean): void;
  /** Whether a figure should carry a PNG, for readers of the saved notebook. */
  wantsPictures: boolean;
  /** Left out where controls cannot be moved. */
  controls?: {
    /** Called just before the controls are displayed under `id`. */
    listen(id: string, onMove: MoveListener): void;
    /** Gives a function that lists, at a later move, which of the controls' variables are stale. */
    watchWarnings?(): () => string[];
    /** Runs `rerun` once nothing else runs, as part of the cell that holds those controls. */
    schedule(id: string, rerun: () => Promise<void>): Promise<void>;
  };
}

let installed: FrontEnd = {
  display: (...args) => displayInTslab(...args),
  wantsPictures: true,
};
let diverted: Map<string | symbol, Output> | undefined;

/** Also ends a diversion that a stopped cell left behind. */
export function setFrontEnd(frontEnd: FrontEnd): void {
  installed = frontEnd;
  diverted = undefined;
}

export function frontEnd(): FrontEnd {
  return diverted ? { display, wantsPictures: false } : installed;
}

export function display(output: Output, id?: string, replace = false): void {
  if (!diverted) installed.display(output, id, replace);
  else if (!output.metadata?.progress) diverted.set(id ?? Symbol(), output);
}

/** Holds back all outputs, until the returned function is called and hands them over. */
export function divertOutputs(): () => Output[] {
  const before = diverted;
  const own = new Map<string | symbol, Output>();
  diverted = own;
  return () => {
    if (diverted === own) diverted = before;
    return [...own.values()];
  };
}

/** A front end offers printed text here first. True if it was taken, as an output held back. */
export function divertText(text: string): boolean {
  const earlier = diverted?.get("printed")?.data["text/plain"] ?? "";
  diverted?.set("printed", { data: { "text/plain": earlier + text } });
  return diverted !== undefined;
}
