let throwIfStopped: (() => void) | undefined;

/** Lets a kernel end long runs: `check` throws once the reader has pressed Stop. */
export function setStopCheck(check: (() => void) | undefined): void {
  throwIfStopped = check;
}

/** Every long loop of the library calls this many times a second. */
export function pollStop(): void {
  throwIfStopped?.();
}
