import type { CellObject, WorkBook } from "xlsx";
import { sheetJs } from "#host/workbooks";
import { describeValue } from "../../model/checks";
import { MAX_RELAYS } from "../../model/network";
import { damaged } from "../binary/bytes";
import {
  asEfficiencies,
  noteUnread,
  type Efficiencies,
  type EfficiencyBeside,
} from "../efficiency-beside";
import { namesSetting, quantitiesSuggested, quantityOf, unitOf } from "../headings";
import { isTime, namesOneHop } from "../names";
import { splitNames } from "../roles";
import { listed, type Source } from "../source";
import { isFilled, type Rows } from "./sheet-text";

/** How far into a sheet we look for headings. */
const FIRST_ROWS = 50;
const FIRST_COLUMNS = 50;

export interface ChosenSheets {
  /** Several are read one under another. */
  tables: string[];
  efficiencyBeside?: EfficiencyBeside;
}

/** The sheets that the user named, or the only visible one with a table. */
export function chooseSheets(source: Source, book: WorkBook): ChosenSheets {
  const { sheet } = source.options;
  const used = sheet === undefined ? likelySheets(source, book) : namedSheets(source, book, sheet);
  const holdsEfficiencies = (name: string): boolean =>
    !!book.Sheets[name] && !!efficienciesOn(rowsOf(source, book, name));
  const beside = used.slice(1).find(holdsEfficiencies);
  const tables = used.filter((name) => name !== beside);
  if (beside === undefined) {
    const spare = book.SheetNames.find((name) => !used.includes(name) && holdsEfficiencies(name));
    if (spare && !source.told.roles.efficiency) {
      noteUnread(source, `the sheet ${describeValue(spare)}`, { sheet: [...used, spare].join() });
    }
    return { tables };
  }
  const efficiencies = efficienciesOn(rowsOf(source, book, beside)) as Efficiencies;
  const name = `the efficiencies on sheet ${beside}`;
  return {
    tables,
    efficiencyBeside: { ...efficiencies, name, withoutIt: { sheet: tables.join() } },
  };
}

function namedSheets(source: Source, book: WorkBook, option: string): string[] {
  const { SheetNames } = book;
  const names = SheetNames.includes(option) ? [option] : splitNames(option);
  for (const name of names) {
    if (!SheetNames.includes(name)) {
      source.refuse(
        `no sheet is named ${describeValue(name)}; the workbook has ${quotedList(SheetNames)}`,
      );
    }
    if (!rowsOf(source, book, name).some((row) => row.some(isFilled)))
      source.refuse("the sheet is empty");
  }
  return names;
}

function likelySheets(source: Source, book: WorkBook): string[] {
  const { SheetNames, Workbook } = book;
  const rows = (name: string): Rows => rowsOf(source, book, name);
  const filled = SheetNames.filter((name) => rows(name).some((row) => row.some(isFilled)));
  if (filled.length === 0) source.refuse("the workbook is empty");
  if (filled.length === 1) return filled;

  const isHidden = (name: string): unknown => Workbook?.Sheets?.[SheetNames.indexOf(name)].Hidden;
  const relays = filled.filter((name) => !isHidden(name) && efficienciesOn(rows(name))).slice(0, 1);
  const tables = filled.filter((name) => !relays.includes(name) && holdsTable(rows(name)));
  const candidates = tables.length > 1 ? tables.filter((name) => !isHidden(name)) : tables;
  if (candidates.length !== 1) {
    const sheets = candidates.length > 0 ? candidates : filled;
    const singles = sheets.map((name) => [name]);
    const choices = sheets.some(namesOneHop) ? [sheets, ...singles] : [...singles, sheets];
    const besides = candidates.length > 0 ? relays : [];
    source.unclear(undefined, `the sheets ${quotedList(sheets)} may each hold the channels`, {
      parts: choices.map((names) => ({ sheet: [...names, ...besides].join() })),
    });
  }
  const sure = relays.filter(
    (name) => efficienciesOn(rows(name))?.isSure && !source.told.roles.efficiency,
  );
  const others = filled.filter((name) => name !== candidates[0] && !relays.includes(name));
  if (others.length > 0) {
    source.note(
      `ignoring the sheets ${tables.length > 1 ? "that are hidden or " : ""}with no table: ${quotedList(others)}`,
    );
  }
  return [...candidates, ...sure];
}

function quotedList(names: string[]): string {
  return listed(names.map(describeValue));
}

/** SheetJS leaves out a sheet that it cannot parse. */
function rowsOf(source: Source, { Sheets }: WorkBook, name: string): Rows {
  return Object.values((Sheets[name] ?? damaged(source))["!data"] ?? []);
}

/** The numbers under such a heading or to its right, on a sheet with no column that may be gains. */
function efficienciesOn(rows: Rows): Efficiencies | undefined {
  if (rows.length > MAX_RELAYS + FIRST_ROWS) return undefined;
  let found: Efficiencies | undefined;
  for (const [at, row] of rows.slice(0, FIRST_ROWS).entries()) {
    for (const [column, cell] of row.slice(0, FIRST_COLUMNS).entries()) {
      if (cell?.t !== "s") continue;
      const heading = String(cell.v);
      const below = leadingNumbers(rows.slice(at + 1).map((cells) => cells[column]));
      const numbers = below.length > 0 ? below : leadingNumbers(row.slice(column + 1));
      const mayBeGains =
        quantityOf(heading) ||
        unitOf(heading) === "dB" ||
        quantitiesSuggested(heading).length > 0 ||
        namesOneHop(heading);
      if (mayBeGains && numbers.length > 1) return undefined;
      found ??= asEfficiencies(heading, numbers.length, () => numbers);
    }
  }
  return found;
}

function leadingNumbers(cells: (CellObject | undefined)[]): number[] {
  const end = cells.findIndex((cell) => cell?.t !== "n");
  return (end < 0 ? cells : cells.slice(0, end)).map((cell) => Number(cell?.v));
}

/** It has numbers, and is more than a list of settings such as "Frequency (GHz), 2.4". */
function holdsTable(rows: Rows): boolean {
  const numeric = rows.filter((row) => row.some(isValue));
  if (numeric.some((row) => row.filter(isValue).length > 1)) return true;
  const namesGains = ({ v }: CellObject, column: number): boolean =>
    !!quantityOf(String(v)) &&
    numeric.filter((row) => row[column] && isValue(row[column])).length > 1;
  if (rows.slice(0, FIRST_ROWS).some((row) => row.some(namesGains))) return true;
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
