import { execFileSync, execSync } from "node:child_process";
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { offerByName } from "../../scripts/setup/by-name.mjs";
import { missingPackages, studyLock } from "../../scripts/setup/lock.mjs";
import { root, scratch } from "../support";

function write(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

test("a skipped native part counts as missing, unless it is for another system", () => {
  const native = (os) => ({ version: "1", optional: true, os: [os], cpu: [process.arch] });
  const packages = {
    "node_modules/tool": { version: "1", optionalDependencies: { gnu: "1", musl: "1", far: "1" } },
    "node_modules/gnu": native(process.platform),
    "node_modules/musl": native(process.platform),
    "node_modules/far": native("another"),
  };
  const missingBeside = (...names) => {
    const paths = names.map((name) => `node_modules/${name}`);
    const record = Object.fromEntries(paths.map((path) => [path, packages[path]]));
    const project = write(scratch(), {
      "package-lock.json": JSON.stringify({ packages }),
      "node_modules/.package-lock.json": JSON.stringify({ packages: record }),
      ...Object.fromEntries(paths.map((path) => [`${path}/package.json`, "{}"])),
    });
    return missingPackages(project);
  };
  expect(missingBeside("tool", "musl")).toEqual([]);
  expect(missingBeside("tool", "far")).toEqual(["node_modules/gnu", "node_modules/musl"]);
  expect(missingBeside("gnu")).toEqual(["node_modules/tool"]);
});

test("a study's lock has what its dependencies reach, and nothing else", () => {
  const { packages } = studyLock({
    "": { dependencies: { a: "1" }, peerDependencies: { b: "1" }, devDependencies: { c: "1" } },
    "node_modules/a": { resolved: "somewhere", dependencies: { c: "2" } },
    "node_modules/a/node_modules/c": { optionalDependencies: { d: "1" } },
    "node_modules/b": { dev: true },
    "node_modules/c": { dev: true },
    "node_modules/d": { devOptional: true },
  });
  expect(JSON.parse(JSON.stringify(packages))).toEqual({
    "": { dependencies: { a: "1", b: "1" } },
    "node_modules/a": { dependencies: { c: "2" } },
    "node_modules/a/node_modules/c": { optionalDependencies: { d: "1" } },
    "node_modules/b": {},
    "node_modules/d": { optional: true },
  });
});

test("a project finds its own package by name, through no link, even after a move", () => {
  const parent = scratch();
  const project = join(parent, "project");
  const moved = join(parent, "moved");
  write(project, { "dist/index.js": "exports.build = 1;", "bin/swipt.js": "console.log('ran')" });
  mkdirSync(join(project, "node_modules"));
  symlinkSync(project, join(project, "node_modules/ts-swipt"), "junction");

  offerByName(project, project);
  renameSync(project, moved);
  write(moved, { "dist/index.js": "exports.build = 2;" });

  const modules = join(moved, "node_modules");
  const isLink = (path) => lstatSync(join(modules, path)).isSymbolicLink();
  expect(readdirSync(modules, { recursive: true }).filter(isLink)).toEqual([]);
  const node = (...args) => execFileSync(process.execPath, args, { cwd: moved }).toString().trim();
  const program = 'import { build } from "ts-swipt"; console.log(String(build))';
  expect(node("--input-type=module", "-e", program)).toBe("2");
  expect(node("node_modules/.bin/swipt")).toBe("ran");
});

test("after set-up, npx tsc is the project's compiler and not tslab's", () => {
  const { version } = JSON.parse(readFileSync(join(root, "node_modules/typescript/package.json")));
  const printed = execSync("npx --no -- tsc --version", { cwd: root, encoding: "utf8" });
  expect(printed.trim()).toBe(`Version ${version}`);
});

test("an installed copy is left alone, and so are the packages of another project", () => {
  const project = write(scratch(), { "node_modules/ts-swipt/package.json": "{}" });
  offerByName(scratch(), project);
  expect(readFileSync(join(project, "node_modules/ts-swipt/package.json"), "utf8")).toBe("{}");

  const lender = write(scratch(), { "package.json": "{}", "node_modules/a": "" });
  const borrower = scratch();
  symlinkSync(join(lender, "node_modules"), join(borrower, "node_modules"), "junction");
  offerByName(borrower, borrower);
  expect(readdirSync(join(lender, "node_modules"))).toEqual(["a"]);
});
