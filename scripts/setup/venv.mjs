import { spawnSync } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { remove } from "./remove.mjs";
import { ScriptError } from "./shell.mjs";

const OLDEST_MINOR = 10;
/** The Jupyter lock has no wheels for an older Python built for Windows on ARM. */
const OLDEST_MINOR_ON_WINDOWS_ARM = 12;
const MINORS = [14, 13, 12, 11, 10];

// Python 2 understands this too.
const describe = `import sys, sysconfig; print("%d.%d %s" % (sys.version_info[:2] + (sysconfig.get_platform(),)))`;

/**
 * Makes a virtual environment with the first Python that can. SWIPT_PYTHON overrides the search.
 * @param {string} folder
 * @param {NodeJS.ProcessEnv} env
 * @returns {string} Which Python that was, in words.
 */
export function createEnvironment(folder, env) {
  if (folder.includes(delimiter)) {
    throw new ScriptError(
      `the path ${dirname(folder)} has a "${delimiter}" in it, which Python's environments do not allow. Rename that folder, or move this one`,
    );
  }
  const passedOver = [];
  for (const [command, ...args] of candidates(env.SWIPT_PYTHON)) {
    /** @param {string[]} more */
    const python = (...more) => spawnSync(command, [...args, ...more], { env, encoding: "utf8" });
    const found = /^(\d+)\.(\d+) (\S+)/.exec(python("-c", describe).stdout ?? "");
    if (!found) continue;
    const [, major, minor, platform] = found;
    const name = [command, ...args].join(" ");
    const version = `Python ${major}.${minor}`;

    if (major !== "3" || Number(minor) < OLDEST_MINOR) {
      passedOver.push(`${name} is ${version}`);
    } else if (platform === "win-arm64" && Number(minor) < OLDEST_MINOR_ON_WINDOWS_ARM) {
      passedOver.push(
        `${name} is ${version} (Windows on ARM needs 3.${OLDEST_MINOR_ON_WINDOWS_ARM})`,
      );
    } else {
      const { status, stdout, stderr } = python("-m", "venv", folder);
      if (status === 0) return `${version} on ${platform}`;
      remove(folder);
      const said = `${stderr}${stdout}`.trim().replace(/\s+/g, " ").split(/\. /)[0];
      // The system refused a file in the folder, and would refuse it to any other Python.
      if (/\[(Errno|WinError) \d+\]/.test(said)) {
        throw new ScriptError(
          `Python could not write ${folder} (${said}). Move this folder to a short path on your own disk, with 1 GB free`,
        );
      }
      passedOver.push(`${name} could not create an environment (${said})`);
    }
  }
  const none = env.SWIPT_PYTHON ? `SWIPT_PYTHON (${env.SWIPT_PYTHON}) is none` : "none was found";
  throw new ScriptError(
    `Python 3.${OLDEST_MINOR} or later is needed, but ${passedOver.join("; ") || none}. ` +
      "Install it from python.org (Debian, Ubuntu: apt install python3 python3-venv; " +
      "macOS: brew install python), or set SWIPT_PYTHON to the path of one",
  );
}

/** @param {string | undefined} chosen */
function candidates(chosen) {
  if (chosen) return [[chosen]];
  const named = MINORS.map((minor) => [`python3.${minor}`]);
  if (process.platform !== "win32") return [["python3"], ["python"], ...named];
  return [["py", "-3"], ["python3"], ["python"], ...MINORS.map((minor) => ["py", `-3.${minor}`])];
}
