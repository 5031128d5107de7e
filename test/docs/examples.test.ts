// Runs the manual's examples: each `js` block, and each `console` block with the output it shows.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { copyFolder, linkPackages, root, scratch, swipt } from "../support";

const pages = [
  "README.md",
  "environment.md",
  "data/README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function workspace() {
  const folder = scratch();
  linkPackages(folder);
  copyFolder(join(root, "data/examples"), join(folder, "data/examples"));
  return folder;
}

describe.each(pages)("%s", (page) => {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = (language) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(
      ([, code]) => code,
    );

  test("links only to files that exist", () => {
    const targets = [...text.matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });

  test.each(blocks("js"))("example %# prints what its arrows say", (code) => {
    const printed = execFileSync(process.execPath, ["--input-type=module"], {
      input: code,
      cwd: workspace(),
      encoding: "utf8",
      env: { ...process.env, FORCE_COLOR: undefined },
    });
    expect(printed).toBe(
      [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join(""),
    );
  });

  test.each(blocks("console"))("transcript %# prints what it shows", (transcript) => {
    const cwd = workspace();
    for (const step of transcript.split(/^\$ npx swipt /m).slice(1)) {
      const [command, ...shown] = step.split("\n");
      const { stdout, stderr } = swipt(command.split(" "), { cwd });
      expect(stdout + stderr).toBe(shown.join("\n"));
    }
  });
});
