/** Jupyter's wire format, for the messages that tslab does not know. It keeps its own reader private. */
import { createHmac, randomUUID } from "node:crypto";

export type Frames = (Uint8Array | string)[];

export interface Socket {
  send(frames: Frames): unknown;
}

export interface Message<Content = Record<string, unknown>> {
  identities: Uint8Array[];
  header: { msg_type: string; session: string; username?: string };
  metadata: Record<string, unknown>;
  content: Content;
}

/** Sends a message to every front end, as a consequence of one request. */
export type Publish = (type: string, content: object, metadata?: object) => void;

const DELIMITER = "<IDS|MSG>";

function sign(key: string, parts: string[]): string {
  return createHmac("sha256", key).update(parts.join("")).digest("hex");
}

/** Undefined unless the message is signed with `key`. */
export function decode(key: string, frames: Uint8Array[]): Message | undefined {
  const texts = frames.map((frame) => Buffer.from(frame).toString());
  const at = texts.indexOf(DELIMITER);
  const parts = texts.slice(at + 2, at + 6);
  if (at < 0 || texts[at + 1] !== sign(key, parts)) return undefined;
  const [header, , metadata, content] = parts.map((part) => JSON.parse(part));
  return { identities: frames.slice(0, at), header, metadata, content };
}

export function encode(
  key: string,
  parent: Message,
  type: string,
  content: object,
  metadata: object = {},
): Frames {
  const { session, username } = parent.header;
  const date = new Date().toISOString();
  const header = { version: "5.3", msg_id: randomUUID(), msg_type: type, date, session, username };
  const parts = [header, parent.header, metadata, content].map((part) => JSON.stringify(part));
  return [...parent.identities, DELIMITER, sign(key, parts), ...parts];
}
