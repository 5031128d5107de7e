import { reject } from "./checks";

export interface Noting {
  /**
   * Called with a warning, for example when a drawn gain was above 1 and was cut to 1. Default:
   * `console.warn`, without repeats.
   */
  onNote?: (message: string) => void;
}

export function checkOnNote({ onNote }: Noting): (message: string) => void {
  if (onNote === undefined) return warnOnce;
  return typeof onNote === "function" ? onNote : reject("onNote", "a function", onNote);
}

/** The warnings since the program last paused, as it does at the end of a cell. */
const recent = new Set<string>();

/** A loop over experiments would otherwise repeat one warning many times. */
function warnOnce(message: string): void {
  if (recent.has(message)) return;
  recent.add(message);
  queueMicrotask(() => recent.delete(message));
  // eslint-disable-next-line no-console -- a warning must be seen even if no listener was given
  console.warn(`ts-swipt: ${message}`);
}
