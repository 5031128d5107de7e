import { Stopped } from "../../lib/notebook/errors";
import type { Request, Shown, ToPage, ToWorker } from "../shared/messages";
import { load } from "./parts";
import { renderer } from "./render";

let script: string | undefined;

/** One worker, from its first request until `stop`. */
export class Kernel {
  private worker?: Worker;
  private stopped = false;
  private hasDanfo = false;
  private onShown?: (shown: Shown) => void;
  private finish?: (error?: string) => void;

  /** Resolves to the text of an error, if there was one. */
  ask(request: Request, onShown: (shown: Shown) => void): Promise<string | undefined> {
    return new Promise((resolve) => {
      [this.onShown, this.finish] = [onShown, resolve];
      this.send(request).catch((error) => resolve(String(error)));
    });
  }

  stop(): void {
    this.stopped = true;
    this.worker?.terminate();
    this.finish?.(String(new Stopped()));
  }

  /** A cell cannot wait for a module, so danfo has to go ahead of one that may use it. */
  private async send(request: Request): Promise<void> {
    if (request.type === "run" && !this.hasDanfo && /danfo|DataFrame/.test(request.source)) {
      await this.post({ type: "danfo", code: await load("danfo") });
      this.hasDanfo = true;
    }
    await this.post(request);
  }

  private async post(message: ToWorker): Promise<void> {
    script ??= URL.createObjectURL(new Blob([await load("worker")], { type: "text/javascript" }));
    if (this.stopped) return;
    this.worker ??= Object.assign(new Worker(script), {
      onmessage: ({ data }: MessageEvent<ToPage>) => void this.receive(data),
      onerror: ({ message }: ErrorEvent) =>
        this.finish?.(`This browser cannot run cells: ${message}`),
    });
    this.worker.postMessage(message);
  }

  private async receive(message: ToPage): Promise<void> {
    if (this.stopped) return;
    if (message.type === "done") return this.finish?.(message.error);
    if (message.type !== "render") return this.onShown?.(message);
    const render = renderer[message.format] as (...args: unknown[]) => Promise<unknown>;
    const result = await render(...message.args).then(
      (image) => ({ image }),
      (error) => ({ error: String(error) }),
    );
    await this.post({ type: "rendered", id: message.id, ...result });
  }
}
