/** Hands each of Jupyter's requests to its handler, and the answers to the socket thread. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { StreamName } from "./printed";
import type { FromThread, ThreadSettings, ToThread } from "./socket-thread";
import type { Message } from "./wire";

/** Sends a message to every front end, as a consequence of one request. */
export type Publish = (type: string, content: object, metadata?: object) => void;
/** Likewise for printed text, which is gathered into few messages. */
export type Print = (name: StreamName, text: string) => void;

/** Gives the content of the reply, if the message asks for one. Its `status` defaults to "ok". */
export type Handler = (
  message: Message<never>,
  publish: Publish,
  print: Print,
) => object | void | Promise<object | void>;

export function serve(
  connectionFile: string,
  handlers: Record<string, Handler>,
  shared: Int32Array,
): void {
  const connection = JSON.parse(readFileSync(connectionFile, "utf8"));
  // On Windows, an addon that only a worker has loaded is unloaded with it, and the exit crashes.
  createRequire(require.resolve("tslab"))("zeromq");
  const workerData: ThreadSettings = { connection, shared };
  const thread = new Worker(join(__dirname, "socket-thread.js"), { workerData });
  const send = (sent: ToThread): void => thread.postMessage(sent);
  // Even if a cell has left a timer running.
  thread.on("exit", (code) => process.exit(code));

  thread.on("message", async ({ channel, message }: FromThread) => {
    const parent = { identities: message.identities, header: message.header };
    const publish: Publish = (type, content, metadata) =>
      send({ channel: "iopub", parent, type, content: JSON.stringify(content), metadata });
    const print: Print = (name, text) => send({ parent, name, text });
    const type = message.header.msg_type;

    publish("status", { execution_state: "busy" });
    let reply: object | void;
    try {
      if (!Object.hasOwn(handlers, type)) throw new Error(`this kernel does not answer ${type}`);
      reply = await handlers[type](message as Message<never>, publish, print);
    } catch (error) {
      const { name: ename, message: evalue } = error as Error;
      reply = { status: "error", ename, evalue, traceback: [evalue] };
    }
    if (type.endsWith("_request")) {
      const content = JSON.stringify({ status: "ok", ...reply });
      send({ channel, parent, type: type.replace(/request$/, "reply"), content });
    }
    publish("status", { execution_state: "idle" });
    if (type === "shutdown_request") send("close");
  });
}
