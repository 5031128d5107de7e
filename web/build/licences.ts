import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

interface Package {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

const RULE = "=".repeat(79);

/** The folder of the package that a path belongs to, if any. */
function packageOf(path: string): string[] {
  return /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [];
}

/** Our licence, then that of each package which one of `sources` belongs to. */
export function licencesText(root: string, sources: string[]): string {
  const folders = [...new Set(sources.flatMap(packageOf))].sort();
  const sections = [".", ...folders].map((folder) => section(join(root, folder)));
  const preface =
    "The licences of ts-swipt and of the packages in this edition. Notices that stand in a\n" +
    "package's source are kept at the end of the script in assets/ that holds it.\n";
  return [preface, ...new Set(sections)].join("\n");
}

function section(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), "utf8").trim();
  const { name, version, license, author } = JSON.parse(read("package.json")) as Package;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map(read);
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} states no licence, so it cannot be bundled`);
    const by = typeof author === "object" ? author.name : author;
    texts.push(`${by ? `By ${by}. ` : ""}It ships no licence file. The terms that it names are`);
    texts.push("printed here under other packages.");
  }
  const heading = `${name} ${version}${license ? ` (${license})` : ""}`;
  return [RULE, heading, RULE, "", ...texts, ""].join("\n");
}
