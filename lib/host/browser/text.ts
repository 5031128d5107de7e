import { reject } from "../../model/checks";

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

export function isUtf8(bytes: Uint8Array): boolean {
  return succeeds(() => new TextDecoder("utf-8", { fatal: true }).decode(bytes));
}

export function encodingExists(encoding: string): boolean {
  return succeeds(() => new TextDecoder(encoding));
}

export function decodeBytes(bytes: Uint8Array, encoding: string): string {
  if (!encodingExists(encoding)) reject("encoding", "one that a browser knows", encoding);
  return new TextDecoder(encoding).decode(bytes);
}
