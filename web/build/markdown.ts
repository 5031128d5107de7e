import { Marked, type TokenizerAndRendererExtension } from "marked";
import { startTypesetting } from "./maths";

/** Jupyter's Markdown as HTML. `pageOf` gives the page of each notebook, by its file's name. */
export async function markdownRenderer(
  pageOf: Map<string, string>,
): Promise<(markdown: string) => string> {
  const typeset = await startTypesetting();
  const maths: TokenizerAndRendererExtension = {
    name: "maths",
    level: "inline",
    start: (source) => source.indexOf("$"),
    tokenizer(source) {
      const match = /^(\$\$?)((?:\\.|[^\\$])+)\1/s.exec(source);
      if (!match) return undefined;
      return { type: "maths", raw: match[0], tex: match[2], display: match[1] === "$$" };
    },
    renderer: ({ tex, display }) => typeset(tex as string, display as boolean),
  };
  const marked = new Marked({
    extensions: [maths],
    renderer: {
      heading({ tokens, depth, text }) {
        // Jupyter's anchor, so that a link to a section works in both.
        const id = encodeURIComponent(text.replaceAll(" ", "-"));
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        if (/^(https?:|#)/.test(href)) return false;
        const [file, section] = href.split("#");
        const text = this.parser.parseInline(tokens);
        const page = pageOf.get(file);
        // The repository's other files are not part of the edition.
        if (!page) return text;
        return `<a href="${page}${section ? `#${encodeURIComponent(section)}` : ""}">${text}</a>`;
      },
    },
  });
  return (markdown) =>
    marked
      .parse(markdown, { async: false })
      .replace(/<table>.*?<\/table>/gs, '<div class="table">$&</div>');
}
