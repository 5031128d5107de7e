/** tslab's server, with the requests in `handlers` taken over and its control socket on a thread. */
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { ZmqServer, type JupyterHandlerImpl } from "tslab/dist/jupyter";
import type { ControlSettings } from "./control-thread";
import { decode, encode, type Message, type Publish, type Socket } from "./wire";

/** Gives the content of the reply, if the message asks for one. */
export type Handler = (
  message: Message<never>,
  publish: Publish,
) => object | void | Promise<object | void>;

interface ServerInternals {
  connInfo: { transport: string; ip: string; key: string };
  iopub: Socket;
  control: Socket;
  init(): Promise<void>;
  close(): void;
  bindSocket(socket: Socket, port: number): Promise<void>;
  handleShellMessage(socket: Socket, ...frames: Buffer[]): Promise<void>;
}

export async function serve(
  connectionFile: string,
  tslabHandler: JupyterHandlerImpl,
  handlers: Record<string, Handler>,
  shared: Int32Array,
): Promise<void> {
  const server = new ZmqServer(tslabHandler, connectionFile) as unknown as ServerInternals;
  const { bindSocket, handleShellMessage, close } = server;

  server.handleShellMessage = async (socket, ...frames) => {
    const { key } = server.connInfo;
    const message = decode(key, frames);
    if (!message) return;
    const type = message.header.msg_type;
    if (!Object.hasOwn(handlers, type)) return handleShellMessage.call(server, socket, ...frames);

    const publish: Publish = (...parts) => void server.iopub.send(encode(key, message, ...parts));
    publish("status", { execution_state: "busy" });
    try {
      const reply = await handlers[type](message as Message<never>, publish);
      if (reply) socket.send(encode(key, message, type.replace(/request$/, "reply"), reply));
    } finally {
      publish("status", { execution_state: "idle" });
    }
  };

  server.bindSocket = async (socket, port) => {
    // Nothing awaits a send. By default zeromq defers one in 513, and rejects those that follow it.
    Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0 });
    if (socket !== server.control) return bindSocket.call(server, socket, port);

    const { transport, ip, key } = server.connInfo;
    const workerData: ControlSettings = { address: `${transport}://${ip}:${port}`, key, shared };
    const thread = new Worker(join(__dirname, "control-thread.js"), { workerData });
    const control: Socket = { send: (frames) => thread.postMessage(frames) };
    thread.on("message", (frames: Uint8Array[]) => {
      void server.handleShellMessage(control, ...frames.map((frame) => Buffer.from(frame)));
    });
    // Even if a cell has left a timer running.
    thread.on("exit", (code) => process.exit(code));
    server.close = () => {
      close.call(server);
      thread.postMessage(null);
    };
  };

  await server.init();
}
