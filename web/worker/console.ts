import { format, inspect } from "node-inspect-extracted";
import { showResult } from "../../lib/notebook/values";
import { print } from "./output";

/** Sends what cells log to the page, in the words that Node would use. */
export function captureConsole(): void {
  const log = (...values: unknown[]): void => print("stdout", `${format(...values)}\n`);
  const error = (...values: unknown[]): void => print("stderr", `${format(...values)}\n`);
  const timers = new Map<string, number>();
  Object.assign(console, {
    log,
    info: log,
    debug: log,
    error,
    warn: error,
    dir: (value: unknown, options?: object) => log("%s", inspect(value, options)),
    table: showResult,
    assert(holds: unknown, ...values: unknown[]) {
      if (!holds)
        error(values.length > 0 ? `Assertion failed: ${format(...values)}` : "Assertion failed");
    },
    time: (label = "default") => timers.set(label, performance.now()),
    timeEnd(label = "default") {
      log("%s: %dms", label, (performance.now() - (timers.get(label) ?? NaN)).toFixed(1));
    },
  });
}
