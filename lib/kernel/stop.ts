/** The Stop button, as the thread that runs cells sees it. */
import { createContext, Script } from "node:vm";
import { Stopped } from "../notebook/errors";

/** The places in the memory shared with the control thread. */
export const PRESSES = 0;
export const BREAKABLE = 1;

const callWork = new Script("work()");

export class StopButton {
  readonly shared = new Int32Array(new SharedArrayBuffer(8));
  private pressesBefore = 0;
  private abandon: ((error: Error) => void) | undefined;
  private readonly context = createContext({});

  presses(): number {
    return Atomics.load(this.shared, PRESSES);
  }

  /** Throws if Stop was pressed since the last task began. */
  check(): void {
    if (this.presses() !== this.pressesBefore) throw new Stopped();
  }

  /** For a signal. The control thread counts the protocol's interrupts itself. */
  press(): void {
    Atomics.add(this.shared, PRESSES, 1);
    this.wake();
  }

  /** Ends a task that is waiting, and so never calls `check`. */
  wake(): void {
    if (this.presses() !== this.pressesBefore) this.abandon?.(new Stopped());
  }

  /** Runs one task, and rejects if Stop is pressed before it ends. */
  async guard(task: () => Promise<void>): Promise<void> {
    this.pressesBefore = this.presses();
    await new Promise((resolve, reject) => {
      this.abandon = reject;
      task().then(resolve, reject);
    });
    this.check();
  }

  /** Lets a signal break off code that never calls `check`, such as another package's. */
  breakable<T>(work: () => T): T {
    this.context.work = () => {
      Atomics.store(this.shared, BREAKABLE, 1);
      const result = work();
      Atomics.store(this.shared, BREAKABLE, 0);
      return result;
    };
    try {
      return callWork.runInContext(this.context, { breakOnSigint: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
      // A module that was cut off while loading would stay half made.
      for (const [path, module] of Object.entries(require.cache)) {
        if (!module?.loaded) delete require.cache[path];
      }
      throw new Stopped();
    } finally {
      Atomics.store(this.shared, BREAKABLE, 0);
    }
  }
}
