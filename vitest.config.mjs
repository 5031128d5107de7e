import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** These start kernels, browsers or npm, and need the set-up that `npm test` does first. */
const system = ["test/{notebooks,browser,package,scripts}/*.test.ts", "test/**/*.system.test.ts"];

const resolve = { alias: { "#host": fileURLToPath(new URL("lib/host/node", import.meta.url)) } };

export default defineConfig(({ mode }) => ({
  test: {
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    // For test/support/mode.ts.
    provide: { mode },
    projects: [
      {
        resolve,
        test: {
          name: "system",
          maxConcurrency: 2,
          include: system,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
      {
        resolve,
        test: {
          name: "library",
          include: ["test/**/*.test.ts"],
          exclude: system,
          // Files share the loaded library, and plotly, which is most of what they cost.
          isolate: false,
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
}));
