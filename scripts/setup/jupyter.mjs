import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import kernel from "./kernel.cjs";
import { isolatedEnv, setUpPython } from "./python.mjs";
import { remove } from "./remove.mjs";
import { packageRoot } from "./shell.mjs";

/** @typedef {{ python: string, env: NodeJS.ProcessEnv }} Jupyter */

const serverConfig = {
  ServerApp: { ip: "127.0.0.1", allow_root: true },
  LabApp: {
    news_url: null,
    check_for_updates_class: "jupyterlab.NeverCheckForUpdate",
    extension_manager: "readonly",
    custom_css: true,
  },
  // JupyterLab brings a Python kernel, and would offer that first.
  KernelSpecManager: { allowed_kernelspecs: ["tslab"] },
  MappingKernelManager: { default_kernel_name: "tslab" },
};

const labSettings = {
  "@jupyterlab/apputils-extension:notification": { fetchNews: "false", checkForUpdates: false },
  "@jupyterlab/notebook-extension:tracker": {
    autoStartDefaultKernel: true,
    // Errors and warnings name their lines.
    codeCellConfig: { lineNumbers: true },
  },
};

/** @type {string | undefined} */
let runtimeFolder;

/**
 * JupyterLab and our kernel, with all settings and lasting state inside .venv.
 * @returns {Jupyter}
 */
export function setUpJupyter() {
  const { folder, python } = setUpPython("jupyter");
  const share = join(folder, "share", "jupyter");
  const etc = join(folder, "etc", "jupyter");
  const state = join(folder, "state");
  // Checked on every run, because it holds the paths of Node and of this folder.
  update(join(share, "kernels", "tslab", "kernel.json"), asJson(kernel.kernelSpec));
  update(join(share, "lab", "settings", "overrides.json"), asJson(labSettings));
  update(join(etc, "jupyter_server_config.json"), asJson(serverConfig));
  update(join(etc, "jupyter_server_config.py"), ownFile("jupyter_server_config.py"));
  update(join(state, "config", "custom", "custom.css"), ownFile("jupyterlab.css"));

  const env = {
    ...isolatedEnv(),
    JUPYTER_CONFIG_DIR: join(state, "config"),
    JUPYTER_DATA_DIR: join(state, "data"),
    JUPYTER_RUNTIME_DIR: (runtimeFolder ??= temporaryFolder()),
    IPYTHONDIR: join(state, "ipython"),
  };
  return { python, env };
}

/** Jupyter demands mode 0600 of its runtime files, which a network share or WSL's /mnt/c lacks. */
function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "swipt-jupyter-"));
  process.on("exit", () => remove(folder));
  return folder;
}

/** @param {string} name */
function ownFile(name) {
  return readFileSync(join(packageRoot, "scripts", "setup", name), "utf8");
}

/** @param {object} value */
function asJson(value) {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/**
 * Replaces a file in one step, and only if it differs, since a running Jupyter may be reading it.
 * @param {string} path
 * @param {string} text
 */
function update(path, text) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, text);
  renameSync(draft, path);
}
