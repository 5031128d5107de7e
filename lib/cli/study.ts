import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { InputError } from "../model/checks";
import { atPath, packageRoot } from "../host/node/files";
import { packageJson } from "../host/package-json";

const VENDOR = "vendor/ts-swipt";
const NOT_COPIED = ["output", ".ipynb_checkpoints"];

interface Lock {
  packages: Record<string, { dependencies?: Record<string, string> }>;
}

const readme = `# A study with ts-swipt

Run \`npm start\` here. It needs Node and Python 3.10 or later, sets itself up once, and opens
the notebooks in JupyterLab. Keep \`package-lock.json\`: it fixes the version of every package.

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
  const lock = JSON.parse(
    readFileSync(join(packageRoot, "dist", "study-lock.json"), "utf8"),
  ) as Lock;
  // The copy is no dependency, because npm would link to it. Set-up makes it importable.
  const study = {
    private: true,
    scripts: {
      start: `node -r ./${VENDOR}/scripts/setup/node-version.cjs ${VENDOR}/scripts/start.mjs`,
      dependencies: `node ${VENDOR}/scripts/setup/after-install.mjs`,
    },
    dependencies: lock.packages[""].dependencies,
    overrides: manifest.overrides,
  };
  // The copy has no source to build or test.
  const vendored = { ...manifest, scripts: undefined, devDependencies: undefined };
  const texts = new Map([
    ["README.md", readme],
    [".gitignore", "node_modules/\n.venv/\n.ipynb_checkpoints/\n"],
    [`${VENDOR}/package.json`, asJson(vendored)],
    ["package.json", asJson(study)],
    ["package-lock.json", asJson(lock)],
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

function asJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
