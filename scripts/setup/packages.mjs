import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildForBrowser, bundledFiles } from "./browser-build.mjs";
import { packageRoot, projectRoot, run, runTool, say } from "./shell.mjs";
import { makeOnce } from "./stamp.mjs";

/** @typedef {Record<string, { version?: string, optional?: boolean }>} LockedPackages */

const lockFile = join(projectRoot, "package-lock.json");

/** Installs the npm packages and compiles the library, unless that is done. */
export function setUpPackages() {
  if (!isInstalled()) install();
  // A study folder's copy comes compiled.
  if (projectRoot === packageRoot) build();
}

export function build() {
  const lib = join(packageRoot, "lib");
  const dist = join(packageRoot, "dist");
  const sources = readdirSync(lib, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .sort();
  makeOnce(dist, {
    inputs: [
      ...["tsconfig.json", "tsconfig.browser.json", ...bundledFiles].map((name) =>
        join(packageRoot, name),
      ),
      ...sources.map((name) => join(lib, name)),
    ],
    intact: () =>
      sources.every(
        (name) =>
          name.endsWith(".d.ts") ||
          [dist, join(dist, "browser")].some((folder) =>
            existsSync(join(folder, name.replace(/ts$/, "js"))),
          ),
      ),
    make: () => {
      say("compiling lib/ …");
      runTool("typescript/bin/tsc", [], { failure: "lib/ does not compile; see above" });
      buildForBrowser();
    },
  });
}

/** npm writes its own record of node_modules last, so an interrupted install has none. */
function isInstalled() {
  const installed = lockedPackages(join(projectRoot, "node_modules", ".package-lock.json"));
  const wanted = lockedPackages(lockFile);
  if (!installed || !wanted) return false;
  return Object.entries(wanted).every(
    ([path, { version, optional }]) =>
      optional ||
      !path.includes("node_modules/") ||
      (installed[path]?.version === version && existsSync(join(projectRoot, path, "package.json"))),
  );
}

/**
 * @param {string} path
 * @returns {LockedPackages | undefined}
 */
function lockedPackages(path) {
  try {
    return /** @type {{ packages?: LockedPackages }} */ (JSON.parse(readFileSync(path, "utf8")))
      .packages;
  } catch {
    return undefined;
  }
}

function install() {
  say("installing the npm packages (once; about a minute) …");
  // No package here needs its install script: the native ones ship prebuilt.
  const flags = [
    "--ignore-scripts",
    "--include=dev",
    "--no-audit",
    "--no-fund",
    "--loglevel=error",
  ];
  // The npm that called us, perhaps to pack or to install globally, hands its own flags down.
  const undone = ["--no-dry-run", "--no-global", "--no-json"];
  const args = [existsSync(lockFile) ? "ci" : "install", ...flags, ...undone];
  /** @type {Parameters<typeof run>[2]} */
  const options = {
    stdio: ["inherit", process.stderr, "inherit"],
    failure: "npm could not install the packages. Check the network and run this again",
  };
  const npm = process.env.npm_execpath;
  if (npm?.endsWith("npm-cli.js")) run(process.execPath, [npm, ...args], options);
  else run(`npm ${args.join(" ")}`, [], { ...options, shell: true });
}
