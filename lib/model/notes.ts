import { reject } from "./checks";

export interface Noting {
  /** Hears what you should know but is no error, such as gains cut at 1. Default: a warning. */
  onNote?: (message: string) => void;
}

export function checkOnNote({ onNote }: Noting): (message: string) => void {
  // eslint-disable-next-line no-console -- the one way for a pure function to be heard unasked
  if (onNote === undefined) return (message) => console.warn(`ts-swipt: ${message}`);
  return typeof onNote === "function" ? onNote : reject("onNote", "a function", onNote);
}
