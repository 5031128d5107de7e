import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished } from "vitest";
import { methods } from "../../lib/solvers/methods";
import { remove } from "../../scripts/setup/remove.mjs";

export { remove };

export const root = join(__dirname, "..", "..");

const reference = (name) => JSON.parse(readFileSync(join(root, "data/reference", name), "utf8"));
export const optima = reference("optima.json");
export const widerModel = reference("wider-model.json");

export const iterativeMethods = methods.filter((name) => !["exact", "exhaustive"].includes(name));

export function expectClose(value, expected, tolerance) {
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}

export function newFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), "swipt-test-")));
}

/** A folder that goes when the running test ends. */
export function scratch() {
  const folder = newFolder();
  onTestFinished(() => remove(folder));
  return folder;
}

/** What Finder and Explorer leave in a folder that they have shown. */
const isLitter = (path) => /^(\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$/.test(basename(path));

/** As readdirSync, for a folder of the checkout, which may hold a file manager's litter. */
export function namesIn(folder, { recursive = false } = {}) {
  return readdirSync(folder, { recursive, encoding: "utf8" }).filter((name) => !isLitter(name));
}

/** Without a filter, cpSync kills Node on Windows if a path is not ASCII (nodejs/node 61878). */
export function copyFolder(from, to) {
  cpSync(from, to, { recursive: true, filter: (path) => !isLitter(path) });
}

/** Lets code in a folder import this checkout's packages. */
export function linkPackages(folder) {
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
}

export function swipt(args, options = {}) {
  return spawnSync(process.execPath, [join(root, "bin/swipt.js"), ...args], {
    encoding: "utf8",
    cwd: root,
    ...options,
  });
}

export function holds(property, numRuns = 200) {
  fc.assert(property, { seed: 20250921, numRuns });
}

/** Uniform between the ends. fast-check's own doubles crowd towards 0. */
export function uniform(min, max) {
  return fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);
}

/** Gains from 1e-20 to 1. A chain has its own weakest gain, so that some are strong throughout. */
export function networks(maxRelays) {
  return fc
    .tuple(fc.integer({ min: 1, max: maxRelays }), fc.constantFrom(-0.5, -3, -8, -20))
    .chain(([relays, lowest]) =>
      fc.record(
        {
          gains: fc.array(
            uniform(lowest, 0).map((power) => 10 ** power),
            { minLength: relays + 1, maxLength: relays + 1 },
          ),
          sourcePowerDbm: uniform(-30, 60),
          efficiency: fc.array(uniform(0.05, 1), { minLength: relays, maxLength: relays }),
        },
        { noNullPrototype: true },
      ),
    );
}

/** The maximum of f over one or two shares: a grid, refined around its best point. */
export function bruteForceMaximum(f, dimensions) {
  const maximum = (g) => {
    let [low, high] = [0, 1];
    let best = 0;
    for (let zoom = 0; zoom < 9; zoom++) {
      const step = (high - low) / 40;
      const values = Array.from({ length: 41 }, (_, i) => g(Math.min(1, low + i * step)));
      best = Math.max(...values);
      const at = low + values.indexOf(best) * step;
      [low, high] = [Math.max(0, at - step), Math.min(1, at + step)];
    }
    return best;
  };
  return dimensions === 1 ? maximum((a) => f([a])) : maximum((a) => maximum((b) => f([a, b])));
}
