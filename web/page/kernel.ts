import { Stopped } from "../../lib/notebook/errors";
import type { ChosenFile, Move, Run, Shown, ToPage, ToWorker } from "../shared/messages";
import { chosenFiles } from "./chosen-files";
import { load } from "./parts";
import { renderer } from "./render";

let script: string | undefined;

type Library = "danfo" | "workbooks";

/** A workbook is a zip archive, whatever its name. */
function isWorkbook({ name, bytes }: ChosenFile): boolean {
  const isZip = new TextDecoder().decode(bytes?.subarray(0, 2)) === "PK";
  return /\.xls/i.test(name) || (isZip && !name.endsWith(".npz"));
}

/** The large libraries that a cell may use. */
function librariesFor(source: string, files: ChosenFile[]): Library[] {
  const needed: Library[] = [];
  if (/danfo|DataFrame/.test(source)) needed.push("danfo");
  if (/\.xls[xm]["'`]/i.test(source) || files.some(isWorkbook)) needed.push("workbooks");
  return needed;
}

/** A browser refuses to read a file that has changed or moved since it was chosen. */
async function bytesOf(file: Blob): Promise<Uint8Array | undefined> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    return undefined;
  }
}

/** One worker, from its first request until `stop`. */
export class Kernel {
  private worker?: Worker;
  private stopped = false;
  private readonly sentLibraries = new Set<Library>();
  private readonly sentFiles = new Set<File>();
  private onShown?: (shown: Shown) => void;
  private finish?: (error?: string) => void;

  /** Resolves to the text of an error, if there was one. */
  ask(request: Run | Move, onShown: (shown: Shown) => void): Promise<string | undefined> {
    return new Promise((resolve) => {
      this.onShown = onShown;
      this.finish = resolve;
      this.send(request).catch((error) => resolve(String(error)));
    });
  }

  stop(): void {
    this.stopped = true;
    this.worker?.terminate();
    this.finish?.(String(new Stopped()));
  }

  /** A cell cannot wait for a module or a file, so those have to go ahead of it. */
  private async send(request: Run | Move): Promise<void> {
    if (request.type === "move") return this.post(request);
    const chosen = chosenFiles();
    const files = await this.filesToSend(chosen);
    for (const name of librariesFor(request.source, files)) {
      if (!this.sentLibraries.has(name)) await this.post({ type: name, code: await load(name) });
      this.sentLibraries.add(name);
    }
    await this.post({ ...request, files });
    for (const file of chosen) this.sentFiles.add(file);
  }

  /** A file may be large, so it goes again only to say that it has changed. */
  private async filesToSend(chosen: File[]): Promise<ChosenFile[]> {
    const files: ChosenFile[] = [];
    for (const file of chosen) {
      const isCurrent = this.sentFiles.has(file) && (await bytesOf(file.slice(0, 1)));
      if (!isCurrent) files.push({ name: file.name, bytes: await bytesOf(file) });
    }
    return files;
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
