import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildForBrowser, bundledFiles } from "./browser-build.mjs";
import { offerByName } from "./by-name.mjs";
import { copyFonts } from "./fonts.mjs";
import { lockedPackages, missingPackages, studyLock } from "./lock.mjs";
import { checkWritable, packageRoot, projectRoot, run, runTool, say } from "./shell.mjs";
import { makeOnce } from "./stamp.mjs";

const lockFile = join(projectRoot, "package-lock.json");

/** Installs the npm packages and compiles the library, unless that is done. */
export function setUpPackages() {
  if (missingPackages(projectRoot).length > 0) {
    install();
    const skipped = missingPackages(projectRoot).join(" or ");
    if (skipped) say(`npm left out ${skipped}; the next run will try again`);
  }
  build();
}

/** Makes the library ready to be imported by its name. */
export function build() {
  offerByName(packageRoot, projectRoot);
  // A study folder's copy comes compiled.
  if (projectRoot === packageRoot) compile();
}

function compile() {
  const lib = join(packageRoot, "lib");
  const dist = join(packageRoot, "dist");
  const sources = readdirSync(lib, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && !basename(name).startsWith("."))
    .sort();
  const locked = lockedPackages(lockFile);
  makeOnce(dist, {
    inputs: [
      ...["tsconfig.json", "tsconfig.browser.json", ...bundledFiles].map((name) =>
        join(packageRoot, name),
      ),
      ...(locked ? [lockFile] : []),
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
      copyFonts();
      // For swipt init, since npm leaves package-lock.json out of a package.
      if (locked) writeFileSync(join(dist, "study-lock.json"), JSON.stringify(studyLock(locked)));
    },
  });
}

function install() {
  checkWritable(projectRoot);
  say("installing the npm packages (once; about a minute) …");
  // No package here needs its install script: the native ones ship prebuilt.
  const flags = [
    "--ignore-scripts",
    "--include=dev",
    "--include=optional",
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
    failure: "npm could not install the packages, for the reason above",
  };
  const npm = process.env.npm_execpath;
  if (npm?.endsWith("npm-cli.js")) run(process.execPath, [npm, ...args], options);
  else run(`npm ${args.join(" ")}`, [], { ...options, shell: true });
}
