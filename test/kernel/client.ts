/** A front end of a few lines, which starts a kernel and speaks Jupyter's protocol to it. */
import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import { remove } from "../support";

async function freePorts(names) {
  const servers = names.map(() => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server, i) => [`${names[i]}_port`, server.address().port]);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return Object.fromEntries(ports);
}

/** `beforePort` joins a socket file's name to its number. Plain tslab has ":" for Jupyter's "-". */
export async function startKernel([command, ...args], cwd, beforePort = "-") {
  const key = randomUUID();
  const file = join(cwd, `${randomUUID()}.json`);
  const ports = await freePorts(["shell", "control", "iopub", "stdin", "hb"]);
  // On Unix the sockets are files, since a TCP port can be taken while the kernel is starting.
  const socketFolder = mkdtempSync(join(tmpdir(), "swipt-"));
  const [transport, ip, separator] =
    process.platform === "win32"
      ? ["tcp", "127.0.0.1", ":"]
      : ["ipc", join(socketFolder, "k"), beforePort];
  writeFileSync(file, JSON.stringify({ ...ports, key, transport, ip }));
  const filled = args.map((arg) => (arg === "{connection_file}" ? file : arg));
  const child = spawn(command, filled, { cwd, stdio: "inherit" });
  child.on("exit", () => remove(socketFolder));
  const exited = once(child, "exit");

  const options = { linger: 0, sendTimeout: 0 };
  const sockets = { shell: new Dealer(options), control: new Dealer(options) };
  const iopub = new Subscriber();
  iopub.subscribe();
  const received = [];
  const events = new EventEmitter().setMaxListeners(0);
  for (const [name, socket] of Object.entries({ ...sockets, iopub })) {
    socket.connect(`${transport}://${ip}${separator}${ports[`${name}_port`]}`);
    void (async () => {
      for await (const frames of socket) {
        const [header, parent, , content] = frames.slice(-4).map((frame) => JSON.parse(frame));
        received.push({ type: header.msg_type, parent: parent.msg_id, ...content });
        events.emit("message");
      }
    })();
  }

  function send(type, content, { channel = "shell", session = "first", metadata = {} } = {}) {
    const header = { msg_id: randomUUID(), msg_type: type, session, version: "5.3" };
    const parts = [header, {}, metadata, content].map((part) => JSON.stringify(part));
    const signature = createHmac("sha256", key).update(parts.join("")).digest("hex");
    void sockets[channel].send(["<IDS|MSG>", signature, ...parts]);

    const all = () => received.filter(({ parent }) => parent === header.msg_id);
    const until = async (test) => {
      while (!all().some(test)) await once(events, "message");
      return all().find(test);
    };
    const done = async () => {
      await until(({ execution_state }) => execution_state === "idle");
      const replyType = type.replace("request", "reply");
      const reply = replyType === type ? undefined : await until((m) => m.type === replyType);
      const of = (wanted) => all().filter((message) => message.type === wanted);
      const text = all().map((m) => m.text ?? m.data?.["text/plain"] ?? "");
      return { reply, of, text: text.join(""), error: of("error")[0]?.traceback.join("\n") };
    };
    return { all, until, done };
  }

  // What is published before the subscription has arrived is lost.
  while (!received.some(({ type }) => type === "status")) {
    await send("kernel_info_request", {}).until(({ type }) => type === "kernel_info_reply");
    await sleep(50);
  }
  const start = (code, options) => send("execute_request", { code }, options);
  return {
    send,
    start,
    exited,
    run: (code, options) => start(code, options).done(),
    close() {
      child.kill();
      for (const socket of [...Object.values(sockets), iopub]) socket.close();
      return exited;
    },
  };
}
