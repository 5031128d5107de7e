import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { chooseNotebooks } from "../../web/build/course";
import { codeHtml } from "../../web/build/highlight";
import { Links } from "../../web/build/links";
import { Prose } from "../../web/build/markdown";
import { startTypesetting } from "../../web/build/maths";
import { sectionsOf } from "../../web/build/sections";
import { fileConstants, withFileName } from "../../web/page/chosen-files";
import { applyEdits, earlierKey, findLandmark } from "../../web/page/edits";
import { createSearch } from "../../web/parts/search";
import { outputHtml } from "../../web/shared/output-html";
import { root } from "../support";

let typeset;
beforeAll(async () => {
  typeset = await startTypesetting();
});

function html(markdown, anchors = "jupyter") {
  const cited = (path) => (path === "docs/a.md" ? "a.html" : undefined);
  return new Prose({ anchors, typeset, follow: (href) => href, cited }).html(markdown);
}

test("Markdown leaves formulas to MathJax, but not code or an escaped dollar", () => {
  const labels = (text) => [...html(text).matchAll(/aria-label="(.*?)"/gs)].map(([, tex]) => tex);
  expect(labels("$a_1 * b_2$ and $c * d$")).toEqual(["a_1 * b_2", "c * d"]);
  expect(html("$$x \\\\ y$$")).toContain('class="equation"');
  expect(labels("`$a$` costs \\$1 or \\$2")).toEqual([]);
  expect(() => html("$\\nosuch$")).toThrow(/cannot typeset \\nosuch/);
});

test("headings and numbered equations get anchors, each of them once", () => {
  const ids = (...args) => [...html(...args).matchAll(/ id="(.*?)"/g)].map(([, id]) => id);
  const headings = "## Why `x`, then?\n## Why `x`, then?";
  expect(ids(headings)).toEqual(["Why-x,-then?", "Why-x,-then?-1"]);
  expect(ids(headings, "github")).toEqual(["why-x-then", "why-x-then-1"]);
  const equations = "$$x \\tag{9}$$ $$\\begin{align} y \\tag{9} \\\\ z \\tag{16a} \\end{align}$$";
  expect(ids(equations).filter((id) => id.startsWith("eq-"))).toEqual(["eq-9", "eq-9-1", "eq-16a"]);
  expect(ids("$$x \\tag{18, 21–23}$$")).toEqual(["eq-18", "eq-21", "eq-22", "eq-23"]);
  expect(html("$$x \\tag{9}$$")).toContain('href="#eq-9">(9)</a>');
});

test("prose gets curly quotes and keeps units with their numbers, and code does not", () => {
  expect(html('The relay\'s "*best*" at 40 dBm & `"a" 3 m`')).toBe(
    '<p>The relay’s “<em>best</em>” at 40\u00a0dBm &amp; <code class="whole">&#34;a&#34; 3 m</code></p>\n',
  );
  expect(html("`docs/a.md`")).toBe(
    '<p><a href="a.html"><code class="whole">docs/a.md</code></a></p>\n',
  );
});

test("a link carries its file into the edition, unless that is missing or outside", () => {
  const links = new Links(root, new Map([["notebooks/00-start.ipynb", "index.html"]]));
  const follow = (href) => links.follow({ path: "docs/a.md", file: "manual/docs/a.html" }, href);
  expect(follow("../notebooks/00-start.ipynb#Things")).toBe("../../index.html#Things");
  expect(follow("../site/reference/index.html#solve")).toBe("../../reference/index.html#solve");
  for (const href of ["nowhere.md", "../..", "https://doi.org/", "#here"])
    expect(follow(href)).toBe(href);
  expect(links.carried.size).toBe(0);

  const targets = ["../README.md#use", "../lib/index.ts", "../data/", "live-edition.png"];
  expect(targets.map(follow)).toEqual([
    "../README.html#use",
    "../lib/index.ts.html",
    "../data/index.html",
    "live-edition.png",
  ]);
  const kinds = [...links.carried.values()].map(({ kind }) => kind);
  expect(kinds).toEqual(["manual", "source", "folder", "copy"]);
});

