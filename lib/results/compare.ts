/** Sets a stored table beside the recomputed one. */
import type { Row } from "../rows/row";
import { csvRow, readCsv, type CsvRow } from "../tables/csv";
import { agrees, hasOtherShares, isTooRareToCompare } from "./agreement";
import { describeLines } from "./line-numbers";

const TOO_RARE = "a chain that is so rarely alive that its mean can only be bounded";
const OTHER_SHARES = "the shares, since the search now reaches that result with others";

/** A recomputed table. */
export interface FreshTable {
  rows: readonly Row[];
  /** Why a stored row has no counterpart in `rows`, if it has none. Default: every one has. */
  whyLeftOut?: (row: CsvRow, index: number) => string | undefined;
  /** Columns of wording besides `note`. It may be improved without making older results wrong. */
  prose?: readonly string[];
}

export interface Comparison {
  /** One line for each stored value that recomputing does not give. */
  differences: string[];
  rows: { stored: number; recomputed: number };
  /** One line for each reason why rows or columns were not compared. */
  notRecomputed: string[];
}

/** `savedBy` is the version that wrote the text. */
export function compareTable(
  name: string,
  text: string,
  { rows: freshRows, whyLeftOut, prose = [] }: FreshTable,
  savedBy: string,
): Comparison {
  const { columns, records, fault } = readCsv(text);
  const refused = (difference: string): Comparison => ({
    differences: [difference],
    rows: { stored: records.length, recomputed: 0 },
    notRecomputed: [],
  });
  if (fault) return refused(`${name}, ${fault}`);

  const matched: typeof records = [];
  const linesByReason = new Map<string, number[]>();
  for (const [index, record] of records.entries()) {
    const reason = whyLeftOut?.(record.row, index);
    if (reason === undefined) matched.push(record);
    else if (linesByReason.has(reason)) linesByReason.get(reason)?.push(record.line);
    else linesByReason.set(reason, [record.line]);
  }
  if (matched.length !== freshRows.length) {
    return refused(
      `${name}: ${matched.length} rows to compare, but recomputing gives ${freshRows.length}`,
    );
  }

  const pairs = matched.map(({ row, line }, i) => ({
    stored: row,
    fresh: csvRow(freshRows[i]),
    line,
  }));
  const compared = pairs.filter((pair) => !isTooRareToCompare(pair));
  const checked = columns.filter((column) => column !== "note" && !prose.includes(column));
  const differences = compared.flatMap((pair) =>
    checked
      .filter((column) => !agrees(column, pair, savedBy))
      .map(
        (column) =>
          `${name}, line ${pair.line}, ${column}: stored ${pair.stored[column] || "nothing"}, recomputed ${pair.fresh[column] || "nothing"}`,
      ),
  );

  linesByReason.set(
    TOO_RARE,
    pairs.filter(isTooRareToCompare).map(({ line }) => line),
  );
  linesByReason.set(
    OTHER_SHARES,
    compared.filter(hasOtherShares).map(({ line }) => line),
  );
  const notRecomputed = [...linesByReason]
    .filter(([, lines]) => lines.length > 0)
    .map(([reason, lines]) => `${name}, ${describeLines(lines)}: ${reason}`);
  return {
    differences,
    rows: { stored: records.length, recomputed: compared.length },
    notRecomputed,
  };
}
