import type { CellObject, WorkBook } from "xlsx";
import { sheetJs } from "#host/workbooks";
import { describeValue } from "../../model/checks";
import { damaged } from "../binary/bytes";
import { namesSetting, quantityOf, unitOf } from "../headings";
import { isTime, namesOneHop } from "../names";
import { listed, type Source } from "../source";
import { isFilled } from "./sheet-text";

/** The sheet that the user named, or the only visible one with a table. */
export function chooseSheet(source: Source, { SheetNames, Sheets, Workbook }: WorkBook): string {
  const wanted = source.options.sheet;
  const names = (sheets: string[]): string => listed(sheets.map(describeValue));
  if (wanted !== undefined && !SheetNames.includes(wanted)) {
    source.refuse(
      `no sheet is named ${describeValue(wanted)}; the workbook has ${names(SheetNames)}`,
    );
  }
  // SheetJS leaves out a sheet that it cannot parse.
  const rowsOf = (name: string): CellObject[][] =>
    Object.values((Sheets[name] ?? damaged(source))["!data"] ?? []);
  const filled = SheetNames.filter(
    (name) => name === (wanted ?? name) && rowsOf(name).some((row) => row.some(isFilled)),
  );
  if (filled.length === 0) source.refuse(`the ${wanted ? "sheet" : "workbook"} is empty`);
  if (filled.length === 1) return filled[0];

  const isHidden = (name: string): unknown => Workbook?.Sheets?.[SheetNames.indexOf(name)].Hidden;
  const tables = filled.filter((name) => holdsTable(rowsOf(name)));
  const candidates = tables.length > 1 ? tables.filter((name) => !isHidden(name)) : tables;
  if (candidates.length !== 1) {
    const sheets = candidates.length > 0 ? candidates : filled;
    source.unclear(undefined, `the sheets ${names(sheets)} may each hold the channels`, {
      parts: sheets.map((sheet) => ({ sheet })),
    });
  }
  const others = names(filled.filter((other) => other !== candidates[0]));
  source.note(
    `ignoring the sheets ${tables.length > 1 ? "that are hidden or " : ""}with no table: ${others}`,
  );
  return candidates[0];
}

/** It has numbers, and is more than a list of settings such as "Frequency (GHz), 2.4". */
function holdsTable(rows: CellObject[][]): boolean {
  const numeric = rows.filter((row) => row.some(isValue));
  if (numeric.some((row) => row.filter(isValue).length > 1)) return true;
  const namesGains = ({ v }: CellObject, column: number): boolean =>
    !!quantityOf(String(v)) &&
    numeric.filter((row) => row[column] && isValue(row[column])).length > 1;
  if (rows.slice(0, 50).some((row) => row.some(namesGains))) return true;
  const labels = numeric.map((row) =>
    String(row.find(({ t }: Partial<CellObject> = {}) => t === "s")?.v ?? ""),
  );
  const isSetting = (label: string): boolean =>
    !namesOneHop(label) &&
    (label.endsWith(":") || !!unitOf(label) || namesSetting(label) || isTime(label));
  return numeric.length > 1 && !labels.some(isSetting);
}

function isValue({ t, f, z }: CellObject): boolean {
  return f !== undefined || (t === "n" && !(z && sheetJs().SSF.is_date(z)));
}
