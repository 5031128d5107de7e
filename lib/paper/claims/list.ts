import { bundledText } from "#host/bundled";
import { csvToTable } from "../../tables/csv";
import type { Claim } from "./verdict";

/**
 * The numbers and checkable statements of the paper, from data/paper-claims.csv.
 *
 * @example paperClaims().map(({ statement }) => statement)
 */
export function paperClaims(): Claim[] {
  const rows = csvToTable(bundledText("data/paper-claims.csv"));
  return rows.map(
    ({ id, where, statement, paper, rounding, unit, figure, at, scheme, finding }) => ({
      id,
      where,
      statement,
      paper: Number(paper),
      rounding: Number(rounding),
      unit,
      finding,
      ...(figure && { marker: { figure: Number(figure), at: Number(at), scheme } }),
    }),
  );
}
