import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { satisfies } from "../../scripts/setup/node-version.cjs";
import { makeOnce } from "../../scripts/setup/stamp.mjs";
import { root, scratch } from "../support";

test("a step runs once, and again after an interruption, new inputs or damage", () => {
  const parent = scratch();
  const folder = join(parent, "made");
  const lock = join(parent, "lock");
  let runs = 0;
  const setUp = ({ interrupted = false, intact = true } = {}) => {
    const make = () => {
      mkdirSync(folder); // throws unless the remains of the last run are gone
      runs++;
      if (interrupted) throw new Error("interrupted");
    };
    makeOnce(folder, { inputs: [lock], make, intact: () => intact });
    return runs;
  };
  writeFileSync(lock, "1");
  expect(() => setUp({ interrupted: true })).toThrow("interrupted");
  expect([setUp(), setUp()]).toEqual([2, 2]);
  writeFileSync(lock, "2");
  expect([setUp(), setUp(), setUp({ intact: false })]).toEqual([3, 3, 4]);
});

test("a Node is accepted only within the range", () => {
  const suits = (version) => satisfies(version, "^20.19.0 || ^22.13.0 || >=24");
  const supported = ["20.19.0", "22.13.1", "24.0.0", "100.0.0"];
  const others = ["18.20.8", "20.9.0", "21.7.3", "22.11.0", "23.11.0"];
  expect([...supported, ...others].filter(suits)).toEqual(supported);
});

/** Runs npm start's script in an empty folder, with only the given shell scripts on the PATH. */
function start(programs, { nodeFlags = [], cwd = scratch() } = {}) {
  const bin = scratch();
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const args = [...nodeFlags, join(root, "scripts/start.mjs")];
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: { PATH: bin },
    encoding: "utf8",
  });
  expect(status).toBe(1);
  return { stderr, left: readdirSync(cwd) };
}

/** A Python that says what it is, and whose pip fails with the given words. `log` is pip's with -vv. */
function python(version, { venvError = "", pip = "stopped here", log = "" } = {}) {
  const create = `/bin/mkdir -p "$3/bin"; /bin/cp "$0" "$3/bin/python"`;
  return `case "$*" in
    "-m venv"*) ${create}; ${venvError ? `echo "${venvError}"; exit 1` : "exit 0"};;
    "-m pip"*" -vv "*) echo "${log}"; exit 1;;
    "-m pip"*--no-user*) echo "${version}: ${pip}" >&2; exit 1;;
    *) echo "${version}";;
  esac`;
}

const withoutVenv = { venvError: "No ensurepip. Install it" };

describe.skipIf(process.platform === "win32")("npm start", () => {
  test("refuses an unsupported Node before it installs anything", () => {
    const pretend = `Object.defineProperty(process.versions, "node", { value: "18.20.8" })`;
    const nodeFlags = ["--import", `data:text/javascript,${pretend}`];
    const { stderr, left } = start({ python3: python("3.12 linux-x86_64") }, { nodeFlags });
    expect(stderr).toMatch(/this is Node 18.20.8, but/);
    expect(left).toEqual([]);
  });

  test.each([
    ["missing", {}, "none was found"],
    ["too old", { python3: python("3.8 linux-x86_64") }, "python3 is Python 3.8"],
    [
      "too old for its platform",
      { python: python("3.11 win-arm64") },
      "python is Python 3.11 (Windows on ARM needs 3.12)",
    ],
    [
      "without venv",
      { python3: python("3.12 linux-x86_64", withoutVenv) },
      "python3 could not create an environment (No ensurepip)",
    ],
  ])("says what to install when Python is %s", (_, programs, reason) => {
    const { stderr, left } = start(programs);
    expect(stderr).toContain(`Python 3.10 or later is needed, but ${reason}. Install`);
    expect(left).toEqual([]);
  });

  test("moves on from a Python without venv to one that has it", () => {
    const { stderr } = start({
      python3: python("3.13 linux-x86_64", withoutVenv),
      "python3.11": python("3.11 linux-x86_64"),
    });
    expect(stderr).toContain("3.11 linux-x86_64: stopped here");
  });

  test("blames a colon in the path, and not Python", () => {
    const cwd = join(scratch(), "talk 10:30");
    mkdirSync(cwd);
    const { stderr, left } = start({ python3: python("3.12 linux-x86_64") }, { cwd });
    expect(stderr).toMatch(/^ts-swipt: the path .*talk 10:30 has a ":" in it.* Rename/);
    expect(left).toEqual([]);
  });

  // Root may write anywhere.
  test.skipIf(process.getuid?.() === 0)("blames a folder that cannot be written", () => {
    const cwd = join(scratch(), "locked");
    mkdirSync(cwd, { mode: 0o555 });
    const { stderr } = start({ python3: python("3.12 linux-x86_64") }, { cwd });
    expect(stderr).toMatch(/^ts-swipt: cannot work in .*locked: permission is denied. Copy/);
  });

  test("blames a disk that refuses the environment", () => {
    const venvError = "Error: [Errno 95] Operation not supported: 'lib' -> 'lib64'";
    const { stderr } = start({ python3: python("3.12 linux-x86_64", { venvError }) });
    expect(stderr).toMatch(/^ts-swipt: Python could not write .*not supported.* Move this folder/);
  });

  const noBuild = /no ready-made build of a package above for Python 3.15 on win-amd64/;
  test.each([
    ["ERROR: Failed building wheel for cffi", noBuild],
    ["Retrying after ReadTimeoutError. ERROR: Failed building wheel for cffi", noBuild],
    ["NewConnectionError. ERROR: No matching distribution found for anyio", /Check the network/],
    ["SSLError: CERTIFICATE_VERIFY_FAILED. No matching distribution found for a", /set PIP_CERT/],
    ["OSError: No space left on device", /the disk is full/],
    ["HINT: this system does not have Windows Long Path support enabled", /path is too long/],
    ["ERROR: 403 Client Error: Forbidden for url", /answered with HTTP error 403/],
    ["ERROR: something new", /for the reason above/],
  ])("explains pip's %s", (pip, advice) => {
    expect(start({ python3: python("3.15 win-amd64", { pip }) }).stderr).toMatch(advice);
  });

  test.each([
    ["Skipping link: none of the wheel's tags match: pywinpty-3.0.2-cp312-win_amd64.whl", noBuild],
    ["Could not fetch URL: 403 Client Error: Forbidden for url", /answered with HTTP error 403/],
    ["Could not fetch URL: 404 Client Error: Not Found", /does not offer pywinpty==3.0.2/],
    ["Found link pywinpty-3.0.1.tar.gz, version: 3.0.1", /does not offer pywinpty==3.0.2/],
  ])("explains a package that is not found by pip's log: %s", (log, advice) => {
    const pip = "ERROR: No matching distribution found for pywinpty==3.0.2";
    expect(start({ python3: python("3.15 win-amd64", { pip, log }) }).stderr).toMatch(advice);
  });
});
