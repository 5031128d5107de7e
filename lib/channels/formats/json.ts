/** JSON: networks as `solve` takes them, lists of numbers, records, or what pandas' to_json writes. */
import { InputError } from "../../model/checks";
import { checkNetwork, radioFields, type Network } from "../../model/network";
import type { CellGrid } from "../grid";
import { quantityOf, unitOf } from "../headings";
import { checkGridSize } from "../limits";
import { counted, type Source } from "../source";
import { GridBuilder } from "../text/grid-builder";
import { itemLines, parseJson } from "../text/json-syntax";
import type { Lines } from "../text/lines";
import { isNumber } from "../text/numbers";
import { gridOfVariables } from "../choose-variables";
import type { ArrayNumbers, Variable } from "../variables";
import type { Format } from "./format";

type Fields = Record<string, unknown>;

const DEEPEST_KEY = 4;

export const json: Format = {
  matches({ lines }) {
    // A title such as "[Run 3]" also opens with a bracket, and a log may open with a line of JSON.
    const opening = lines
      .text(10_000)
      .replace(/^[ \t]*\/\/.*$/gm, "")
      .trimStart();
    return (
      /^(\{|\[\s*([{[\]"\d-]|\/\*|$))/.test(opening) && !/^\{.*\}[ \t]*\n\s*[\w#%"]/.test(opening)
    );
  },
  read({ lines }, source) {
    const text = asOneValue(lines);
    const parsed = parseJson(source, text);
    if (!Array.isArray(parsed))
      return readObject(source, parsed as Fields, itemLines(source, text, 0));
    if (parsed.length === 0) source.refuse("the list holds no network");
    if (!parsed.some(isObject)) return listGrid(source, parsed);
    const starts = itemLines(source, text, 1);
    if (parsed.some(isNetwork)) return checkNetworks(source, parsed, starts, true);
    return recordGrid(source, parsed, (row) => `line ${starts[row]}, record ${row + 1}`);
  },
};

/** JSON Lines has an object on each line. */
function asOneValue(lines: Lines): string {
  const text = lines.text();
  if (!/^\s*\{.*\}[ \t]*\n\s*\{/.test(text)) return text;
  return `[${text.trimEnd().replace(/\}[ \t]*\n/g, "},\n")}]`;
}

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isNetwork(value: unknown): boolean {
  if (!isObject(value)) return false;
  const hasGains =
    "gains" in value && !(Array.isArray(value.gains) && Array.isArray(value.gains[0]));
  return hasGains || radioFields.some((field) => field !== "efficiency" && field in value);
}

function checkNetworks(
  source: Source,
  list: unknown[],
  lines: number[],
  numbered: boolean,
): Network[] {
  return (list as Network[]).map((network, i) => {
    if (source.options.allowGainAboveOne && isObject(network)) network.allowGainAboveOne = true;
    try {
      checkNetwork(network);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      source.fail(lines[i], `${numbered ? `network ${i + 1}: ` : ""}${error.message}`);
    }
    return network;
  });
}

function readObject(source: Source, object: Fields, lines: number[]): CellGrid | Network[] {
  if (!isObject(object) || (isNetwork(object) && !holdsRecords(object)))
    return checkNetworks(source, [object], lines, false);
  const { columns, data, schema } = object;
  // pandas' orients: split, table, then index and columns.
  if (Array.isArray(data) && Array.isArray(columns) && data.every(Array.isArray)) {
    return cellGrid(source, data, columns.map(String));
  }
  if (Array.isArray(data) && schema) return recordGrid(source, data);
  const names = Object.keys(object);
  const members = Object.values(object) as Fields[];
  const isFlat = (member: unknown): boolean =>
    isObject(member) && !Object.values(member).some(isNested);
  if (members.length > 0 && members.every(isFlat)) {
    const counts = (keys: string[]): boolean => keys.every((key) => /^\d+$/.test(key));
    const keys = Object.keys(members[0]);
    if (counts(names) && !counts(keys)) return recordGrid(source, members);
    if (
      keys.some((key) => quantityOf(key) || unitOf(key)) &&
      !names.some((name) => quantityOf(name))
    ) {
      return recordGrid(
        source,
        members.map((member, i) => ({ "": names[i], ...(member as Fields) })),
      );
    }
    const all = [...new Set(members.flatMap(Object.keys))];
    checkGridSize(source.name, all.length, names.length);
    const rows = all.map((key) => members.map((member) => member[key]));
    return { ...cellGrid(source, rows, names), unoriented: counts(names) };
  }
  return gridOfVariables(source, variablesIn(source, object));
}

function isRecords(value: unknown): value is Fields[] {
  return Array.isArray(value) && value.length > 0 && value.every(isObject);
}

function holdsRecords(object: Fields): boolean {
  return !("gains" in object) && Object.values(object).some(isRecords);
}

/** What stands under each key. A key within a key is named as a struct's field is: "run.hops". */
function variablesIn(source: Source, object: Fields, path: string[] = []): Variable[] {
  return Object.entries(object).flatMap(([key, value]): Variable | Variable[] => {
    const name = [...path, key].join(".");
    if (isObject(value) && path.length < DEEPEST_KEY)
      return variablesIn(source, value, [...path, key]);
    if (isRecords(value)) {
      return {
        name,
        holds: counted(value.length, "record"),
        table: () => recordGrid(source, value),
      };
    }
    if (typeof value === "number") {
      return {
        name,
        shape: [],
        columnMajor: false,
        load: () => ({ real: Float64Array.of(value) }),
      };
    }
    if (typeof value === "string") return { name, holds: "text" };
    if (!Array.isArray(value) || value.length === 0 || value.some(isObject)) {
      return { name, holds: "no list of numbers" };
    }
    const shape = Array.isArray(value[0]) ? [value.length, value[0].length] : [value.length];
    const isText = value.every((item) => typeof item === "string" && !isNumber(item));
    if (isText) return { name, holds: "text" };
    return { name, shape, columnMajor: false, load: (): ArrayNumbers => listGrid(source, value) };
  });
}

function listGrid(source: Source, list: unknown[]): CellGrid {
  const rows = list.every(Array.isArray) ? list : [list];
  return { ...cellGrid(source, rows), unoriented: true };
}

function isNested(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** `{ h: { re: 1 }, g: [2, 3] }` has the columns h.re, g.1 and g.2. */
function flattened(value: unknown, path: string[] = []): [string, unknown][] {
  if (!isNested(value) || path.length > DEEPEST_KEY) return [[path.join("."), value]];
  return Object.entries(value).flatMap(([key, inner], i) =>
    flattened(inner, [...path, Array.isArray(value) ? String(i + 1) : key]),
  );
}

function recordGrid(source: Source, list: unknown[], place?: CellGrid["place"]): CellGrid {
  const hasDepth = isObject(list[0]) && Object.values(list[0]).some(isNested);
  const records = hasDepth
    ? list.map((item) => (isObject(item) ? Object.fromEntries(flattened(item)) : item))
    : list;
  const names = new Set<string>();
  records.forEach((record, row) => {
    if (!isObject(record))
      source.fail(place?.(row), "every item of the list must be an object, as the others are");
    for (const name in record) names.add(name);
  });
  checkGridSize(source.name, records.length, names.size);
  const rows = (records as Fields[]).map((record) => Array.from(names, (name) => record[name]));
  return cellGrid(source, rows, [...names], place);
}

function cellGrid(
  source: Source,
  rows: unknown[][],
  names?: string[],
  place = (row: number): string => `row ${row + 1}`,
): CellGrid {
  const width = (names ?? rows[0]).length;
  if (rows.length === 0 || width === 0) source.refuse("the JSON holds no numbers");
  checkGridSize(source.name, rows.length, width);
  const builder = new GridBuilder(rows.length, width);
  rows.forEach((cells, row) => {
    if (cells.length !== width)
      source.fail(place(row), `${cells.length} values, but the others have ${width}`);
    builder.add(cells.map(cellText));
  });
  const text = (row: number, column: number): string => cellText(rows[row][column]);
  return { ...builder.finish(), text, place, header: names && { names } };
}

function cellText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "object") return Array.isArray(value) ? "[…]" : "{…}";
  return String(value).trim();
}
