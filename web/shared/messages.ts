/** What the page and its worker say to each other. The page asks for one thing at a time. */
import type { MoveListener, Output } from "../../lib/host/front-end";
import type { Figure } from "../../lib/plot/figure";
import type { Stream } from "./notebook";

export type Moved = Parameters<MoveListener>[0];

export interface Renderer {
  svg(figure: Figure): Promise<string>;
  png(svg: string, scale: number): Promise<Uint8Array>;
  pdf(svg: string, widthPt: number): Promise<Uint8Array>;
}

/** Bytes and not a File or Blob, which a worker in WebKit cannot read on a page from a disk. */
export interface ChosenFile {
  name: string;
  /** None if the file has changed or moved since it was chosen. */
  bytes?: Uint8Array;
}

export interface Run {
  type: "run";
  source: string;
  /** What messages call the cell. It changes when a cell is added above, and `place` does not. */
  number: number;
  place: { id: string; above?: string };
}

export interface Move {
  type: "move";
  id: string;
  moved: Moved;
}

/** Each is answered by "done". A run brings those files that the worker does not have as they are. */
export type Request = (Run & { files: ChosenFile[] }) | Move;

export type ToWorker =
  | Request
  | { type: "danfo"; code: string }
  | { type: "workbooks"; code: string }
  | { type: "rendered"; id: number; image?: unknown; error?: string };

export type Shown =
  | { type: "print"; name: Stream["name"]; text: string }
  | { type: "display"; output: Output; id?: string; replace?: boolean }
  | { type: "download"; name: string; bytes: Uint8Array<ArrayBuffer> };

export type ToPage =
  | Shown
  | { type: "render"; id: number; format: keyof Renderer; args: unknown[] }
  | { type: "done"; error?: string };
