/** The Stop button: pressed on the socket thread, and heeded on the thread that runs cells. */
import { createContext, Script } from "node:vm";
import { Stopped } from "../notebook/errors";

/** The places in the memory that the two threads share. */
const PRESSES = 0;
const BREAKABLE = 1;
const MAY_STOP = 2;

/** How long a cell has to stop by itself, before a signal breaks it off. */
const GRACE_MS = 1000;

/** For the socket thread. */
export function pressStop(shared: Int32Array): void {
  countPress(shared);
  // On Windows the signal would end the whole process.
  if (process.platform === "win32" || !Atomics.load(shared, BREAKABLE)) return;
  const deadline = Date.now() + GRACE_MS;
  const watch = setInterval(() => {
    if (Atomics.load(shared, BREAKABLE) && Atomics.load(shared, MAY_STOP)) {
      if (Date.now() < deadline) return;
      process.kill(process.pid, "SIGINT");
    }
    clearInterval(watch);
  }, 10);
}

function countPress(shared: Int32Array): void {
  Atomics.add(shared, PRESSES, 1);
  Atomics.store(shared, MAY_STOP, 1);
}

const callWork = new Script("work()");

export class StopButton {
  readonly shared = new Int32Array(new SharedArrayBuffer(12));
  /** Holds 1 from a press until the next task begins. Loops read this, which is quicker than `check`. */
  readonly mayStop = this.shared.subarray(MAY_STOP);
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

  /** For a signal. The socket thread counts the protocol's interrupts itself. */
  press(): void {
    countPress(this.shared);
    this.wake();
  }

  /** Ends a task that is waiting, and so never calls `check`. */
  wake(): void {
    if (this.presses() !== this.pressesBefore) this.abandon?.(new Stopped());
  }

  /** Runs one task, and rejects if Stop is pressed before it ends. */
  async guard<T>(task: () => Promise<T>): Promise<T> {
    Atomics.store(this.shared, MAY_STOP, 0);
    this.pressesBefore = this.presses();
    const result = await new Promise<T>((resolve, reject) => {
      this.abandon = reject;
      task().then(resolve, reject);
    });
    this.check();
    return result;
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
