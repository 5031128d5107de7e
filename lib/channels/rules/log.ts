/** A log: one row a reading of the link from one node to another. */
import { MAX_RELAYS } from "../../model/network";
import type { Column } from "../grid";
import { isNamedAs } from "../names";
import { counted, listed, type Source } from "../source";
import { isMissing } from "../text/numbers";
import { noteIgnored, refuseRoles, type Selection } from "./columns";
import { readGains, type GainsRead } from "./gains";
import { onlyColumn, type GainColumn } from "./table-columns";

/** The i-th readings of the route's hops form realisation i. */
export function readLog(
  source: Source,
  selection: Selection,
  gain: GainColumn | undefined,
): GainsRead {
  const { grid, all, given } = selection;
  refuseRoles(source, selection, ["hop", "sample", "efficiency"], "a log of links");
  const nodes = (source.options.route ?? []).map(String);
  const sender =
    given.source?.[0] ?? onlyColumn(source, all, "source", (name) => isNamedAs(name, "sender"));
  const receiver =
    given.destination?.[0] ??
    onlyColumn(source, all, "destination", (name) => isNamedAs(name, "receiver"));
  if (!sender || !receiver || !gain) {
    source.unclear(
      grid.header?.place,
      `${source.say("route")} needs a log with a column each for the source, the destination and the gains`,
    );
  }
  if (nodes.length > MAX_RELAYS + 2) source.refuse(`the route has more than ${MAX_RELAYS} relays`);
  const { column, quantity } = gain;
  noteIgnored(
    source,
    all.filter(({ index }) => ![sender.index, receiver.index, column.index].includes(index)),
  );

  const places = new Map(nodes.map((node, k) => [node, k]));
  // NumPy writes node 44 as 4.400000000000000000e+01.
  const placeOf = (end: Column, row: number): number =>
    places.get(end.text(row)) ?? places.get(String(end.at(row))) ?? NaN;
  const readings = nodes.slice(1).map((): number[] => []);
  const reversed = new Set<number>();
  for (let row = 0; row < grid.rows; row++) {
    const from = placeOf(sender, row);
    const to = placeOf(receiver, row);
    if (to === from - 1) reversed.add(to);
    if (to === from + 1) readings[from].push(row);
  }
  const isLost = (row: number): boolean =>
    Number.isNaN(column.at(row)) && isMissing(column.text(row));
  const link = (k: number): string => `${nodes[k]} → ${nodes[k + 1]}`;
  const silent = readings.findIndex((rows) => rows.every(isLost));
  if (silent >= 0) {
    source.refuse(
      `the log has no reading of ${link(silent)}${reversed.has(silent) ? ", only of the other direction" : ""}`,
    );
  }

  const hops = readings.length;
  const count = Math.min(...readings.map((rows) => rows.length));
  const spare = readings.flatMap(({ length }, k) =>
    length > count ? `${length - count} of ${link(k)}` : [],
  );
  const onRoute = readings.reduce((sum, { length }) => sum + length, 0);
  if (spare.length > 0)
    source.note(`${counted(onRoute - count * hops, "reading")} left over: ${listed(spare)}`);
  const rows = completeRounds(source, column, readings, count, isLost);
  const elsewhere = counted(grid.rows - onRoute, "row");
  return {
    hops,
    gains: readGains(source, selection, [column], quantity, rows),
    quantity,
    columns: [column],
    rows,
    arrangement: `along ${nodes.join(" → ")} (${elsewhere} of other links)`,
  };
}

/** A lost packet keeps its turn, so that the later readings of the hops stay together. */
function completeRounds(
  source: Source,
  { grid }: Column,
  readings: number[][],
  count: number,
  isLost: (row: number) => boolean,
): number[] {
  const rows: number[] = [];
  let firstLost: number | undefined;
  for (let i = 0; i < count; i++) {
    const round = readings.map((ofHop) => ofHop[i]);
    const lost = round.find(isLost);
    if (lost === undefined) rows.push(...round);
    firstLost ??= lost;
  }
  if (firstLost === undefined) return rows;
  if (rows.length === 0) source.fail(grid.place(firstLost), "every realisation lacks a reading");
  source.note(
    `leaving out ${counted(count - rows.length / readings.length, "realisation")} with a missing reading, ` +
      `the first on ${grid.place(firstLost)}; if packets were lost, the others flatter the route`,
  );
  return rows;
}
