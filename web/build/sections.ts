/** The edition's text, cut at its headings, for the search. */
import type { Section } from "../shared/section";
import { relativeUrl } from "./links";
import type { Page } from "./page";

const HEADING = /<h([123]) id="([^"]*)">(.*?)<\/h\1>/gs;
/** What a reader does not take for the page's text. */
const NOT_TEXT = /<(nav|button|style|template)\b.*?<\/\1>|<summary>[^<]* of code<\/summary>/gs;
/** Tags that may stand within a word or a line of code. */
const INLINE_TAG = /<\/?(span|a|code|em|strong|b|i|sub|sup|wbr)\b[^>]*>/g;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** MathJax notes the code point of each letter that it draws. */
function lettersOf(svg: string): string {
  const codes = [...svg.matchAll(/data-c="([\dA-F]+)"/g)].map(([, hex]) => parseInt(hex, 16));
  const letters = String.fromCodePoint(...codes).normalize("NFKC");
  return letters.replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function decoded(html: string): string {
  return html.replace(/&(?:#(\d+)|(\w+));/g, (_, code?: string, name = "") =>
    code ? String.fromCodePoint(Number(code)) : (ENTITIES[name] ?? " "),
  );
}

function textOf(html: string): string {
  const text = html
    .replace(NOT_TEXT, " ")
    // A displayed equation cannot be read as a row of letters.
    .replace(/<span class="maths">.*?<\/svg><\/span>/gs, " … ")
    .replace(/<svg\b.*?<\/svg>/gs, lettersOf)
    .replace(INLINE_TAG, "")
    .replace(/<[^>]*>/g, " ");
  return decoded(text).replace(/\s+/g, " ").trim();
}

export function sectionsOf({ file, title, group, number, body }: Page): Section[] {
  const url = relativeUrl("index.html", file);
  const page = `${number === undefined ? group : `Notebook ${number}`} · ${textOf(title)}`;
  // The title's section also holds whatever stands above it.
  const headings = [...body.matchAll(HEADING)].filter(([, depth]) => depth !== "1");
  const opening = body.slice(0, headings[0]?.index).replace(HEADING, "");
  const sections = headings.map((heading, i) => {
    const [whole, , id, html] = heading;
    return {
      url: `${url}#${encodeURIComponent(decoded(id))}`,
      page,
      heading: textOf(html),
      text: textOf(body.slice(heading.index + whole.length, headings[i + 1]?.index)),
    };
  });
  return [{ url, page, heading: textOf(title), text: textOf(opening) }, ...sections].filter(
    ({ text }) => text,
  );
}
