import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { bundleScripts, dataPart } from "./bundles";
import { readCitation } from "./citation";
import { chooseNotebooks, notebooksOnDisk } from "./course";
import { licencesText } from "./licences";
import { Links } from "./links";
import { startTypesetting } from "./maths";
import { pageHtml } from "./page";
import {
  folderPage,
  manualPage,
  notebookPage,
  referencePage,
  sourcePage,
  type Site,
} from "./pages";
import { referenceMarkdown } from "./reference";
import { sectionsOf } from "./sections";

type Files = Map<string, Uint8Array | string>;

const PAGE_MAKERS = { manual: manualPage, source: sourcePage, folder: folderPage };

/** A fault in a source, which its author can mend. */
export class BuildError extends Error {}

export interface Edition {
  /** Every file by its path, one of them a zip of the others. */
  files: Files;
  zipName: string;
  /** The paths of the notebooks that it does not hold. */
  leftOut: string[];
}

/** `addedPaths` are the notebooks to take beside the course's. */
export async function buildSite(
  root: string,
  { addedPaths, bundledTexts }: { addedPaths: string[]; bundledTexts: Record<string, string> },
): Promise<Edition> {
  const [{ scripts, sources }, reference, typeset] = await Promise.all([
    bundleScripts(root, bundledTexts),
    referenceMarkdown(root),
    startTypesetting(),
  ]);
  const files: Files = new Map();
  const notebooks = chooseNotebooks(root, addedPaths);
  const links = new Links(root, new Map(notebooks.map(({ path, file }) => [path, file])));
  const site: Site = { root, links, typeset, manual: manualPaths(root) };

  for (const path of site.manual) links.fileOf(path);
  const pages = notebooks.map((place) => blaming(place.path, () => notebookPage(place, site)));
  const referencePages = [...reference].map(([name, text]) => referencePage(name, text, site));
  for (const { kind, ...place } of links.carried.values()) {
    if (kind === "copy") files.set(place.file, readFileSync(join(root, place.path)));
    else pages.push(blaming(place.path, () => PAGE_MAKERS[kind](place, site)));
  }
  pages.push(...referencePages);
  const citation = readCitation(root);
  for (const page of pages) files.set(page.file, pageHtml(page, pages, citation));

  for (const [name, text] of scripts) files.set(`assets/${name}`, text);
  const sections = pages.filter(({ group }) => group).flatMap(sectionsOf);
  files.set("assets/sections.js", dataPart("sections", sections));
  // MathJax is not bundled, but the formulas are drawn with its letters.
  files.set("LICENSES.txt", licencesText(root, [...sources, "node_modules/mathjax/package.json"]));
  files.set("CITATION.cff", readFileSync(join(root, "CITATION.cff")));

  const folder = `ts-swipt-${citation.version}-live`;
  const entries = [...files].map(([path, content]) => [`${folder}/${path}`, Buffer.from(content)]);
  files.set(`${folder}.zip`, zipSync(Object.fromEntries(entries)));
  const isHeld = (path: string): boolean =>
    links.carried.has(path) || notebooks.some((place) => place.path === path);
  const leftOut = notebooksOnDisk(root).filter((path) => !isHeld(path));
  return { files, zipName: `${folder}.zip`, leftOut };
}

function blaming<Made>(path: string, make: () => Made): Made {
  try {
    return make();
  } catch (cause) {
    throw new BuildError(`${path}: ${(cause as Error).message}`, { cause });
  }
}

/** The README, then the other pages in the order in which it last links to them, as its table does. */
function manualPaths(root: string): string[] {
  const readme = readFileSync(join(root, "README.md"), "utf8");
  const place = (path: string): number => readme.lastIndexOf(`](${path})`) + 1 || readme.length;
  const docs = readdirSync(join(root, "docs")).map((name) => `docs/${name}`);
  const others = [...docs, "environment.md", "CHANGELOG.md"]
    .filter((path) => path.endsWith(".md") && existsSync(join(root, path)))
    .sort((a, b) => place(a) - place(b));
  return ["README.md", ...others];
}
