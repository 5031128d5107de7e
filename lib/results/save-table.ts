import { writeWhole } from "#host/files";
import { checkChoice, checkFields, InputError } from "../model/checks";
import { checkOnNote } from "../model/notes";
import type { Columns, Row } from "../rows/row";
import type { Label } from "../rows/tex";
import { csvLines } from "../tables/csv";
import { recordsOf, type Frame } from "../tables/frame";
import { toLatex } from "../tables/latex";
import { longData, longTable } from "../tables/long";
import { toMarkdown } from "../tables/markdown";
import { pivotTable, type PivotOptions } from "../tables/pivot";
import { styleFields, type Table, type TableOptions } from "../tables/table";
import { wideData } from "../tables/wide-data";
import { fileType } from "./file-type";

/** With `index`, the table has one column for each scheme, as in `showPivot`. */
export interface SaveTableOptions<By extends Columns = string, Caption extends Label = string>
  extends TableOptions<Caption>, Partial<PivotOptions<By, Caption>> {
  /**
   * Sets a .tex table in 8 pt, for a journal's "column" of 88 mm or across its "page" of 180 mm.
   * Default: the document's own type.
   */
  size?: "column" | "page";
  /** Called with a warning, such as that the table is too wide for a page. Default: `console.warn`. */
  onNote?: (message: string) => void;
}

type Options = SaveTableOptions<Columns, Label>;

/** The options that a type of file has no use for. */
const unusedIn = { tex: [], md: ["size"], csv: ["caption", "digits", "size"] } as const;

/**
 * Writes rows or a DataFrame as .tex (booktabs), .md or .csv, replacing that file. CSV is for
 * programs: it has every digit and the columns' own names, and no caption.
 *
 * @example await saveTable("table.tex", rows, { index: "relays", caption: "Throughput" })
 */
export async function saveTable(
  path: string,
  table: readonly Row[] | Frame,
  options: SaveTableOptions<Columns, Label> = {},
): Promise<void> {
  const type = fileType(path, ["tex", "csv", "md"]);
  const records = recordsOf(table);
  checkOptions(options);
  const onNote = checkOnNote(options);
  const { index, size } = options;
  const laidOut = (): Table =>
    index === undefined
      ? longTable(records, options)
      : pivotTable(records, { ...options, index }, "document");

  const unused = unusedIn[type].filter((option) => options[option] !== undefined);
  const warnings =
    unused.length > 0 ? [`a .${type} file has no use for ${unused.join(" or ")}`] : [];
  let text: string;
  if (type === "csv") {
    text = csvLines(
      index === undefined ? longData(records, options) : wideData(records, { ...options, index }),
    );
  } else if (type === "md") {
    text = toMarkdown(laidOut());
  } else {
    const latex = toLatex(laidOut(), { label: labelFor(path), size });
    text = latex.text;
    warnings.push(...latex.warnings);
  }
  await writeWhole(new Map([[path, text]]));
  for (const warning of warnings) onNote(`${path}: ${warning}.`);
}

function checkOptions(options: Options): void {
  const ownFields = ["columns", "index", "by", "value", "size", "onNote"];
  checkFields("the options of saveTable", options, [...styleFields, ...ownFields]);
  const { index, by, value, columns, size } = options;
  if (size !== undefined) checkChoice("size", size, ["column", "page"]);
  if (index === undefined && (by ?? value) !== undefined) {
    throw new InputError("by and value need index, the column whose values become the rows", "by");
  }
  if (index !== undefined && columns !== undefined) {
    throw new InputError(
      "columns cannot go with index, which makes a column of each scheme",
      "columns",
    );
  }
}

/** tables/reach.tex can be cited as \ref{tab:reach}. */
function labelFor(path: string): string {
  return `tab:${path.replace(/^.*[/\\]|\.tex$/gi, "").replace(/[^\w.-]+/g, "-")}`;
}
