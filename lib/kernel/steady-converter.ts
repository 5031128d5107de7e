import { createRequire } from "node:module";
import { createConverter, type Converter } from "tslab/dist/converter";

type Schedule = (callback: () => void) => unknown;

/**
 * tslab gives TypeScript's watcher a timer that holds one callback. When a file appears that an
 * import had looked for, the watcher sets a second, and no cell compiles again. The next compilation
 * does that callback's work anyway, so we drop it. tslab assigns its timer to an heir of `ts.sys`.
 */
export function createSteadyConverter(): Converter {
  const { sys } = createRequire(require.resolve("tslab"))("@tslab/typescript-for-tslab");
  Object.defineProperty(sys, "setTimeout", {
    set(schedule: Schedule) {
      const value: Schedule = (callback) =>
        callback.name === "invalidateResolutionsOfFailedLookup" ? undefined : schedule(callback);
      Object.defineProperty(this, "setTimeout", { value });
    },
  });
  return createConverter();
}
