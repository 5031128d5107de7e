import { joined, type CodeCell, type Notebook } from "../shared/notebook";
import { escapeHtml, outputHtml } from "../shared/output-html";
import type { Citation } from "./citation";
import { codeHtml } from "./highlight";

export interface Page {
  /** The notebook's file. */
  name: string;
  file: string;
  title: string;
  notebook: Notebook;
}

export interface Site {
  pages: Page[];
  citation: Citation;
  markdownHtml: (markdown: string) => string;
  /** Adds a picture to the site, and gives its address. */
  imageUrl: (base64Png: string) => string;
}

/** The browser itself then refuses any request, so a reader's file cannot be sent anywhere. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' file: 'unsafe-eval'",
  "worker-src blob:",
  "style-src 'self' file: 'unsafe-inline'",
  "img-src 'self' file: data: blob:",
  "form-action 'none'",
  "base-uri 'none'",
].join("; ");

function cellsHtml({ cells }: Notebook, site: Site): string[] {
  let count = 0;
  return cells.map((cell) => {
    if (cell.cell_type === "code") return codeCellHtml(cell, ++count, site);
    if (cell.cell_type === "raw") return "";
    return `<div class="prose">${site.markdownHtml(joined(cell.source))}</div>`;
  });
}

function codeCellHtml({ source, outputs }: CodeCell, number: number, site: Site): string {
  const shown = outputs.map((output) => `<div>${outputHtml(output, site.imageUrl)}</div>`);
  return `<section class="cell" aria-label="Cell ${number}">
<div class="code"><pre tabindex="0">${codeHtml(joined(source))}</pre></div>
<div class="cell-bar">
<button class="run" aria-label="Run cell ${number}" title="Shift+Enter">Run</button>
<button class="revert" hidden>Undo edits</button>
<span class="state"></span>
</div>
<div class="outputs">${shown.join("")}</div>
</section>`;
}

/** A whole page, readable before any script has run. */
export function pageHtml(page: Page, site: Site): string {
  const { pages, citation } = site;
  const links = pages.map(({ file, title }) => {
    const current = file === page.file ? ' aria-current="page"' : "";
    return `<a href="${file}"${current}>${escapeHtml(title)}</a>`;
  });
  const next = pages.at(pages.indexOf(page) + 1);
  const json = JSON.stringify(page.notebook).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(page.title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="assets/page.css">
<script defer src="assets/page.js"></script>
</head>
<body>
<a class="skip" href="#notebook">Skip to the notebook</a>
<header>
<button id="menu" aria-controls="contents" aria-expanded="false">Contents</button>
<button id="run-all">Run all</button>
<button id="stop" aria-disabled="true" title="Esc">Stop</button>
<button id="reset" title="Back to the published notebook">Reset</button>
<button id="download" aria-label="Download .ipynb"><span class="wide">Download </span>.ipynb</button>
<span id="status" role="status"></span>
<strong id="edited" hidden>Differs from the published notebook</strong>
</header>
<nav id="contents" aria-label="Notebooks">
${links.join("\n")}
<p>Live edition, ${citation.edition}. <a href="#cite">How to cite</a></p>
</nav>
<main id="notebook" tabindex="-1">
<p class="hint">Every cell can be edited, and run with Shift+Enter. It all happens in your browser.</p>
<noscript><p class="notice">These are the saved results. Running a cell needs JavaScript.</p></noscript>
${cellsHtml(page.notebook, site).join("\n")}
${next ? `<p class="next"><a href="${next.file}">Next: ${escapeHtml(next.title)}</a></p>` : ""}
<footer id="cite">
<p>This is the live edition of ts-swipt, ${citation.edition}. Cite the software for what you computed, and the paper for the model and the barrier method:</p>
${citation.html}
<p><a href="CITATION.cff">CITATION.cff</a> · <a href="LICENSES.txt">Licences</a></p>
</footer>
</main>
<script type="application/json" id="published" data-name="${escapeHtml(page.name)}">${json}</script>
</body>
</html>
`;
}
