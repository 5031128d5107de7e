import { loadPeer } from "./peers";

/** One output in several MIME types, of which the front end shows the richest that it can. */
export interface Output {
  data: Record<string, unknown>;
  metadata?: Record<string, unknown>;
}

interface KernelInternals {
  lastWriteDisplayData: ((message: object, update: boolean) => void) | null;
}

/**
 * Shows an output under the running cell, or replaces the one shown earlier under `id`.
 * tslab's public `display` sends one MIME type, so this one function uses its internal sender.
 */
export function display({ data, metadata = {} }: Output, id?: string, replace = false): void {
  const send = loadPeer<KernelInternals>("tslab/dist/jupyter").lastWriteDisplayData;
  if (!send) throw new Error("ts-swipt/notebook can only show output inside a tslab notebook");
  send({ data, metadata, transient: id === undefined ? {} : { display_id: id } }, replace);
}
