import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { pipInstall } from "./pip.mjs";
import { packageRoot, projectRoot, say, ScriptError } from "./shell.mjs";
import { makeOnce } from "./stamp.mjs";
import { createEnvironment } from "./venv.mjs";

const onWindows = process.platform === "win32";

const environments = {
  jupyter: { folder: ".venv", holds: "JupyterLab", module: "jupyterlab" },
  lint: { folder: ".venv-lint", holds: "Ruff", module: "ruff" },
  bench: { folder: ".venv-bench", holds: "IPOPT, SciPy and pandas", module: "casadi" },
};

/** The process's environment, less what would let another Python's packages in. */
export function isolatedEnv() {
  const dropped =
    /^(PYTHONPATH|PYTHONHOME|PIP_USER|PIP_TARGET|PIP_PREFIX|JUPYTER_PATH|JUPYTER_CONFIG_PATH|JUPYTERLAB_\w*DIR)$/;
  const kept = Object.entries(process.env).filter(([name]) => !dropped.test(name));
  return { ...Object.fromEntries(kept), PYTHONUTF8: "1", PYTHONDONTWRITEBYTECODE: "1" };
}

/**
 * A project-local environment with the packages locked in python/NAME.txt.
 * @param {keyof typeof environments} name
 * @returns {{ folder: string, python: string }}
 */
export function setUpPython(name) {
  const { holds, module } = environments[name];
  const folder = join(projectRoot, environments[name].folder);
  const python = onWindows ? join(folder, "Scripts", "python.exe") : join(folder, "bin", "python");
  const lock = join(packageRoot, "python", `${name}.txt`);
  const env = isolatedEnv();
  const probe = `import importlib.util as u; assert u.find_spec("${module}")`;
  const intact = () => spawnSync(python, ["-c", probe], { env }).status === 0;

  makeOnce(folder, {
    inputs: [lock],
    intact,
    make: () => {
      const described = createEnvironment(folder, env);
      say(`installing ${holds} into ${basename(folder)} (once) …`);
      pipInstall({ python, described, env }, ["-r", lock], holds);
      if (intact()) return;
      throw new ScriptError(
        `pip put ${holds} somewhere else than in ${basename(folder)}. Remove "target", "prefix" and "root" from the settings that "pip config list" shows`,
      );
    },
  });
  return { folder, python };
}

/**
 * Jupyter's kernel tests and its console, which only `npm test` needs. They get a folder of their
 * own, and find all that they depend on in JupyterLab's environment.
 * @param {string} python That environment's.
 * @returns {string} The folder, for PYTHONPATH.
 */
export function setUpKernelTests(python) {
  const folder = join(projectRoot, ".venv-test");
  const lock = join(packageRoot, "python", "test.txt");
  makeOnce(folder, {
    inputs: [lock],
    intact: () => existsSync(join(folder, "jupyter_kernel_test")),
    make: () => {
      say(`installing Jupyter's kernel tests into ${basename(folder)} (once) …`);
      const installer = { python, described: python, env: isolatedEnv() };
      pipInstall(installer, ["--target", folder, "-r", lock], "Jupyter's kernel tests");
    },
  });
  return folder;
}
