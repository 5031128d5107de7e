// What an npm lock says: whether it is installed, and which part of it a study folder needs.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {{ version?: string, optional?: boolean, os?: string[], cpu?: string[] }
 *   & Partial<Record<"dependencies" | "optionalDependencies" | "peerDependencies", Ranges>>
 *   & { peerDependenciesMeta?: Record<string, { optional?: boolean }> }} Locked
 * @typedef {Record<string, string>} Ranges
 * @typedef {Record<string, Locked>} Packages By path, as in "node_modules/a/node_modules/b".
 */

/**
 * @param {string} lockFile
 * @returns {Packages | undefined}
 */
export function lockedPackages(lockFile) {
  try {
    return /** @type {{ packages?: Packages }} */ (JSON.parse(readFileSync(lockFile, "utf8")))
      .packages;
  } catch {
    return undefined;
  }
}

/**
 * What the project's lock wants on this system and node_modules lacks. npm leaves out an optional
 * package silently, when its download fails or it does not suit the Node of the day, and those
 * are the native parts of vitest and of the PNG writer.
 * @param {string} project
 */
export function missingPackages(project) {
  const wanted = lockedPackages(join(project, "package-lock.json"));
  // npm writes its own record of node_modules last, so an interrupted install has none.
  const installed = lockedPackages(join(project, "node_modules", ".package-lock.json"));
  if (!wanted || !installed) return ["node_modules"];
  /** @param {string} path */
  const lacks = (path) =>
    installed[path]?.version !== wanted[path].version ||
    !existsSync(join(project, path, "package.json"));

  return Object.entries(wanted).flatMap(([path, { optional, optionalDependencies = {} }]) => {
    if (!path.includes("node_modules/")) return [];
    if (lacks(path)) return optional ? [] : [path];
    const builds = Object.keys(optionalDependencies)
      .flatMap((name) => locate(wanted, path, name) ?? [])
      .filter((build) => isForThisSystem(wanted[build]));
    // Linux has a build for each C library, and npm takes one of them.
    return builds.every(lacks) ? builds : [];
  });
}

/** @param {Locked} locked */
function isForThisSystem({ os, cpu }) {
  return os?.includes(process.platform) && (cpu?.includes(process.arch) ?? true);
}

/**
 * Where Node finds a package, from the one at a given path.
 * @param {Packages} packages
 * @param {string} from
 * @param {string} name
 * @returns {string | undefined}
 */
function locate(packages, from, name) {
  const path = `${from && `${from}/`}node_modules/${name}`;
  if (path in packages) return path;
  if (!from) return undefined;
  return locate(packages, from.slice(0, Math.max(0, from.lastIndexOf("/node_modules/"))), name);
}

/**
 * The lock of a project that depends on all that ts-swipt and its notebooks run on, at the
 * versions tested here: our own, less the development tools and any download address.
 * @param {Packages} packages
 */
export function studyLock(packages) {
  const dependencies = { ...packages[""].dependencies, ...packages[""].peerDependencies };
  const tree = { ...packages, "": { dependencies } };
  const required = reachable(tree, { withOptional: false });
  const all = reachable(tree, { withOptional: true });
  const kept = Object.entries(tree)
    .filter(([path]) => all.has(path))
    .map(([path, locked]) => {
      const dropped = { dev: undefined, devOptional: undefined, resolved: undefined };
      return [path, { ...locked, ...dropped, optional: !required.has(path) || undefined }];
    });
  return { lockfileVersion: 3, requires: true, packages: Object.fromEntries(kept) };
}

/**
 * @param {Packages} packages
 * @param {{ withOptional: boolean }} options
 */
function reachable(packages, { withOptional }) {
  const paths = new Set([""]);
  // A set's loop also visits what is added meanwhile.
  for (const from of paths) {
    const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } =
      packages[from];
    const names = [
      ...Object.keys({ ...dependencies, ...(withOptional && optionalDependencies) }),
      ...Object.keys({ ...peerDependencies }).filter((n) => !peerDependenciesMeta?.[n]?.optional),
    ];
    for (const path of names.flatMap((name) => locate(packages, from, name) ?? [])) paths.add(path);
  }
  return paths;
}
