/** A page for each kind of source: a notebook, the manual, the reference, and a linked file. */
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { escapeHtml } from "../../lib/tables/escape-html";
import type { Notebook } from "../shared/notebook";
import { cellsHtml } from "./cells";
import { headingLink } from "./contents";
import type { NotebookPlace } from "./course";
import { codeHtml } from "./highlight";
import { relativeUrl, type Carried, type Links } from "./links";
import { Prose, type ProseOptions } from "./markdown";
import type { Typeset } from "./maths";
import type { Page } from "./page";

export interface Site {
  root: string;
  links: Links;
  typeset: Typeset;
  /** The paths of the manual's pages. */
  manual: string[];
}

type Place = Pick<Carried, "path" | "file">;

function proseAt(place: Place, site: Site, changes: Partial<ProseOptions> = {}): Prose {
  const { links, typeset, manual } = site;
  return new Prose({
    anchors: "github",
    typeset,
    follow: (href) => links.follow(place, href),
    cited: (path) =>
      manual.includes(path) ? links.follow({ ...place, path: "" }, path) : undefined,
    ...changes,
  });
}

function readNotebook(path: string): Notebook {
  const notebook = JSON.parse(readFileSync(path, "utf8")) as Notebook | null;
  if (!Array.isArray(notebook?.cells)) throw new Error("it is not a Jupyter notebook");
  const language = notebook.metadata?.kernelspec?.language ?? "typescript";
  if (language !== "typescript") throw new Error(`it is in ${language}, which a page cannot run`);
  return notebook;
}

export function notebookPage(place: NotebookPlace, site: Site): Page {
  const { path, file, group, number } = place;
  const notebook = readNotebook(join(site.root, path));
  const name = posix.basename(path);
  const prose = proseAt(place, site, { anchors: "jupyter" });
  const html = cellsHtml(notebook, prose);
  const { headings } = prose;
  const title = headings.find(({ depth }) => depth === 1)?.html;
  const ownName = escapeHtml(posix.basename(name, ".ipynb"));
  const body = title ? html : `<div class="prose untitled"><h1>${ownName}</h1></div>${html}`;
  return {
    kind: "notebook",
    file,
    // The number stands above the title and beside it in the contents.
    title: title?.replace(new RegExp(`^${number}\\. `), "") ?? ownName,
    group,
    number,
    headings,
    body: body.replace(new RegExp(`(<h1[^>]*>)${number}\\. `), "$1"),
    published: { name, notebook },
  };
}

/** `name` is TypeDoc's, such as "paper.md". */
export function referencePage(name: string, markdown: string, site: Site): Page {
  const asPage = (href: string): string => href.replace(/^(\w+)\.md/, "$1.html");
  const file = `reference/${asPage(name)}`;
  const prose = proseAt({ path: "", file }, site, { follow: asPage });
  const html = prose.html(markdown);
  const { headings } = prose;
  const names = headings
    .filter(({ depth }) => depth === 2 || depth === 3)
    .map((heading) => (heading.depth === 2 ? `<b>${heading.html}</b>` : headingLink(heading)));
  const index = `<nav class="names" aria-label="Names">${names.join(" ")}</nav>`;
  const body = `<div class="prose">${html.replace("<h2", () => `${index}<h2`)}</div>`;
  return {
    kind: "reference",
    file,
    title: headings[0].html,
    group: "API reference",
    headings,
    body,
  };
}

export function manualPage(place: Place, site: Site): Page {
  const prose = proseAt(place, site);
  const html = prose.html(readFileSync(join(site.root, place.path), "utf8"));
  const { headings } = prose;
  const title = place.path === "README.md" ? "Overview" : headings[0]?.html;
  return {
    kind: "manual",
    file: place.file,
    title: title ?? escapeHtml(place.path),
    group: site.manual.includes(place.path) ? "Manual" : undefined,
    headings,
    body: `<div class="prose">${html}</div>`,
  };
}

function filePage({ path, file }: Place, html: string): Page {
  const title = escapeHtml(path);
  const body = `<div class="prose"><h1>${title.replaceAll("/", "/<wbr>")}</h1>${html}</div>`;
  return { kind: "manual", file, title, headings: [], body };
}

/** A browser would download a source file rather than show it. */
export function sourcePage(place: Place, { root }: Site): Page {
  const html = /\.(ts|[cm]?js)$/.test(place.path) ? codeHtml : escapeHtml;
  return filePage(place, `<pre>${html(readFileSync(join(root, place.path), "utf8"))}</pre>`);
}

/** Links to a folder's files. Its subfolders are only named, or one link could bring in everything. */
export function folderPage(place: Place, { root, links }: Site): Page {
  const items = readdirSync(join(root, place.path), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith("."))
    .map((entry) => {
      const name = escapeHtml(entry.name);
      const file = entry.isFile() && links.fileOf(posix.join(place.path, entry.name));
      return file ? `<a href="${relativeUrl(place.file, file)}">${name}</a>` : `${name}/`;
    });
  return filePage(place, `<ul>${items.map((item) => `<li>${item}</li>`).join("")}</ul>`);
}
