import { labelAsHtml } from "../rows/tex";
import { escapeHtml } from "./escape-html";
import { asInPrint } from "./number-format";
import { isNumberCell, setCell, setHeading, textColumns, type Setting, type Table } from "./table";

function asText(text: string): string {
  // Jupyter would typeset what stands between two dollar signs, unless an element parts them.
  return escapeHtml(text).replace(/[$\\]/g, "<span>$&</span>");
}

const html: Setting = {
  label: (label) => labelAsHtml(label, asText),
  numbers: (text) => asText(asInPrint(text)),
};

export function toHtml(table: Table): string {
  const isText = textColumns(table);
  const element = (tag: string, column: number, content: string, mayWrap: boolean): string => {
    const wrap = mayWrap && isText[column] ? "" : ";white-space:nowrap";
    return `<${tag} style="text-align:${isText[column] ? "left" : "right"}${wrap};padding:6px 10px">${content}</${tag}>`;
  };
  const head = table.headings.map((heading, i) =>
    element("th", i, setHeading(heading, html), true),
  );
  const body = table.cells.map((row) =>
    row.map((cell, i) => element("td", i, setCell(cell, html), !isNumberCell(cell))),
  );
  return [
    ...(table.caption ? [`<p><b>${html.label(table.caption)}</b></p>`] : []),
    `<table style="margin-left:0">`,
    `<thead><tr>${head.join("")}</tr></thead>`,
    "<tbody>",
    ...body.map((row) => `<tr>${row.join("")}</tr>`),
    "</tbody></table>",
    ...(table.notes.length > 0 ? [`<p>${table.notes.map(html.label).join("<br>")}</p>`] : []),
  ].join("\n");
}

/** For a front end that shows no HTML. Its numbers are written as a program reads them. */
export function toPlainText({ headings, cells, notes }: Table): string {
  const plain: Setting = { label: String, numbers: String };
  const lines = [
    headings.map((heading) => setHeading(heading, plain)),
    ...cells.map((row) => row.map((cell) => setCell(cell, plain))),
  ];
  return [...lines.map((line) => line.join("\t")), ...notes].join("\n");
}
