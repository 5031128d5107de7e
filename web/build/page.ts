import { escapeHtml } from "../../lib/tables/escape-html";
import { PNG, type Notebook } from "../shared/notebook";
import type { Citation } from "./citation";
import { contentsHtml, neighboursHtml, type Entry } from "./contents";
import { relativeUrl } from "./links";

export interface Page extends Entry {
  body: string;
  /** What the page's script runs, and the name of its file. */
  published?: { name: string; notebook: Notebook };
}

/** The browser itself then refuses any request, so a reader's file cannot be sent anywhere. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' file: 'unsafe-eval'",
  "worker-src blob:",
  "style-src 'self' file: 'unsafe-inline'",
  "img-src 'self' file: data: blob:",
  "font-src data:",
  "form-action 'none'",
  "base-uri 'none'",
].join("; ");

const PAGE_TOOLS = `<div class="page-tools">
<button id="open-search" aria-haspopup="dialog" aria-keyshortcuts="/" title="Search (/)"><span>Search</span><kbd aria-hidden="true">/</kbd></button>
<button id="theme" aria-label="Dark theme" title="Switch between light and dark"></button>
</div>`;

const SEARCH = `<dialog id="search" aria-label="Search">
<div><input type="search" aria-label="Words to find" placeholder="Notebooks, manual and reference" autocomplete="off" autocapitalize="off" spellcheck="false"><button>Close</button></div>
<p role="status"></p>
<ol></ol>
</dialog>`;

const NOTEBOOK_TOOLS = `<span id="status" role="status"></span>
<strong id="edited" hidden>Differs from the published notebook</strong>
<div id="show-code" role="radiogroup" aria-label="Code shown"><span aria-hidden="true">Code</span>
<label title="Hide all code"><input type="radio" name="code" autocomplete="off" value="none">None</label>
<label title="Show the code that teaches"><input type="radio" name="code" autocomplete="off" value="some" checked>Some</label>
<label title="Show all code"><input type="radio" name="code" autocomplete="off" value="all">All</label>
</div>
<button id="run-all">Run all</button>
<button id="stop" aria-disabled="true" title="Esc">Stop</button>
<div class="more">
<button id="reset" title="Back to the published notebook">Reset</button>
<button id="download">Download .ipynb</button>
</div>`;

/** The line above the title, which says where the reader is. */
function placeHtml({ file, group, number }: Page, { paperHtml }: Citation): string {
  if (file === "index.html") return `An independent reproduction of ${paperHtml}`;
  return number === undefined ? (group ?? "From the repository") : `${group} · Notebook ${number}`;
}

function publishedHtml({ published, body }: Page): string {
  if (!published) return "";
  // A picture is in the page once. page/outputs.ts puts it back into the notebook.
  const withoutPictures = (key: string, value: unknown): unknown =>
    key === PNG && typeof value === "string" && body.includes(value) ? "" : value;
  const json = JSON.stringify(published.notebook, withoutPictures).replaceAll("<", "\\u003c");
  return `<script type="application/json" id="published" data-name="${escapeHtml(published.name)}">${json}</script>`;
}

/** A whole page: its body, in the frame that all pages share. */
export function pageHtml(page: Page, pages: Page[], citation: Citation): string {
  const url = (file: string): string => relativeUrl(page.file, file);
  const noScript = "These are the saved results. Running a cell needs JavaScript.";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title.replace(/<[^>]*>/g, "")} · ts-swipt</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${url("assets/page.css")}">
<script src="${url("assets/theme.js")}"></script>
<script defer src="${url("assets/page.js")}"></script>
</head>
<body class="${page.kind}">
<header>
<a class="skip" href="#text">Skip to the text</a>
<a class="name" href="${url("index.html")}">ts-swipt</a>
${PAGE_TOOLS}
<button id="menu" aria-controls="contents" aria-expanded="false"><span>Contents</span></button>
${page.published ? NOTEBOOK_TOOLS : ""}
</header>
<nav id="contents" aria-label="Contents">
${contentsHtml(page, pages)}
<p>Live edition, version ${citation.version}<br><a href="#cite">How to cite</a></p>
</nav>
<main id="text" tabindex="-1">
<p class="place">${placeHtml(page, citation)}</p>
${page.published ? `<noscript><p class="notice">${noScript}</p></noscript>` : ""}
${page.body}
${neighboursHtml(page, pages)}
</main>
<footer id="cite">
<p>This is the live edition of ts-swipt, ${citation.edition}. Cite the software for what you computed, and the paper for the model and the barrier method:</p>
${citation.html}
<p><a href="${url("CITATION.cff")}">CITATION.cff</a> · <a href="${url("LICENSES.txt")}">Licences</a></p>
</footer>
${SEARCH}
${publishedHtml(page)}
</body>
</html>
`;
}
