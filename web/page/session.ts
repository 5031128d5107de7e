import type { Run, Shown } from "../shared/messages";
import type { Cell } from "./cell";
import type { CellList } from "./cell-list";
import type { Panel } from "./controls";
import { Kernel } from "./kernel";

/** Decides which cells have to run, and runs one thing at a time. */
export class Session {
  status = "Saved results. Edit any code and run it here.";
  private kernel = new Kernel();
  /** The inputs of the leading cells that this kernel has run, in their order. */
  private ran: string[] = [];
  /** Every cell that may have left a value in this kernel. */
  private readonly started = new Set<Cell>();
  private queue = Promise.resolve();
  private tasks = 0;

  constructor(
    private readonly list: CellList,
    private readonly onChange: () => void,
  ) {}

  get busy(): boolean {
    return this.tasks > 0;
  }

  run(cell: Cell, { startDownloads = true } = {}): void {
    this.enqueue(cell, async (isWanted) => {
      if (!isWanted() || !(await this.runAbove(cell))) return false;
      return this.execute(cell, { startDownloads });
    });
  }

  /** Leaves nothing of earlier runs, as a restarted kernel does. */
  runAll(): void {
    this.stop();
    const last = this.list.cells.at(-1);
    if (last) this.run(last, { startDownloads: false });
  }

  /** The moves that arrive before one is sent go with it, so a burst ends on its last value. */
  move(cell: Cell, panel: Panel): void {
    if (panel.waiting) return;
    panel.waiting = true;
    this.enqueue(cell, async (isWanted) => {
      const isReady = isWanted() && (await this.runAbove(cell)) && (await this.runOnce(cell));
      panel.waiting = false;
      const isShown = isReady && (await this.sendMove(cell, panel));
      // The result on the page is not that of the controls above it.
      if (!isShown && panel.element.isConnected) cell.basis = [];
      return isShown;
    });
  }

  stop(): void {
    if (this.busy) this.status = "Stopped";
    this.kernel.stop();
    this.kernel = new Kernel();
    this.ran = [];
    this.started.clear();
  }

  /** Only a new kernel is sure to hold nothing that a removed cell has set or changed. */
  forget(cell: Cell): void {
    if (cell.activity || this.started.has(cell)) this.stop();
  }

  /** A task is no longer wanted once Stop has been pressed. It says whether it went well. */
  private enqueue(cell: Cell, task: (isWanted: () => boolean) => Promise<boolean>): void {
    // To empty an added cell is as good as to remove it.
    if ([...this.started].some(({ isBlank }) => isBlank)) this.stop();
    const { kernel } = this;
    this.tasks++;
    cell.activity ??= "Waiting …";
    this.onChange();
    this.queue = this.queue.then(async () => {
      if (await task(() => kernel === this.kernel)) this.status = "Done";
      cell.activity = undefined;
      this.tasks--;
      this.onChange();
    });
  }

  /** Any cell above may have set or changed a value, so each must have run as it now stands. */
  private async runAbove(cell: Cell): Promise<boolean> {
    for (const above of this.list.above(cell)) {
      const isRemoved = !above.element.isConnected;
      if (!isRemoved && !(await this.runOnce(above))) return false;
    }
    return true;
  }

  private async runOnce(cell: Cell): Promise<boolean> {
    const hasRun = this.list.inputsDownTo(cell).every((input, i) => input === this.ran[i]);
    return hasRun || this.execute(cell, { startDownloads: false });
  }

  private async sendMove(cell: Cell, { id, moved }: Panel): Promise<boolean> {
    if (!id) return false;
    const show = (shown: Shown): void => cell.outputs.show(shown);
    const error = await this.kernel.ask({ type: "move", id, moved }, show);
    return !error;
  }

  private async execute(cell: Cell, { startDownloads = false }): Promise<boolean> {
    const { kernel } = this;
    const above = this.list.above(cell);
    const number = cell.index + 1;
    this.ran = this.ran.slice(0, above.length);
    if (!cell.isBlank) this.started.add(cell);
    const basis = cell.isBlank ? this.ran : [...this.ran, cell.input];
    cell.basis = basis;
    cell.activity = "Running …";
    this.status = `Running cell ${number} of ${this.list.cells.length}; Esc stops it`;
    this.onChange();

    const start = performance.now();
    const place = { id: cell.id, above: above.at(-1)?.id };
    const request: Run = { type: "run", source: cell.code.text, number, place };
    cell.outputs.begin();
    const error = await kernel.ask(request, (shown) => cell.outputs.show(shown, startDownloads));
    if (error) cell.outputs.show({ type: "print", name: "stderr", text: `${error}\n` });
    cell.results = cell.outputs.end();
    cell.activity = undefined;
    const seconds = (performance.now() - start) / 1000;
    const duration = seconds < 1 ? "" : `, in ${seconds.toFixed(1)} s`;
    // Errors and warnings name a cell by this number.
    cell.outcome = error ? "" : `Ran here as [${number}]${duration}`;

    if (kernel !== this.kernel) return false;
    if (!error) this.ran = basis;
    else {
      this.status = `Cell ${number} failed`;
      cell.unfold();
      cell.element.querySelector(".outputs > :last-child")?.scrollIntoView({ block: "nearest" });
    }
    return !error;
  }
}
