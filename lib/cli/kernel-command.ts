import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { atPath, packageRoot } from "../host/node/files";
import { InputError } from "../model/checks";
import { tell } from "./terminal";

export function kernelCommand(): Command {
  return new Command("kernel")
    .description("let your own Jupyter or VS Code run the notebooks, by registering our kernel")
    .option("--name <name>", "the kernel's name; the notebooks ask for the default", "tslab")
    .option("--force", "replace another kernel of that name, such as plain tslab")
    .action(({ name, force }: { name: string; force?: boolean }) => register(name, force));
}

function register(name: string, force = false): void {
  if (!/^\w[\w.-]*$/.test(name)) {
    throw new InputError("name must be letters, digits, dots and dashes", "name");
  }
  try {
    require.resolve("tslab");
  } catch {
    const advice = `run "npm start" once in a checkout, or in a folder made by "swipt init DIR"`;
    throw new InputError(`the kernel needs tslab; ${advice}, and register it from there`);
  }
  const { kernelSpec } = createRequire(join(packageRoot, "package.json"))(
    "./scripts/setup/kernel.cjs",
  );
  const spec = { ...kernelSpec, display_name: "TypeScript (ts-swipt)" };
  const path = join(jupyterDataFolder(), "kernels", name.toLowerCase(), "kernel.json");
  atPath(path, () => {
    if (!force && existsSync(path) && !readFileSync(path, "utf8").includes(spec.display_name)) {
      throw new InputError(
        `${path} is another kernel; keep it with --name, or replace it with --force`,
      );
    }
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${JSON.stringify(spec, null, 2)}\n`);
  });
  tell(`Registered "${spec.display_name}" in ${dirname(path)}.`);
  tell("JupyterLab also needs: pip install jupyterlab_widgets plotly");
}

/** Where Jupyter and VS Code look for a user's kernels. Neither needs to be on the PATH for this. */
function jupyterDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32" && APPDATA) return join(APPDATA, "jupyter");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}
