/** Sorts the rows of a table into realisations and hops. */
import { MAX_RELAYS } from "../../model/network";
import type { Column, CellGrid } from "../grid";
import type { Source } from "../source";

export interface Groups {
  /** For each row, its realisation. They count in the order in which they first appear. */
  groupOf: Int32Array;
  firstRows: Int32Array;
}

export interface HopNumbering {
  /** From 1. */
  hopOf(row: number): number;
  /** What the file calls the first hop: 0 or 1. */
  firstHop: number;
}

export function groupRows(source: Source, grid: CellGrid, labels: Column | undefined): Groups {
  const groupOf = new Int32Array(grid.rows);
  const firstRows = new Int32Array(grid.rows);
  if (!labels) return { groupOf, firstRows: firstRows.subarray(0, 1) };
  // Labels that never fall need no lookup, and most files have those.
  const ascends = labels.every(
    (value, row) => value >= labels.at(Math.max(row - 1, 0)) && typeof labels.key(row) === "number",
  );
  const known = ascends ? undefined : new Map<string | number, number>();
  let count = 0;
  let last: string | number | undefined;
  for (let row = 0; row < grid.rows; row++) {
    const key = labels.key(row);
    if (key === "") source.fail(grid.place(row), `${labels.label} is empty`);
    let group = key === last ? groupOf[row - 1] : known?.get(key);
    if (group === undefined) {
      group = count++;
      firstRows[group] = row;
      known?.set(key, group);
    }
    groupOf[row] = group;
    last = key;
  }
  return { groupOf, firstRows: firstRows.subarray(0, count) };
}

/** With nothing to label the realisations, the i-th row of each hop belongs to the i-th. */
export function groupInTurn(grid: CellGrid, hopOf: (row: number) => number): Groups {
  const groupOf = new Int32Array(grid.rows);
  const firstRows: number[] = [];
  const turns = new Int32Array(MAX_RELAYS + 2);
  for (let row = 0; row < grid.rows; row++) {
    groupOf[row] = turns[hopOf(row)]++;
    firstRows[groupOf[row]] ??= row;
  }
  return { groupOf, firstRows: Int32Array.from(firstRows) };
}

/** The row of each hop, realisation after realisation. Every one must have each hop once. */
export function placeRows(
  source: Source,
  grid: CellGrid,
  { groupOf, firstRows }: Groups,
  numbering: HopNumbering | undefined,
  within: (group: number) => string,
): { hops: number; rowAt: Int32Array } {
  const { hopOf, firstHop = 1 } = numbering ?? {};
  const sizes = new Int32Array(firstRows.length);
  const numbers = new Uint16Array(grid.rows);
  let hops = 2;
  for (let row = 0; row < grid.rows; row++) {
    const size = ++sizes[groupOf[row]];
    if (!hopOf && size > MAX_RELAYS + 1) {
      source.unclear(grid.place(row), `more than ${MAX_RELAYS + 1} hops${within(groupOf[row])}`);
    }
    numbers[row] = hopOf ? hopOf(row) : size;
    hops = Math.max(hops, size);
  }

  if (sizes.length === grid.rows && grid.rows > 1) {
    source.unclear(
      grid.place(0),
      "each row is a sample of its own, but a chain has 2 or more hops",
    );
  }

  const refuse = (group: number): never => {
    const rows: number[] = [];
    for (let row = 0; row < grid.rows; row++) if (groupOf[row] === group) rows.push(row);
    rows.sort((a, b) => numbers[a] - numbers[b]);
    for (const [i, row] of rows.entries()) {
      if (numbers[row] > i + 1)
        source.fail(grid.place(row), `hop ${i + firstHop} is missing${within(group)}`);
      if (numbers[row] > i) continue;
      source.unclear(
        grid.place(row),
        `hop ${numbers[row] - 1 + firstHop} is repeated${within(group)} (first on ${grid.place(rows[i - 1])})`,
      );
    }
    const place = grid.place(rows[rows.length - 1]);
    const missing = `hop ${rows.length + firstHop} is missing${within(group)}`;
    const reason = hops === 2 ? "a chain has at least 2" : `other samples have ${hops}`;
    return source.fail(place, `${missing}; ${reason}`);
  };

  // Each realisation gets as many places as it has rows, so one with a repeat shows itself.
  const starts = new Int32Array(sizes.length);
  for (let group = 1; group < sizes.length; group++)
    starts[group] = starts[group - 1] + sizes[group - 1];
  const rowAt = new Int32Array(grid.rows).fill(-1);
  for (let row = 0; row < grid.rows; row++) {
    const group = groupOf[row];
    const at = starts[group] + numbers[row] - 1;
    if (numbers[row] > sizes[group] || rowAt[at] >= 0) refuse(group);
    rowAt[at] = row;
  }
  const short = sizes.findIndex((size) => size < hops);
  return short < 0 ? { hops, rowAt } : refuse(short);
}
