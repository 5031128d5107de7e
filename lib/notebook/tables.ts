import type { DataFrame } from "danfojs-node";
import { formatNumber } from "../tables/number-format";
import { checkChoice, checkFields, optionalNumber, wholeNumber } from "../model/checks";
import type { Row } from "../plot/figure";
import { toDataFrame } from "./data-frame";
import { display } from "#host/display";

export interface TableOptions {
  caption?: string;
  /** The columns to show, in order. Default: all. */
  columns?: readonly string[];
  /** Significant digits. Default 4. */
  digits?: number;
}

const MAX_ROWS = 200;

export function digitsOf({ digits }: TableOptions): number {
  return optionalNumber("digits", digits, wholeNumber(1, 17), 4);
}

function escapeHtml(text: string): string {
  // Jupyter would typeset what stands between two dollar signs, unless an element parts them.
  return text
    .replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`)
    .replace(/[$\\]/g, "<span>$&</span>");
}

/** Shows rows or a DataFrame as a table that keeps its exponents. */
export function showTable(table: readonly Row[] | DataFrame, options: TableOptions = {}): void {
  display(tableOutput(table, options));
}

/** What `showTable` shows. */
export function tableOutput(
  table: readonly Row[] | DataFrame,
  options: TableOptions = {},
): { data: Record<string, string> } {
  checkFields("the options of showTable", options, ["caption", "columns", "digits"]);
  const whole = "$data" in table ? table : toDataFrame(table as Row[]);
  const { caption, columns = whole.columns } = options;
  for (const name of columns) checkChoice("columns", name, whole.columns);
  const digits = digitsOf(options);
  const values = whole.loc({ columns: [...columns] }).values as unknown[][];

  const cells = values
    .slice(0, MAX_ROWS)
    .map((row) =>
      row.map((value) => (typeof value === "number" ? formatNumber(value, digits) : String(value))),
    );
  const isText = columns.map((_, i) => cells.some((row) => /\p{L}{2}/u.test(row[i])));
  const line = (tag: string, row: readonly string[]): string => {
    const html = row.map(
      (text, i) =>
        `<${tag} style="text-align:${isText[i] ? "left" : "right;white-space:nowrap"};padding:6px 10px">${escapeHtml(text)}</${tag}>`,
    );
    return `<tr>${html.join("")}</tr>`;
  };
  const cut = values.length > MAX_ROWS ? `First ${MAX_ROWS} of ${values.length} rows.` : undefined;
  const heading = [caption, cut].filter(Boolean).join(" ");
  const html = [
    heading && `<p><b>${escapeHtml(heading)}</b></p>`,
    `<table style="margin-left:0">`,
    `<thead>${line("th", columns)}</thead>`,
    "<tbody>",
    ...cells.map((row) => line("td", row)),
    "</tbody></table>",
  ];
  const text = [columns, ...cells].map((row) => row.join("\t"));
  return {
    data: { "text/html": html.filter(Boolean).join("\n"), "text/plain": text.join("\n") },
  };
}
