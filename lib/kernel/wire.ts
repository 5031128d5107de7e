/** Jupyter's wire format: signed JSON in ZeroMQ frames. */
import { createHmac, randomUUID } from "node:crypto";

/** Jupyter's connection file. */
export type Connection = Record<
  `${"shell" | "control" | "iopub" | "stdin" | "hb"}_port`,
  number
> & {
  transport: string;
  ip: string;
  /** Empty if messages are not signed. */
  key: string;
  signature_scheme?: string;
};

export interface Message<Content = Record<string, unknown>> {
  identities: Uint8Array[];
  header: { msg_id: string; msg_type: string; session: string; username?: string };
  metadata: Record<string, unknown>;
  content: Content;
  /** When it reached the socket, by `Date.now()`. */
  receivedAt: number;
}

/** A message of ours, which follows from the request `parent`. Its content is JSON already. */
export interface Answer {
  parent: Pick<Message, "identities" | "header">;
  type: string;
  content: string;
  metadata?: object;
}

export const PROTOCOL_VERSION = "5.3";
const DELIMITER = "<IDS|MSG>";
/** Front ends tell a restarted kernel by its new session. */
const session = randomUUID();

function sign({ key, signature_scheme = "hmac-sha256" }: Connection, parts: string[]): string {
  if (!key) return "";
  return createHmac(signature_scheme.replace("hmac-", ""), key)
    .update(parts.join(""))
    .digest("hex");
}

/** Undefined unless the message is whole, and signed with the connection's key. */
export function decode(connection: Connection, frames: Uint8Array[]): Message | undefined {
  const texts = frames.map((frame) => Buffer.from(frame).toString());
  const at = texts.indexOf(DELIMITER);
  const parts = texts.slice(at + 2, at + 6);
  if (at < 0 || texts[at + 1] !== sign(connection, parts)) return undefined;
  try {
    const [header, , metadata, content] = parts.map((part) => JSON.parse(part));
    // Copied, because a frame may be a view of a large buffer, all of which a thread would pass on.
    const identities = frames.slice(0, at).map((frame) => Uint8Array.from(frame));
    if (!header.msg_type || !content) return undefined;
    return { identities, header, metadata, content, receivedAt: Date.now() };
  } catch {
    return undefined;
  }
}

export function encode(
  connection: Connection,
  { parent, type, content, metadata = {} }: Answer,
): (Uint8Array | string)[] {
  const header = {
    version: PROTOCOL_VERSION,
    msg_id: randomUUID(),
    msg_type: type,
    date: new Date().toISOString(),
    session,
    username: parent.header.username ?? "",
  };
  const parts = [header, parent.header, metadata].map((part) => JSON.stringify(part));
  parts.push(content);
  return [...parent.identities, DELIMITER, sign(connection, parts), ...parts];
}
