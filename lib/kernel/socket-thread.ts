/**
 * Holds Jupyter's sockets, on a thread of its own. However busy a cell keeps the main thread, the
 * heartbeat is answered, Stop is heard, printed text goes out, and the kernel ends with Jupyter.
 */
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { endWithParent } from "./parent";
import { PrintedText, type Printed } from "./printed";
import { pressStop } from "./stop";
import { decode, encode, type Answer, type Connection, type Message } from "./wire";

export interface ThreadSettings {
  connection: Connection;
  /** The memory of the `StopButton`. */
  shared: Int32Array;
}

export type FromThread = { channel: "shell" | "control"; message: Message };
export type ToThread = (Answer & { channel: "shell" | "control" | "iopub" }) | Printed | "close";

async function serve({ connection, shared }: ThreadSettings): Promise<void> {
  const zeromq: typeof import("zeromq") = createRequire(require.resolve("tslab"))("zeromq");
  // Nothing awaits a send. By default zeromq defers one in 513, and rejects those that follow it.
  const options = { sendTimeout: 0, sendHighWaterMark: 0, linger: 1000 };
  const sockets = {
    iopub: new zeromq.Publisher(options),
    shell: new zeromq.Router(options),
    control: new zeromq.Router(options),
    stdin: new zeromq.Router(options),
    hb: new zeromq.Router(options),
  };
  const { transport, ip } = connection;
  for (const [name, socket] of Object.entries(sockets)) {
    const port = connection[`${name as keyof typeof sockets}_port`];
    await socket.bind(`${transport}://${ip}${transport === "ipc" ? "-" : ":"}${port}`);
  }

  const printed = new PrintedText(({ parent, name, text }) => {
    const content = JSON.stringify({ name, text });
    void sockets.iopub.send(encode(connection, { parent, type: "stream", content }));
  });
  parentPort!.on("message", (sent: ToThread) => {
    if (sent !== "close" && "text" in sent) return printed.write(sent);
    printed.flush();
    if (sent !== "close") return void sockets[sent.channel].send(encode(connection, sent));
    for (const socket of Object.values(sockets)) socket.close();
    parentPort!.close();
  });

  const passOn = async (channel: FromThread["channel"]): Promise<void> => {
    for await (const frames of sockets[channel]) {
      const message = decode(connection, frames);
      if (!message) continue;
      if (/^(interrupt|shutdown)_request$/.test(message.header.msg_type)) pressStop(shared);
      parentPort!.postMessage({ channel, message } satisfies FromThread);
    }
  };
  void passOn("shell");
  void passOn("control");
  for await (const ping of sockets.hb) await sockets.hb.send(ping);
}

endWithParent();
void serve(workerData);