test("a zip inherits the edits of the same page in the latest earlier zip", () => {
  const key = (version, page = "10-playground") => `ts-swipt /a/ts-swipt-${version}-live/${page}`;
  const keys = [key("0.9.0"), key("0.2.0"), key("0.11.0"), key("0.9.1", ""), "another site's"];
  expect(earlierKey(key("0.10.0"), keys)).toBe(key("0.9.0"));
  expect(earlierKey(key("0.2.0"), keys)).toBeUndefined();
  expect(earlierKey("ts-swipt /hosted/10-playground", keys)).toBeUndefined();
});

test("code and printed text stay text", () => {
  expect(codeHtml('"</pre><b>" // <i>')).not.toMatch(/<\/pre>|<b>|<i>/);
  const printed = { output_type: "stream", name: "stdout", text: ["\x1b[33m<b>\x1b[39m"] };
  expect(outputHtml(printed)).toBe('<pre class="stdout">&#60;b&#62;</pre>');
});

test("an edit finds its cell in a later edition, or is handed back", () => {
  const edits = [
    { position: 0, published: "a", edited: "A" },
    { position: 2, published: "same", edited: "second" },
    { position: 3, published: "gone", edited: "mine" },
  ];
  expect(applyEdits(["same", "a", "same", "new"], edits)).toEqual({
    sources: ["same", "A", "second", "new"],
    orphans: [edits[2]],
  });
});

test("an added cell finds its neighbour in a later edition by its id, or else by its text", () => {
  const cells = [{ source: "same" }, { id: "a", source: "rewritten" }, { source: "same" }];
  const find = (below, position = 0) => findLandmark(cells, { position, below });
  expect(find({ id: "a", source: "same" })).toBe(1);
  expect(find({ id: "b", source: "same" }, 2)).toBe(2);
  expect(find({ source: "rewritten" }, 9)).toBe(1);
  expect(find({ source: "gone" })).toBeUndefined();
});

test("the course has every notebook that the README names", () => {
  const named = readFileSync(join(root, "README.md"), "utf8").match(/notebooks\/\d[\w-]+\.ipynb/g);
  expect(chooseNotebooks(root).map(({ path }) => path)).toEqual(expect.arrayContaining(named));
});

test("the search finds a section by its words, its formulas' letters and the parts of its names", () => {
  const body = html(
    "# Title\nOpening.\n## Ratios & <b>rates</b>\nWith $\\theta < 0.75$ and `a<b`.\n## Power\nSet `sourcePowerDbm` to 75 under Rayleigh fading.",
  );
  const sections = sectionsOf({ file: "a b.html", title: "Title", number: 3, body });
  expect(sections.map(({ text }) => text).slice(0, 2)).toEqual([
    "Opening.",
    "With θ<0.75 and a<b.",
  ]);
  const search = createSearch(sections);
  const found = (query) => search(query).hits.map(({ heading }) => heading.join(""));
  for (const query of ["θ", "0.75", "what is the ratio"])
    expect(found(query)).toEqual(["Ratios & rates"]);
  for (const query of ["dbm", "sourcepow", "rayliegh", "75"])
    expect(found(query)).toEqual(["Power"]);
  for (const query of ["", "zebra", "(*"]) expect(found(query)).toEqual([]);
  expect(search("fading").hits[0]).toMatchObject({
    url: "a%20b.html#Power",
    page: "Notebook 3 · Title",
    excerpt: ["Set sourcePowerDbm to 75 under Rayleigh ", "fading", "."],
  });
});

test("a chosen file's name replaces one path, and cannot become code", () => {
  const source = 'const file = "../data/examples/a.csv"; // mine\nconst title = "a.csv";';
  expect(fileConstants(source)).toEqual(["file"]);
  const name = '"; throw 1; "$&\\\n.csv';
  const twice = withFileName(withFileName(source, "file", `${name}1`), "file", name);
  expect(new Function(`${twice}; return [file, title]`)()).toEqual([name, "a.csv"]);
});
