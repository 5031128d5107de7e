import { spawnSync } from "node:child_process";
import { basename, join } from "node:path";
import { packageRoot, projectRoot, run, say, ScriptError } from "./shell.mjs";
import { makeOnce } from "./stamp.mjs";

const OLDEST_MINOR = 10;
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

  makeOnce(folder, {
    inputs: [lock],
    intact: () => spawnSync(python, ["-c", probe], { env }).status === 0,
    make: () => {
      const [command, ...args] = findPython();
      say(`installing ${holds} into ${basename(folder)} (once) …`);
      run(command, [...args, "-m", "venv", folder], {
        env,
        failure:
          "Python could not create an environment. On Debian and Ubuntu, install python3-venv",
      });
      run(
        python,
        ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps", "-r", lock],
        {
          env,
          failure: `pip could not install ${holds}. Check the network and run this again`,
        },
      );
    },
  });
  return { folder, python };
}

/** The command for a Python that is new enough. SWIPT_PYTHON overrides the search. */
function findPython() {
  const named = [14, 13, 12, 11, 10].map((minor) => [`python3.${minor}`]);
  const chosen = process.env.SWIPT_PYTHON;
  const candidates = chosen
    ? [[chosen]]
    : [...(onWindows ? [["py", "-3"]] : []), ["python3"], ["python"], ...named];
  let found = "none was found";
  for (const [command, ...args] of candidates) {
    const { stdout, stderr } = spawnSync(command, [...args, "--version"], { encoding: "utf8" });
    const version = /^Python (\d+)\.(\d+)/.exec(stdout || stderr || "");
    if (version?.[1] === "3" && Number(version[2]) >= OLDEST_MINOR) return [command, ...args];
    if (version) found = `${command} is ${version[0]}`;
  }
  throw new ScriptError(
    `Python 3.${OLDEST_MINOR} or later is needed, but ${found}. Install it from python.org ` +
      "(Debian, Ubuntu: apt install python3 python3-venv; macOS: brew install python), " +
      "or set SWIPT_PYTHON to the path of one",
  );
}
