import { InputError } from "../model/checks";
import { labelAsLatex, type Label } from "../rows/tex";
import { layOut, rooms, type Layout, type Part, type Room, type TableSize } from "./latex-layout";
import { escapeLatex } from "./latex-text";
import { FLAG, isNumberCell, textColumns, type Cell, type Table } from "./table";

/** LaTeX stops when too many floats wait for a page. */
const MOST_WAITING_FLOATS = 8;
/** No paper is this wide, and TeX itself stops at 5.7 m. */
const WIDEST_MM = 1000;
const EIGHT_POINT = "\\fontsize{8}{10}\\selectfont";

export interface Latex {
  text: string;
  /** What the reader should know before compiling it. */
  warnings: string[];
}

/**
 * A booktabs `tabular` for \input. With a caption, it stands in a `table` of its own. A table that is
 * too long for a page comes in parts, since longtable does not work in two columns.
 */
export function toLatex(table: Table, { label, size }: { label: string; size?: TableSize }): Latex {
  const room = rooms[size ?? "article"];
  const layout = layOut(table, room);
  if (layout.headings.length === 0) throw new InputError("the rows have no column to show", "rows");
  if (layout.widthMm > WIDEST_MM) throw new InputError(tooWide(table, layout, room));
  const warnings = layout.widthMm > room.widthMm ? [tooWide(table, layout, room)] : [];
  if (layout.parts.length > 1 && !table.caption) {
    warnings.push(
      `the table is too long for a page, so it is in ${layout.parts.length} parts. ` +
        "Input it outside any table environment, or give it a caption",
    );
  }

  const parts = layout.parts.map((part, i) => {
    const lines = tabular(table, layout, part, size !== undefined);
    if (!table.caption) return lines;
    const title =
      i === 0
        ? [`\\caption{${setLabel(table.caption)}}`, `\\label{${label}}`]
        : ["{\\small\\tablename~\\thetable{} (continued)\\par}"];
    const float = size === "page" ? "table*" : "table";
    return [
      ...(i > 0 && i % MOST_WAITING_FLOATS === 0 ? ["\\clearpage"] : []),
      `\\begin{${float}}`,
      "\\centering",
      ...title,
      "\\smallskip",
      ...lines,
      `\\end{${float}}`,
    ];
  });
  const comments = ["Needs \\usepackage{booktabs}.", ...warnings.map((text) => `Note: ${text}.`)];
  const body = parts.map((lines) => lines.join("\n")).join("\n\\par\n");
  return { text: `${comments.map((text) => `% ${text}\n`).join("")}${body}\n`, warnings };
}

function tooWide(table: Table, { widthMm }: Layout, room: Room): string {
  const fitting = (["column", "page"] as const).find(
    (size) => layOut(table, rooms[size]).widthMm <= rooms[size].widthMm,
  );
  const hasIntervals = table.cells
    .flat()
    .some((cell) => isNumberCell(cell) && /[±[]/.test(cell.numbers));
  const narrower = `show fewer columns${hasIntervals ? ", or give intervals: false" : ""}`;
  const advice = fitting
    ? `With size: "${fitting}" it is set in 8 pt and fits ${rooms[fitting].description} of ${rooms[fitting].widthMm} mm. Or ${narrower}`
    : `To make it narrower, ${narrower}`;
  return `the table is about ${Math.round(widthMm)} mm wide, but ${room.description} has ${room.widthMm} mm. ${advice}`;
}

function tabular(table: Table, layout: Layout, part: Part, isEightPoint: boolean): string[] {
  const { headings, noteWidthEm } = layout;
  const alignment = textColumns(table).map((isText) => (isText ? "l" : "r"));
  const headingRows = Array.from(
    { length: Math.max(...headings.map((lines) => lines.length)) },
    (_, i) => headings.map((lines) => lines[i] ?? ""),
  );
  const line = (row: Cell[]): string => `  ${row.map(setCell).join(" & ")} \\\\`;
  const noteStyle = `${isEightPoint ? "" : "\\footnotesize"}\\raggedright`;
  const noteLine = (note: Label): string =>
    `  \\multicolumn{${headings.length}}{l}{\\parbox[t]{${noteWidthEm}em}{${noteStyle} ${setLabel(note)}\\strut}} \\\\`;

  const rules = [
    "  \\toprule",
    ...headingRows.map(line),
    "  \\midrule",
    ...part.cells.map(line),
    "  \\bottomrule",
  ];
  const lines = [
    `\\begin{tabular}{${alignment.join("")}}`,
    ...(part.cells.length > 0 ? rules : []),
    ...(part.notes.length > 0 ? ["  \\addlinespace[2pt]", ...part.notes.map(noteLine)] : []),
    "\\end{tabular}",
  ];
  return isEightPoint ? [`{${EIGHT_POINT}`, ...lines, "}"] : lines;
}

function setLabel(label: Label): string {
  return labelAsLatex(label, escapeLatex);
}

function setCell(cell: Cell): string {
  if (!isNumberCell(cell)) return setLabel(cell);
  const math = cell.numbers
    .replace(/e(-?\d+)/g, " \\times 10^{$1}")
    .replace("±", "\\pm")
    .replaceAll("∞", "\\infty")
    .replace(" [", "\\;[")
    .replace(FLAG, "\\;\\dagger");
  return (math && `$${math}$`) + (cell.noteLetter ? `~(${cell.noteLetter})` : "");
}
