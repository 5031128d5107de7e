import { beforeAll, expect, test } from "vitest";
import { codeHtml } from "../../web/build/highlight";
import { markdownRenderer } from "../../web/build/markdown";
import { fileConstants, withFileName } from "../../web/page/chosen-files";
import { applyEdits } from "../../web/page/edits";
import { outputHtml } from "../../web/shared/output-html";

let html;
beforeAll(async () => {
  html = await markdownRenderer(new Map([["00-start.ipynb", "index.html"]]));
});

test("Markdown leaves formulas to MathJax, but not code or an escaped dollar", () => {
  const labels = (text) => [...html(text).matchAll(/aria-label="(.*?)"/gs)].map(([, tex]) => tex);
  expect(labels("$a_1 * b_2$ and $c * d$")).toEqual(["a_1 * b_2", "c * d"]);
  expect(html("$$x \\\\ y$$")).toContain('class="equation"');
  expect(labels("`$a$` costs \\$1 or \\$2")).toEqual([]);
  expect(() => html("$\\nosuch$")).toThrow(/cannot typeset \\nosuch/);
});

test("a link leads to a notebook's page, and never to a file that the edition lacks", () => {
  expect(html("[a](00-start.ipynb#Things-to-try)")).toContain('href="index.html#Things-to-try"');
  expect(html("## Things to try")).toContain('id="Things-to-try"');
  expect(html("[the rules](../docs/formats.md)")).toBe("<p>the rules</p>\n");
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

test("a chosen file's name replaces one path, and cannot become code", () => {
  const source = 'const file = "../data/examples/a.csv"; // mine\nconst title = "a.csv";';
  expect(fileConstants(source)).toEqual(["file"]);
  const name = '"; throw 1; "$&\\\n.csv';
  const twice = withFileName(withFileName(source, "file", `${name}1`), "file", name);
  expect(new Function(`${twice}; return [file, title]`)()).toEqual([name, "a.csv"]);
});
