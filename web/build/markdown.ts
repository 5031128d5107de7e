import { Marked, type RendererObject, type TokenizerAndRendererExtension } from "marked";
import { escapeHtml } from "../../lib/tables/escape-html";
import { codeHtml } from "./highlight";
import type { Typeset } from "./maths";
import { polished } from "./typography";

export interface Heading {
  depth: number;
  id: string;
  html: string;
}

export interface ProseOptions {
  /** Whose anchors the headings get, so that a link to a section works there and here. */
  anchors: "jupyter" | "github";
  /** Turns a link's target into an address. */
  follow: (href: string) => string;
  /** The address of a page that is named in backquotes, such as `docs/formats.md`. */
  cited: (path: string) => string | undefined;
  typeset: Typeset;
}

/** So many letters of code fit on a line of a telephone. */
const SHORT_CODE = 24;

const ANCHORS = {
  jupyter: (text: string) => text.replaceAll(" ", "-"),
  github: (text: string) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
};

/** As on GitHub, a formula has no space just inside its dollar signs, so prices stay text. */
const FORMULA = /^(?:\$\$((?:\\.|[^\\$])+)\$\$|\$(?!\s)((?:\\.|[^\\$])+)(?<!\s)\$([.,;:)]*))/s;

/** The equations that a tag stands for: "18, 21–23" gives 18, 21, 22 and 23. */
function numbersIn(tag: string): string[] {
  return tag.split(",").flatMap((part) => {
    const [, from, to] = /^\s*(\d+)[–-]+(\d+)$/.exec(part)?.map(Number) ?? [];
    return from < to ? Array.from({ length: to - from + 1 }, (_, i) => `${from + i}`) : part.trim();
  });
}

/** The Markdown of one page as HTML, with no anchor given twice. */
export class Prose {
  readonly headings: Heading[] = [];
  private readonly uses = new Map<string, number>();
  private readonly marked: Marked;

  constructor(private readonly options: ProseOptions) {
    this.marked = new Marked({ extensions: [this.maths()], renderer: this.renderer() });
  }

  html(markdown: string): string {
    return this.marked
      .parse(markdown, { async: false })
      .replace(/<table>.*?<\/table>/gs, '<div class="table">$&</div>');
  }

  private unique(id: string): string {
    const earlier = this.uses.get(id) ?? 0;
    this.uses.set(id, earlier + 1);
    return earlier > 0 ? `${id}-${earlier}` : id;
  }

  private maths(): TokenizerAndRendererExtension {
    return {
      name: "maths",
      level: "inline",
      start: (source) => source.indexOf("$"),
      tokenizer(source) {
        const [raw, display, inline, punctuation] = FORMULA.exec(source) ?? [];
        return raw ? { type: "maths", raw, display, inline, punctuation } : undefined;
      },
      renderer: ({ display, inline, punctuation }) =>
        display
          ? this.equation(display as string)
          : `<span class="formula">${this.options.typeset(inline as string, false)}${punctuation}</span>`,
    };
  }

  /** The number is set beside the picture, so that it is a link and can move below on a phone. */
  private equation(tex: string): string {
    const tags = [...tex.matchAll(/\\tag\{([^{}]+)\}/g)];
    const ids = tags
      .flatMap(([, tag]) => numbersIn(tag))
      .map((number) => escapeHtml(this.unique(`eq-${number}`)));
    const lone = tags.length === 1 ? tags[0] : undefined;
    const svg = this.options.typeset(lone ? tex.replace(lone[0], "") : tex, true);
    const anchors = ids.map((id) => `<span id="${id}"></span>`).join("");
    const number = lone ? `<a class="number" href="#${ids[0]}">(${escapeHtml(lone[1])})</a>` : "";
    return `<span class="equation">${anchors}<span class="maths">${svg}</span>${number}</span>`;
  }

  private renderer(): RendererObject {
    const { anchors, follow, cited } = this.options;
    const addHeading = (depth: number, text: string, html: string): string => {
      const id = this.unique(ANCHORS[anchors](text));
      this.headings.push({ depth, id, html });
      return id;
    };
    /** Links cannot be nested. */
    const unlinked = (html: string): string => html.replace(/<\/?a\b[^>]*>/g, "");
    return {
      heading({ tokens, depth, text }) {
        const html = unlinked(this.parser.parseInline(tokens));
        const id = addHeading(depth, text.replace(/[`*\\]|[[]|\]\(.*?\)/g, ""), html);
        const isLink = depth === 2 || depth === 3;
        const content = isLink ? `<a href="#${encodeURIComponent(id)}">${html}</a>` : html;
        return `<h${depth} id="${escapeHtml(id)}">${content}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const html = unlinked(this.parser.parseInline(tokens));
        return `<a href="${escapeHtml(follow(href))}">${html}</a>`;
      },
      image: ({ href, text }) =>
        `<img alt="${escapeHtml(text)}" src="${escapeHtml(follow(href))}">`,
      codespan({ text }) {
        // A line would break at the hyphens of a flag, or inside a short expression.
        const whole = text.length <= SHORT_CODE ? ' class="whole"' : "";
        const code = `<code${whole}>${escapeHtml(text)}</code>`;
        const href = cited(text);
        return href ? `<a href="${href}">${code}</a>` : code;
      },
      code({ text, lang = "" }) {
        const html = /^(ts|js|typescript|javascript)$/.test(lang) ? codeHtml : escapeHtml;
        return `<pre>${html(text)}</pre>\n`;
      },
      text(token) {
        const isPlain = token.type === "text" && !token.tokens && !token.escaped;
        if (isPlain) token.text = polished(token.text);
        return false;
      },
    };
  }
}
