/** The edition's table of contents, and the ways in which a page shows it. */
import { relativeUrl } from "./links";
import type { Heading } from "./markdown";

export interface Entry {
  kind: "notebook" | "manual" | "reference";
  file: string;
  /** As HTML, without its number. */
  title: string;
  /** A page without one is not listed. */
  group?: string;
  /** A notebook of the course has one. */
  number?: number;
  headings: Heading[];
}

function link(from: Entry, to: Entry, html: string, attributes = ""): string {
  return `<a href="${relativeUrl(from.file, to.file)}"${attributes}>${html}</a>`;
}

export function headingLink({ id, html }: Heading): string {
  return `<a href="#${encodeURIComponent(id)}">${html}</a>`;
}

function itemHtml(page: Entry, entry: Entry): string {
  const number = entry.number === undefined ? "" : `<b>${entry.number}</b> `;
  const label = `${number}<span>${entry.title}</span>`;
  if (entry !== page) return `<li>${link(page, entry, label)}</li>`;
  const sections = page.headings
    .filter(({ depth }) => depth === 2)
    .map((heading) => `<li>${headingLink(heading)}</li>`);
  const list = sections.length > 0 ? `<ul class="sections">${sections.join("")}</ul>` : "";
  return `<li>${link(page, entry, label, ' aria-current="page"')}${list}</li>`;
}

/** Every group with its pages, and under this page its sections. */
export function contentsHtml(page: Entry, entries: Entry[]): string {
  const groups = new Set(entries.flatMap(({ group }) => group ?? []));
  const lists = [...groups].map((group) => {
    const members = entries.filter((entry) => entry.group === group);
    const open = group === page.group || members[0].kind === "notebook";
    const items = members.map((entry) => itemHtml(page, entry)).join("\n");
    return `<details${open ? " open" : ""}><summary>${group}</summary><ul>${items}</ul></details>`;
  });
  return lists.join("\n");
}

export function neighboursHtml(page: Entry, entries: Entry[]): string {
  const listed = entries.filter(({ group }) => group);
  const position = listed.indexOf(page);
  if (position < 0) return "";
  const neighbour = (to: Entry | undefined, rel: string, word: string): string => {
    if (!to) return "";
    const where = to.group === page.group ? word : `${word} · ${to.group}`;
    return link(page, to, `<small>${where}</small> ${to.title}`, ` rel="${rel}"`);
  };
  const previous = neighbour(listed[position - 1], "prev", "Previous");
  const next = neighbour(listed[position + 1], "next", "Next");
  return `<nav class="neighbours" aria-label="Previous and next">${previous}${next}</nav>`;
}
