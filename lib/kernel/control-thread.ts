/**
 * Holds Jupyter's control socket, so that Stop is heard while a cell keeps the main thread busy.
 * It passes every message on, and sends what comes back; null closes it.
 */
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { BREAKABLE, PRESSES } from "./stop";
import { decode, type Frames } from "./wire";

export interface ControlSettings {
  address: string;
  key: string;
  shared: Int32Array;
}

/** How long a cell has to stop by itself. */
const GRACE_MS = 1000;

function pressStop(shared: Int32Array): void {
  Atomics.add(shared, PRESSES, 1);
  // On Windows the signal would end the whole process.
  if (process.platform === "win32" || !Atomics.load(shared, BREAKABLE)) return;
  const deadline = Date.now() + GRACE_MS;
  const watch = setInterval(() => {
    if (Atomics.load(shared, BREAKABLE)) {
      if (Date.now() < deadline) return;
      process.kill(process.pid, "SIGINT");
    }
    clearInterval(watch);
  }, 10);
}

async function serve({ address, key, shared }: ControlSettings): Promise<void> {
  const zeromq: typeof import("zeromq") = createRequire(require.resolve("tslab"))("zeromq");
  const socket = new zeromq.Router({ sendTimeout: 0, linger: 1000 });
  await socket.bind(address);
  parentPort!.on("message", (frames: Frames | null) => {
    if (frames) void socket.send(frames);
    else socket.close();
  });
  for await (const frames of socket) {
    if (decode(key, frames)?.header.msg_type === "interrupt_request") pressStop(shared);
    parentPort!.postMessage(frames);
  }
  parentPort!.close();
}

void serve(workerData);
