/** What Jupyter's requests reveal about where their cells stand in the notebook. */
import type { CellPlace } from "./cells/stale/order";
import type { ExecuteRequest } from "./session";

/** Nobody picks another cell by hand so quickly. */
const SAME_COMMAND_MS = 250;

export class CellPlaces {
  private last: { id: string | undefined; receivedAt: number; endedAt: number } | undefined;
  private deleted: string[] = [];

  /** JupyterLab names a deleted cell once, with a request that may never come to run. */
  noteDeleted({ metadata }: ExecuteRequest): void {
    if (Array.isArray(metadata.deletedCells)) this.deleted.push(...metadata.deletedCells);
  }

  noteEnd(request: ExecuteRequest): void {
    this.last = { id: idOf(request), receivedAt: request.receivedAt, endedAt: Date.now() };
  }

  /** A command such as Run All sends its cells from the top, without waiting for their replies. */
  take(request: ExecuteRequest): CellPlace {
    const { last, deleted } = this;
    this.deleted = [];
    const isSameCommand =
      last !== undefined &&
      request.receivedAt < Math.min(last.endedAt, last.receivedAt + SAME_COMMAND_MS);
    return { id: idOf(request), above: isSameCommand ? last.id : undefined, deleted };
  }
}

export function idOf({ metadata, content }: ExecuteRequest): string | undefined {
  if (typeof metadata.cellId === "string") return metadata.cellId;
  // With nobody at the keyboard, as under nbconvert, no cell is an edit of another.
  return content.allow_stdin === false ? content.code : undefined;
}
