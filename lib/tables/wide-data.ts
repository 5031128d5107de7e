/** A CSV table with a column for each line of a figure, for pgfplots, MATLAB or a spreadsheet. */
import { hasTooFewDraws, isAnalytic, underflows } from "../rows/intervals";
import type { Columns } from "../rows/row";
import type { Label } from "../rows/tex";
import type { Records } from "./frame";
import { checkNames } from "./names";
import type { PivotOptions } from "./pivot";
import { checkStyle } from "./table";
import { inRisingOrder, widen, type Series, type Wide } from "./widen";

/** pgfplots cannot read an empty cell as a number, but it, pandas and MATLAB all read this. */
const GAP = "NaN";

/** A header line, then a line for each value of `index`. These rise, so that no plot doubles back. */
export function wideData(records: Records, options: PivotOptions<Columns, Label>): unknown[][] {
  checkStyle(options);
  const wide = widen(records, options);
  const { index, by, value, series } = wide;
  const nameOf = checkNames(options.names, [index, ...series.flatMap(({ keys }) => keys)]);

  const stems = distinct(
    series.map(({ rows: [first], keys, parts }) => {
      // A word says what it is, but a number needs its column's name.
      const words = by.flatMap((name) =>
        typeof first[name] === "string"
          ? first[name]
          : [name, JSON.stringify(first[name] ?? "none")],
      );
      const name = String(nameOf(...keys) ?? identifier(words));
      return [name, identifier(parts)].filter(Boolean).join("_") || value;
    }),
    String(nameOf(index) ?? index),
  );
  const columns = series.flatMap((one, place) => [
    { header: stems[place], place, field: value },
    ...companionsOf(one, wide).map((field) => ({
      header: `${stems[place]}_${field}`,
      place,
      field,
    })),
  ]);

  const lines = inRisingOrder(wide.lines).map((line) => [
    line.value,
    ...columns.map(({ place, field }) => {
      const cell = line.rows[place]?.[field];
      return cell === undefined || cell === null || Number.isNaN(cell) ? GAP : cell;
    }),
  ]);
  return [[nameOf(index) ?? index, ...columns.map(({ header }) => header)], ...lines];
}

/** The fields without which a series' values could mislead. */
function companionsOf({ rows }: Series, { value, withInterval }: Wide): string[] {
  const hasInterval = rows.some((row) => !isAnalytic(row) && Number.isFinite(row.ci95High));
  return [
    ...(withInterval && hasInterval ? ["ci95Low", "ci95High"] : []),
    ...(withInterval && rows.some(hasTooFewDraws) ? ["tooFewDraws"] : []),
    ...(value === "mean" && rows.some(underflows) ? ["logMean"] : []),
  ];
}

/** A name that MATLAB keeps and pgfplots can read: "fixed-0.5" becomes fixed_0_5. */
function identifier(words: readonly string[]): string {
  return words
    .join(" ")
    .replace(/(?<=^|[ [,:]|\de)-(?=\d)/g, "minus")
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .join("_");
}

/** Numbers a name that has come before. */
function distinct(names: readonly string[], reserved: string): string[] {
  const taken = new Set([reserved]);
  const unique: string[] = [];
  for (const name of names) {
    let candidate = name;
    for (let count = 2; taken.has(candidate); count++) candidate = `${name}_no${count}`;
    taken.add(candidate);
    unique.push(candidate);
  }
  return unique;
}
