import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { zipSync } from "fflate";
import { joined, type Notebook } from "../shared/notebook";
import { bundleScripts } from "./bundles";
import { readCitation } from "./citation";
import { licencesText } from "./licences";
import { markdownRenderer } from "./markdown";
import { pageHtml, type Page, type Site } from "./page";

type Files = Map<string, Uint8Array | string>;

/** Every file of the live edition by its path, one of them a zip of the others. */
export async function buildSite(
  root: string,
  notebookPaths: string[],
  bundledTexts: Record<string, string>,
): Promise<{ files: Files; zipName: string }> {
  const bundling = bundleScripts(root, bundledTexts);
  const files: Files = new Map();
  const pages = notebookPaths.map(readPage);
  let images = 0;
  const site: Site = {
    pages,
    citation: readCitation(root),
    markdownHtml: await markdownRenderer(new Map(pages.map(({ name, file }) => [name, file]))),
    imageUrl(base64Png) {
      const path = `figures/${++images}.png`;
      files.set(path, Buffer.from(base64Png, "base64"));
      return path;
    },
  };
  for (const page of pages) files.set(page.file, pageHtml(page, site));

  const { scripts, sources } = await bundling;
  for (const [name, text] of scripts) files.set(`assets/${name}`, text);
  // MathJax is not bundled, but the formulas are drawn with its letters.
  files.set("LICENSES.txt", licencesText(root, [...sources, "node_modules/mathjax/package.json"]));
  files.set("CITATION.cff", readFileSync(join(root, "CITATION.cff")));

  const folder = `ts-swipt-${site.citation.version}-live`;
  const entries = [...files].map(([path, content]) => [`${folder}/${path}`, Buffer.from(content)]);
  files.set(`${folder}.zip`, zipSync(Object.fromEntries(entries)));
  return { files, zipName: `${folder}.zip` };
}

function readPage(path: string, position: number): Page {
  const notebook = JSON.parse(readFileSync(path, "utf8")) as Notebook;
  const name = basename(path);
  const stem = basename(path, ".ipynb");
  const title = /^# (.+)/.exec(joined(notebook.cells[0]?.source ?? ""))?.[1] ?? stem;
  return { name, file: position === 0 ? "index.html" : `${stem}.html`, title, notebook };
}
