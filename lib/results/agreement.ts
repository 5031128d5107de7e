/** When a stored value counts as the recomputed one. */
import { WIDEST_TRUSTED } from "../experiments/running-mean";
import { ACCURACY } from "../quadrature/accuracy";
import { impliedValues } from "../rows/columns";
import { csvRow, type CsvRow } from "../tables/csv";

/** Relative. Node versions and processors round elementary functions differently. */
const ROUNDING = 1e-9;
/** At a maximum, a value that is right to `ACCURACY` fixes its place only to about this. */
const NEAR_A_MAXIMUM = Math.sqrt(ACCURACY);
/** In dB. A throughput that is right to `ACCURACY` fixes a power or a blockage to about this. */
const ANALYTIC_DB = 1e-3;

/** Other shares may achieve the same, so these are not compared. */
export const SEARCHED_COLUMNS = ["harvest_shares", "decode_shares"];

const estimateColumns = ["mean", "probability"];
const boundColumns = ["ci95_low", "ci95_high"];
const implied = csvRow(impliedValues);

/** `savedBy` is the version that stored the value. */
export function agrees(column: string, stored: string, fresh: CsvRow, savedBy: string): boolean {
  if (column === "too_few_draws" && savedBy.startsWith("0.2.")) {
    return flagsOfVersion02(fresh).includes(stored);
  }
  const recomputed = fresh[column] ?? "";
  if (stored === recomputed) return true;
  // A table has a column such as `analytic` if any row has it, even one that was not recomputed.
  if (recomputed === "") return stored === implied[column];
  if (stored.trim() === "") return false;

  const isNear = (value: number): boolean =>
    Number.isFinite(value) && Math.abs(Number(stored) - value) <= allowance(column, value, fresh);
  if (isNear(Number(recomputed))) return true;
  // Version 0.1.0 does not cut a lower bound at 0, so its interval is symmetric about the mean.
  const mirrored = 2 * Number(fresh.mean) - Number(fresh.ci95_high);
  return column === "ci95_low" && recomputed === "0" && isNear(mirrored);
}

/** How far a stored number may lie from `value`, which is that of `column` in the fresh row. */
function allowance(column: string, value: number, fresh: CsvRow): number {
  const size = Math.abs(value);
  const isAnalytic = fresh.analytic === "true";
  const isSearched = SEARCHED_COLUMNS.some((name) => fresh[name]);
  if (!isAnalytic && !isSearched) return ROUNDING * size;

  // Another version, or other rounding, takes the quadrature to another grid and a search along
  // another path. Each then repeats only to its own accuracy.
  const isBound = boundColumns.includes(column);
  if (!estimateColumns.some((name) => name in fresh)) {
    const isAnswer = isBound || /^(source_power_dbm|source_snr_db|blockage_db)$/.test(column);
    return isAnswer ? ANALYTIC_DB : ROUNDING * size;
  }
  if (column === "log_mean") return ACCURACY;
  if (estimateColumns.includes(column) || (isBound && isAnalytic)) return ACCURACY * size;
  if (column === "sd_per_draw" && !isSearched)
    return ACCURACY * Math.hypot(value, Number(fresh.mean));
  if (isBound || ["sd_per_draw", "target", "outage"].includes(column)) return NEAR_A_MAXIMUM * size;
  return ROUNDING * size;
}

/** What version 0.2 may have stored as `tooFewDraws`. It went by the interval's width alone. */
function flagsOfVersion02(fresh: CsvRow): string[] {
  // It also flagged a ratio of 0, but only if the gains were random, which the row does not say.
  if (/^fixed-0\.0+$/.test(fresh.scheme)) return ["true", "false"];
  if (fresh.too_few_draws === "false") return ["false"];
  // A mean that underflows does not show its width.
  if (fresh.log_mean) return ["true", "false"];
  const mean = Number(fresh.mean);
  return [String(!(Number(fresh.ci95_high) - mean < WIDEST_TRUSTED * mean))];
}
