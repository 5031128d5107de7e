import { describeValue } from "../../model/checks";
import { Column, columnsOf, type Grid } from "../grid";
import { plainName } from "../names";
import { listed, type Source } from "../source";

export interface Selection {
  grid: Grid;
  /** Every column, with real and imaginary parts paired. */
  all: Column[];
  /** Those that the user named, in their order. */
  chosen?: Column[];
}

const partNames = [
  ["real", "imaginary"],
  ["real", "imag"],
  ["re", "im"],
  ["r", "i"],
  ["i", "q"],
];

export function chooseColumns(source: Source, grid: Grid): Selection {
  const columns = columnsOf(grid);
  const all = pairedByName(columns);
  const named = source.options.columns?.map((wanted) => findColumn(source, all, columns, wanted));
  if (named && new Set(named.map(({ index }) => index)).size < named.length) {
    source.fail(undefined, "--columns names one column twice");
  }
  const chosen = named ?? (grid.header?.chosen ? columns : undefined);
  const half =
    chosen &&
    pairedByName(chosen).find(
      ({ index, partner }) =>
        !partner &&
        all.some((pair) => pair.partner && [pair.index, pair.partner.index].includes(index)),
    );
  if (half) source.note(`${half.title} is read without the other half of its complex number`);
  return { grid, all, chosen: chosen && pairedByName(chosen) };
}

/** By its name, or the name that its two parts share, or its number from 1. */
function findColumn(
  source: Source,
  paired: Column[],
  columns: Column[],
  wanted: string | number,
): Column {
  const text = String(wanted);
  const exact = typeof wanted === "string" ? columns.filter(({ name }) => name === text) : [];
  const loose = [...columns, ...paired.filter(({ partner }) => partner)].filter(
    ({ name }) => name !== "" && plainName(name) === plainName(text),
  );
  const byNumber = /^\d+$/.test(text) ? columns.slice(Number(text) - 1, Number(text)) : loose;
  const found = exact.length > 0 ? exact : byNumber;
  if (found.length === 1) return found[0];
  const { header } = columns[0].grid;
  const known = header ? listed(header.names.map(describeValue), 12) : `1 to ${columns.length}`;
  const cause = found.length > 1 ? "several columns are" : "no column is";
  return source.fail(
    header?.place,
    `${cause} called ${describeValue(text)}; the columns are ${known}`,
  );
}

/** Two columns whose names differ only as "re" and "im" do are one complex column. */
function pairedByName(columns: Column[]): Column[] {
  const byName = new Map(columns.map((column) => [column.name.toLowerCase(), column]));
  const taken = new Set<Column>();
  const pair = (column: Column): Column => {
    const name = column.name.toLowerCase();
    for (const [real, imaginary] of column.partner || name.length > 100 ? [] : partNames) {
      for (let at = name.indexOf(real); at >= 0; at = name.indexOf(real, at + 1)) {
        const [before, after] = [name.slice(0, at), name.slice(at + real.length)];
        const partner = byName.get(before + imaginary + after);
        if (!partner || taken.has(partner) || taken.has(column)) continue;
        taken.add(partner);
        const shared = (before + after).replace(/^[\s_.(-]+|[\s_.()-]+$/g, "");
        return new Column(column.grid, column.index, shared || `${name}+${partner.name}`, partner);
      }
    }
    return column;
  };
  return columns.map(pair).filter((column) => !taken.has(column));
}

/** For `--values coefficient-pairs`: each real part stands just before its imaginary part. */
export function pairedInOrder(source: Source, columns: Column[]): Column[] {
  if (columns.every(({ partner }) => partner)) return columns;
  if (columns.length % 2 === 1) {
    source.fail(
      undefined,
      `${columns.length} columns cannot be pairs of a real and an imaginary part`,
    );
  }
  return columns
    .filter((_, i) => i % 2 === 0)
    .map(({ grid, index }, i) => {
      const partner = columns[2 * i + 1];
      return new Column(grid, index, `${index + 1}+${partner.index + 1}`, partner);
    });
}

export function noteIgnored(source: Source, ignored: Column[]): void {
  if (ignored.length === 0) return;
  const names = ignored.map(({ name, index }) => (name ? describeValue(name) : index + 1));
  source.note(`ignoring ${ignored.length > 1 ? "columns" : "column"} ${listed(names, 20)}`);
}
