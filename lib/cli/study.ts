import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { InputError } from "../model/checks";
import { atPath, packageRoot } from "../host/node/files";
import { packageJson } from "../host/package-json";

const VENDOR = "vendor/ts-swipt";
const NOT_COPIED = ["output", ".ipynb_checkpoints"];

const readme = `# A study with ts-swipt

Run \`npm start\` here. It needs Node 20 and Python 3.10 or later, sets itself up once, and opens
the notebooks in JupyterLab.

\`${VENDOR}\` is the copy of the library that made this folder; its manual is in
\`${VENDOR}/docs\`. After the first start, \`npx swipt --help\` lists the commands.
`;

/**
 * Makes a folder with the notebooks and its own copy of this package, which is on no registry.
 * Its `npm start` runs the copy's set-up script, the same one that a checkout runs.
 */
export function createStudy(directory: string): void {
  const manifest = packageJson();
  const inside = relative(packageRoot, resolve(directory)).split(sep)[0];
  if (manifest.files.some((entry) => entry.split("/")[0] === inside)) {
    throw new InputError(`${directory} is inside a folder that the study copies; choose another`);
  }

  const copies = new Map([
    ["notebooks", "notebooks"],
    ["data/examples", "data/examples"],
  ]);
  for (const entry of manifest.files.filter((name) => !name.startsWith("!"))) {
    copies.set(`${VENDOR}/${entry}`, entry);
  }
  const study = {
    private: true,
    scripts: { start: `node ${VENDOR}/scripts/start.mjs` },
    dependencies: { "ts-swipt": `file:${VENDOR}`, ...manifest.peerDependencies },
    overrides: manifest.overrides,
  };
  // npm would install a linked package's development tools and run its build.
  const vendored = { ...manifest, scripts: undefined, devDependencies: undefined };
  const texts = new Map([
    ["README.md", readme],
    [".gitignore", "node_modules/\n.venv/\n.ipynb_checkpoints/\n"],
    [`${VENDOR}/package.json`, `${JSON.stringify(vendored, null, 2)}\n`],
    ["package.json", `${JSON.stringify(study, null, 2)}\n`],
  ]);

  atPath(directory, () => {
    const present = existsSync(directory) ? readdirSync(directory) : [];
    const clash = [...copies.keys(), ...texts.keys()].find(
      (path) => present.includes(path.split("/")[0]) && existsSync(join(directory, path)),
    );
    if (clash) {
      throw new InputError(
        `${join(directory, clash)} exists; nothing was written. Choose a new folder`,
      );
    }
    mkdirSync(directory, { recursive: true });
    for (const [to, from] of copies) {
      cpSync(join(packageRoot, from), join(directory, to), {
        recursive: true,
        filter: (source) => !NOT_COPIED.includes(basename(source)),
      });
    }
    for (const [path, text] of texts) writeFileSync(join(directory, path), text, { flag: "wx" });
  });
}
