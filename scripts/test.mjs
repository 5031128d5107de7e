// Format, lint, types and the tests. Arguments go to vitest, and skip the first three.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setUpJupyter } from "./setup/jupyter.mjs";
import { setUpPackages } from "./setup/packages.mjs";
import { setUpPython } from "./setup/python.mjs";
import { main, run, runTool, say, ScriptError } from "./setup/shell.mjs";

/** Each is a script for Node with its arguments. */
const checks = [
  { args: ["scripts/format.mjs", "--check"], failure: "the format check failed" },
  { args: ["node_modules/eslint/bin/eslint.js", "--max-warnings=0"], failure: "ESLint failed" },
  ...["scripts", "web", "tsconfig.browser.json"].map((project) => ({
    args: ["node_modules/typescript/bin/tsc", "-p", project, "--noEmit"],
    failure: `${project} has type errors`,
  })),
];

/** The checks run side by side, since each keeps only one core busy. */
async function checkSources() {
  const { python } = setUpPython("lint");
  say("checking format, lint and types …");
  run(python, ["-m", "ruff", "check", "--quiet", "scripts", "test"], { failure: "Ruff failed" });
  const outcomes = checks.map(async ({ args, failure }) => {
    const [status] = await once(spawn(process.execPath, args, { stdio: "inherit" }), "exit");
    return status === 0 ? [] : [failure];
  });
  const failures = (await Promise.all(outcomes)).flat();
  if (failures.length > 0) throw new ScriptError(failures.join("; "));
}

await main(async () => {
  const args = process.argv.slice(2);
  setUpJupyter();
  setUpPackages(); // compiles lib/ in strict mode
  if (args.length === 0) await checkSources();
  runTool("vitest/vitest.mjs", ["run", ...args], { failure: "tests failed" });
});
