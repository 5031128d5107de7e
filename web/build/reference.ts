import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { promisify } from "node:util";
import { remove } from "../../scripts/setup/remove.mjs";

/** The package's entry points, under the names that TypeDoc gives their files. */
const ENTRY_POINTS = {
  index: {
    path: "dist/index.d.ts",
    title: "ts-swipt",
    summary: "Networks, solvers, experiments, channel files, figures and tables.",
  },
  paper: {
    path: "dist/paper/index.d.ts",
    title: "ts-swipt/paper",
    summary: "The paper's figures and claims, and its convex problem.",
  },
  notebook: {
    path: "dist/notebook/index.d.ts",
    title: "ts-swipt/notebook",
    summary: "What a cell calls to show figures, tables and controls.",
  },
};

const UNEXPORTED =
  "Some types, and the values that define them, cannot be imported. They are listed to explain the rest.";

/** The API reference as Markdown, one page for each entry point, from the declarations in dist/. */
export async function referenceMarkdown(root: string): Promise<Map<string, string>> {
  const folder = mkdtempSync(join(tmpdir(), "swipt-reference-"));
  try {
    const args = ["--tsconfig", "web/build/reference.tsconfig.json", "--out", folder];
    for (const { path } of Object.values(ENTRY_POINTS)) {
      args.push("--entryPoints", asGlob(join(root, path)));
    }
    // In a process of its own, so that the notebooks are typeset meanwhile.
    await promisify(execFile)(process.execPath, ["node_modules/typedoc/bin/typedoc", ...args], {
      cwd: root,
    });
    return new Map(
      Object.entries(ENTRY_POINTS).map(([name, { title, summary }]) => {
        const text = tidy(readFileSync(join(folder, `${name}.md`), "utf8"));
        return [`${name}.md`, `# ${title}\n\n${summary} ${UNEXPORTED}\n\n${text}`];
      }),
    );
  } finally {
    remove(folder);
  }
}

/**
 * TypeDoc takes patterns, and finds nothing by one that has an escape. It would itself put escapes
 * into a relative one, in a folder such as "ts-swipt-main (1)".
 */
function asGlob(absolutePath: string): string {
  return absolutePath.replaceAll(sep, "/").replace(/[[{]/g, "?");
}

/** Drops the bar that opens a union in a table, and the dash that stands for no description. */
function tidy(markdown: string): string {
  return markdown.replace(/(?<=(?<!\\)\| |\( )\\\| /g, "").replace(/\| - \|$/gm, "| |");
}
