import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { escapeHtml } from "../../lib/tables/escape-html";

/** An entry of CITATION.cff. */
interface Work {
  title: string;
  authors: { name?: string; "family-names"?: string; "given-names"?: string }[];
  version?: string;
  journal?: string;
  volume?: number;
  issue?: number;
  start?: number;
  year?: number;
  doi?: string;
  references?: Work[];
}

export interface Citation {
  version: string;
  /** The version, and the commit if there is one. */
  edition: string;
  /** The paper in a few words, as a link. */
  paperHtml: string;
  html: string;
}

export function readCitation(root: string): Citation {
  const software = parse(readFileSync(join(root, "CITATION.cff"), "utf8")) as Work;
  const version = String(software.version);
  const commit = commitOf(root);
  const items = [software, ...(software.references ?? [])].map(
    (work) => `<li>${workHtml(work)}</li>`,
  );
  return {
    version,
    edition: `version ${version}${commit && ` (${commit})`}`,
    paperHtml: shortHtml(software.references?.[0] ?? software),
    html: `<ul>${items.join("")}</ul>`,
  };
}

function commitOf(root: string): string {
  if (!existsSync(join(root, ".git"))) return "";
  const args = ["describe", "--always", "--exclude=*", "--dirty=, with changes"];
  const { status, stdout } = spawnSync("git", args, { cwd: root, encoding: "utf8" });
  return status === 0 ? `commit ${stdout.trim()}` : "";
}

function shortHtml({ authors, journal, year, doi = "" }: Work): string {
  const names = authors.map((author) => author.name ?? author["family-names"] ?? "");
  const text = `${new Intl.ListFormat("en-GB").format(names)}, ${journal} ${year}`;
  return `<a href="https://doi.org/${escapeHtml(doi)}">${escapeHtml(text)}</a>`;
}

function workHtml(work: Work): string {
  const authors = work.authors.map(
    (author) => author.name ?? `${author["given-names"]} ${author["family-names"]}`,
  );
  const place = work.journal
    ? `${work.journal} ${work.volume}(${work.issue}), ${work.start}, ${work.year}`
    : `Software, version ${work.version}`;
  const doi = work.doi && escapeHtml(work.doi);
  const link = doi ? ` <a href="https://doi.org/${doi}">doi:${doi}</a>` : "";
  const who = escapeHtml(authors.join(", "));
  return `${who}. <cite>${escapeHtml(work.title)}</cite>. ${escapeHtml(place)}.${link}`;
}
