import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { setUpJupyter } from "../../scripts/setup/jupyter.mjs";
import { setUpKernelTests } from "../../scripts/setup/python.mjs";
import { scratch } from "../support";
import { runsAll } from "../support/mode";

test.runIf(runsAll)(
  "jupyter_kernel_test passes with nothing skipped, as do jupyter console and a killed parent",
  async () => {
    const { python, env } = setUpJupyter();
    const { stderr } = await promisify(execFile)(python, [join(__dirname, "jupyter_clients.py")], {
      cwd: scratch(),
      env: { ...env, PYTHONPATH: setUpKernelTests(python), FORCE_COLOR: undefined, NO_COLOR: "1" },
    });
    // A skip would make it "OK (skipped=1)".
    expect(stderr).toMatch(/^Ran 14 tests.*\s+^OK\s*$/m);
  },
);
