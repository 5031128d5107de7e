import { labelAsHtml } from "../rows/tex";
import { asInPrint } from "./number-format";
import { setCell, setHeading, textColumns, type Setting, type Table } from "./table";

function escapeMarkdown(text: string): string {
  return text
    .replace(/[^\S\u00a0]/g, " ")
    .replace(/[\\`*_[\]<>|&$~^@]|:(?=\S)|(?<=www)\./g, "\\$&");
}

const markdown: Setting = {
  label: (label) => labelAsHtml(label, escapeMarkdown).trim(),
  numbers: asInPrint,
};

/** A table as GitHub and pandoc read it. */
export function toMarkdown(table: Table): string {
  const isText = textColumns(table);
  const headers = table.headings.map((heading) => setHeading(heading, markdown));
  const rows = table.cells.map((row) => row.map((cell) => setCell(cell, markdown)));
  const widths = headers.map((header, i) =>
    rows.reduce((most, row) => Math.max(most, row[i].length), Math.max(3, header.length)),
  );
  const line = (row: string[]): string =>
    `| ${row.map((text, i) => (isText[i] ? text.padEnd(widths[i]) : text.padStart(widths[i]))).join(" | ")} |`;
  const rule = widths.map((width, i) =>
    isText[i] ? ":".padEnd(width, "-") : ":".padStart(width, "-"),
  );
  const blocks = [
    table.caption && `**${markdown.label(table.caption)}**`,
    [headers, rule, ...rows].map(line).join("\n"),
    table.notes.map(markdown.label).join(" "),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
