// Runs pip, and says why it failed.
import { spawnSync } from "node:child_process";
import { ScriptError } from "./shell.mjs";

/**
 * @typedef {object} Installer
 * @property {string} python The environment's own.
 * @property {string} described Which Python that is, in words.
 * @property {NodeJS.ProcessEnv} env
 */

/** --no-user overrides `user = true` in pip's settings, which no environment can obey. */
const INSTALL = ["-m", "pip", "install", "--disable-pip-version-check", "--no-deps", "--no-user"];

const INDEX_ADVICE =
  'Check the index and the proxy that "pip config list" and PIP_INDEX_URL name, or try another network';

/**
 * @param {Installer} installer
 * @param {string[]} args For pip.
 * @param {string} what The packages, in words.
 */
export function pipInstall(installer, args, what) {
  const { status, stderr } = spawnSync(installer.python, [...INSTALL, "--quiet", ...args], {
    env: installer.env,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["inherit", "inherit", "pipe"],
  });
  process.stderr.write(stderr ?? "");
  if (status === 0) return;
  const cause = causeOf(stderr ?? "", installer);
  throw new ScriptError(
    `pip could not install ${what}${cause ? `: ${cause}` : ", for the reason above"}`,
  );
}

/**
 * @param {string} stderr
 * @param {Installer} installer
 * @returns {string | undefined} With its remedy.
 */
function causeOf(stderr, installer) {
  if (/No space left on device|Disk quota exceeded|not enough space on the disk/.test(stderr)) {
    return "the disk is full. Free 1 GB, and run this again";
  }
  if (/Long Path support|WinError 206/.test(stderr)) {
    return "this folder's path is too long for Windows. Move it to a short one, such as C:\\ts-swipt";
  }
  const notFound = /No matching distribution found for (\S+)/.exec(stderr)?.[1];
  // One connection may fail and then succeed, before a build fails.
  const buildFailed =
    /Failed (building wheel|to build)|metadata-generation-failed|exited-with-error/;
  if (!notFound && buildFailed.test(stderr)) return noBuildFor(installer);

  if (/CERTIFICATE_VERIFY_FAILED/.test(stderr)) {
    return "pip does not trust the package index's certificate. If your network inspects traffic, set PIP_CERT to the file of its certificate";
  }
  if (/ConnectionError|ProxyError|SSLError|TimeoutError|ProtocolError/.test(stderr)) {
    return "the package index cannot be reached. Check the network and run this again";
  }
  const refusal = httpError(stderr);
  if (refusal) return refusedWith(refusal);
  return notFound && whyNotFound(notFound, installer);
}

/**
 * pip uses the same words for an index that refuses it, for one that lacks a package, and for a
 * package that does not suit this Python. Only its verbose log tells them apart.
 * @param {string} requirement Such as "anyio==4.1.0".
 * @param {Installer} installer
 */
function whyNotFound(requirement, installer) {
  const args = [...INSTALL, "-vv", "--no-input", "--retries=1", requirement];
  const { stdout, stderr } = spawnSync(installer.python, args, {
    env: installer.env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const log = `${stdout}${stderr}`;
  const version = requirement.split("==").at(-1);
  const isOffered = [`-${version}-`, `-${version}.tar`].some((inFileName) =>
    log.includes(inFileName),
  );
  if (isOffered) return noBuildFor(installer);
  const refusal = httpError(log);
  if (refusal && refusal !== "404") return refusedWith(refusal);
  return `the package index does not offer ${requirement}. ${INDEX_ADVICE}`;
}

/**
 * The status with which a server turned pip away, if one did.
 * @param {string} log
 */
function httpError(log) {
  return /\b[45]\d\d(?= (Client Error|Server Error|error responses))/.exec(log)?.[0];
}

/** @param {string} status */
function refusedWith(status) {
  return `the package index answered with HTTP error ${status}. ${INDEX_ADVICE}`;
}

/** @param {Installer} installer */
function noBuildFor({ described }) {
  return (
    `pip found no ready-made build of a package above for ${described}. ` +
    "Install a 64-bit Python 3.12, 3.13 or 3.14 (on Windows on ARM, the x64 one will do), " +
    "and set SWIPT_PYTHON to its path"
  );
}
