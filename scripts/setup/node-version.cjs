// Loading this file ends the process on a Node that package.json does not support. Its syntax is
// old, so that `node -r` can run it where the other scripts do not parse: Ubuntu 22.04 has Node 12.

/**
 * @param {string} version
 * @param {string} range Of the form "^20.19.0 || >=24".
 */
function satisfies(version, range) {
  const [major, minor] = version.split(".").map(Number);
  return range.split("||").some((part) => {
    const [first, second = 0] = part
      .replace(/[^\d.]/g, "")
      .split(".")
      .map(Number);
    return major === first ? minor >= second : major > first && part.includes(">=");
  });
}

const supported = require("../../package.json").engines.node;
if (!satisfies(process.versions.node, supported)) {
  const inWords = supported
    .replace(/\^(\d+\.\d+)\.0/g, "$1+")
    .replace(/>=(\S+)/, "$1 and later")
    .replace(/ \|\|/g, ",");
  console.error(
    `ts-swipt: this is Node ${process.versions.node}, but the tools need one of: ${inWords}. ` +
      "Install the LTS version from nodejs.org. Nothing was changed",
  );
  process.exit(1);
}

module.exports = { satisfies };
