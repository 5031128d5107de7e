import { exec, execFileSync, spawnSync } from "node:child_process";
import {
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { runNotebook } from "../../scripts/notebooks/run.mjs";
import { setUpJupyter } from "../../scripts/setup/jupyter.mjs";
import { namesIn, newFolder, optima, remove, root } from "../support";
import { runsAll } from "../support/mode";

const hasGit = spawnSync("git", ["--version"]).status === 0;
const folder = newFolder();
afterAll(() => remove(folder));

// npm passes its settings for this checkout down to its scripts. A user's shell has none of them.
const inherited = /^npm_(package|lifecycle|config_(local_)?prefix)|^INIT_CWD$|^NODE_PATH$/;
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !inherited.test(name)),
);
const sh = async (command, cwd) =>
  (await promisify(exec)(command, { cwd, env: { ...env, npm_config_prefer_offline: "true" } }))
    .stdout;
const lockOf = (project) => JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));

async function projectWith(name, source) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  await sh(`npm install --no-audit --no-fund ${source}`, project);
  return project;
}

/** The working tree's own files, with nothing built or installed. */
async function repositoryOfSources() {
  const copy = join(folder, "repository");
  await sh(`git init -q "${copy}"`, folder);
  // Asked of the new repository, since a copy from "Download ZIP" has none of its own.
  const git = `git --git-dir="${join(copy, ".git")}" --work-tree=.`;
  const files = await sh(`${git} ls-files -z --others --exclude-standard`, root);
  for (const file of files.split("\0").filter(Boolean)) {
    mkdirSync(dirname(join(copy, file)), { recursive: true });
    copyFileSync(join(root, file), join(copy, file));
  }
  const identity = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false";
  await sh(`git add -A && git ${identity} commit -qm copy`, copy);
  return copy;
}

/** A .venv that counts as installed and borrows the packages of ours, which saves a minute. */
function lendPython({ python }, study) {
  const venv = join(study, ".venv");
  const borrower = join(study, relative(root, python));
  const packagesOf = (interpreter) =>
    execFileSync(interpreter, ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"])
      .toString()
      .trim();
  execFileSync(python, ["-m", "venv", "--without-pip", venv]);
  writeFileSync(join(packagesOf(borrower), "lent.pth"), packagesOf(python));
  copyFileSync(join(root, ".venv/.stamp"), join(venv, ".stamp"));
  return borrower;
}

const [{ network, optimum }] = optima;
let project;
beforeAll(async () => {
  const packed = await sh(`npm pack --silent --pack-destination "${folder}"`, root);
  project = await projectWith("tarball", `"${join(folder, packed.trim())}"`);
});

test("the tarball brings neither TensorFlow.js, tslab nor Python", () => {
  const installed = Object.keys(lockOf(project).packages);
  expect(installed).toContain("node_modules/ml-matrix");
  expect(installed.filter((path) => /tensorflow|danfo|tslab/.test(path))).toEqual([]);
  expect(readdirSync(join(project, "node_modules/ts-swipt")).join()).not.toContain(".venv");
});

test("import and require work, with types that need no optional peer", async () => {
  const program = `
    import { solve, type Solution } from "ts-swipt";
    import { showTable } from "ts-swipt/notebook";
    import { paperClaims } from "ts-swipt/paper";
    const solution: Solution = solve(${JSON.stringify(network)});
    // @ts-expect-error
    const wrong = () => solve({ gains: "1" });
    console.log(showTable.name && paperClaims().length && solution.logThroughput);`;
  for (const name of ["a.mts", "a.cts"]) writeFileSync(join(project, name), program);
  await sh(
    `node "${join(root, "node_modules/typescript/bin/tsc")}" --strict --module node16 a.mts a.cts`,
    project,
  );
  for (const name of ["a.mjs", "a.cjs"])
    expect(+(await sh(`node ${name}`, project))).toBeCloseTo(optimum.logThroughput, 10);
});

test("swipt solve and reproduce run", async () => {
  writeFileSync(join(project, "network.json"), JSON.stringify(network));
  const [solution] = JSON.parse(await sh("npx --no swipt solve network.json --json", project));
  expect(solution.logThroughput).toBeCloseTo(optimum.logThroughput, 10);

  await sh("npx --no swipt reproduce --out results --draws 5", project);
  expect(readdirSync(join(project, "results"))).toEqual(namesIn(join(root, "data/results")));
});

// These two install all of the notebooks' packages again.
test.runIf(runsAll)(
  "a study starts from its lock, and runs a notebook and the command",
  async () => {
    // Outside the project, whose packages it could otherwise reach.
    const study = join(folder, "study");
    await sh(`npx --no swipt init "${study}"`, project);
    const lock = lockOf(study);
    const jupyter = setUpJupyter();
    const python = lendPython(jupyter, study);

    expect(await sh("npm start --silent -- --version", study)).toMatch(/^4\./);
    expect(lockOf(study)).toEqual(lock);
    expect(lstatSync(join(study, "node_modules/ts-swipt")).isSymbolicLink()).toBe(false);
    await sh("npm ls tslab danfojs-node ml-matrix", study); // fails unless the lock fits package.json

    const notebook = await runNotebook(join(study, "notebooks/00-start.ipynb"), {
      ...jupyter,
      python,
    });
    expect(notebook).toContain("application/vnd.plotly.v1+json");
    expect(await sh("npx --no swipt solve --relays 2", study)).toContain("nat/s");
  },
);

test.runIf(runsAll && hasGit)(
  "a git URL builds and installs the same files as the tarball",
  async () => {
    const url = `git+${pathToFileURL(await repositoryOfSources())}`;
    const sizes = (parent) => {
      const installed = join(parent, "node_modules/ts-swipt");
      const files = readdirSync(installed, { recursive: true }).filter((name) =>
        lstatSync(join(installed, name)).isFile(),
      );
      return Object.fromEntries(files.map((name) => [name, lstatSync(join(installed, name)).size]));
    };
    expect(sizes(await projectWith("git", `--allow-git=root "${url}"`))).toEqual(sizes(project));
  },
);
