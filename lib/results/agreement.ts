/** When a stored value counts as the recomputed one. */
import { WIDEST_TRUSTED } from "../experiments/running-mean";
import { ACCURACY } from "../quadrature/accuracy";
import { impliedValues } from "../rows/columns";
import { estimateColumns } from "../rows/intervals";
import { csvRow, type CsvRow } from "../tables/csv";

/** Relative. Node versions and processors round elementary functions differently. */
const ROUNDING = 1e-9;
/** At a maximum, a value that is right to `ACCURACY` fixes its place only to a few times its root. */
const NEAR_A_MAXIMUM = 3 * Math.sqrt(ACCURACY);
/** Two designs that are equally good differ on the same draws by a small part of the interval. */
const PART_OF_INTERVAL = 0.1;
/** In dB. A throughput that is right to `ACCURACY` fixes a power or a blockage to about this. */
const ANALYTIC_DB = 1e-3;

/** The quadrature only bounds the mean of a chain that is alive less often than 1e-30. */
const NEARLY_DEAD_MEAN = 1e-18;

const shareColumns = ["harvest_shares", "decode_shares", "log_decode_shares"];
/** What a search chose: the best fixed ratios, or the best fixed rate. */
const designColumns = [...shareColumns, "target"];
const boundColumns = ["ci95_low", "ci95_high"];
const decibelColumns = ["source_power_dbm", "source_snr_db", "blockage_db"];
const implied = csvRow(impliedValues);

export interface RowPair {
  stored: CsvRow;
  fresh: CsvRow;
}

/** `savedBy` is the version that stored the row. */
export function agrees(column: string, pair: RowPair, savedBy: string): boolean {
  const { fresh } = pair;
  const stored = pair.stored[column];
  if (column === "too_few_draws" && savedBy.startsWith("0.2.")) {
    return flagsOfVersion02(fresh).includes(stored);
  }
  const recomputed = fresh[column] ?? "";
  if (stored === recomputed) return true;
  // A table has a column such as `analytic` if any row has it, even one that was not recomputed.
  if (recomputed === "") return stored === implied[column];
  if (stored.trim() === "") return false;
  // On a flat peak, quite other shares are as good. `hasOtherShares` tells of those.
  if (shareColumns.includes(column))
    return numbersIn(stored).length === numbersIn(recomputed).length;

  const isNear = (value: number): boolean =>
    Number.isFinite(value) && Math.abs(Number(stored) - value) <= allowance(column, value, pair);
  if (isNear(Number(recomputed))) return true;
  // Version 0.1.0 does not cut a lower bound at 0, so its interval is symmetric about the mean.
  const mirrored = 2 * Number(fresh.mean) - Number(fresh.ci95_high);
  return column === "ci95_low" && recomputed === "0" && isNear(mirrored);
}

/** Whether one of two analytic means is 0 and the other so small that the quadrature may give 0 for it. */
export function isTooRareToCompare({ stored, fresh }: RowPair): boolean {
  const means = [stored.mean, fresh.mean].map(parseFloat);
  const larger = Math.max(...means);
  return (
    fresh.analytic === "true" && Math.min(...means) === 0 && larger > 0 && larger < NEARLY_DEAD_MEAN
  );
}

/** Whether a search has now ended too far from the stored shares to confirm them. */
export function hasOtherShares(pair: RowPair): boolean {
  return shareColumns.some((column) => differsBy(NEAR_A_MAXIMUM, column, pair));
}

function differsBy(share: number, column: string, { stored, fresh }: RowPair): boolean {
  if (!stored[column] || !fresh[column] || stored[column] === fresh[column]) return false;
  const given = numbersIn(stored[column]);
  const isNear = (value: number, k: number): boolean =>
    Math.abs(given[k] - value) <= share * Math.abs(value);
  return !numbersIn(fresh[column]).every(isNear);
}

/** A cell holds one number, or a list in brackets. */
function numbersIn(cell: string): number[] {
  return cell
    .replace(/^\[|\]$/g, "")
    .split(",")
    .map(Number);
}

/**
 * How far a stored number may lie from `value`, which is that of `column` in the fresh row. Another
 * version, or other rounding, takes the quadrature to another grid and a search along another path.
 * Each then repeats only to its own accuracy.
 */
function allowance(column: string, value: number, pair: RowPair): number {
  const { fresh } = pair;
  const size = Math.abs(value);
  const isAnalytic = fresh.analytic === "true";
  const hasOtherDesign = designColumns.some((name) => differsBy(ROUNDING, name, pair));
  if (!isAnalytic && !hasOtherDesign) return ROUNDING * size;

  const hasEstimate = estimateColumns.some((name) => name in fresh);
  const answerColumns = [...boundColumns, ...(hasEstimate ? estimateColumns : decibelColumns)];
  const width = parseFloat(fresh.ci95_high) - parseFloat(fresh.ci95_low);
  const bySampling = Number.isFinite(width) ? PART_OF_INTERVAL * width : 0;
  if (answerColumns.includes(column))
    return (hasEstimate ? ACCURACY * size : ANALYTIC_DB) + bySampling;
  if (column === "log_mean") return ACCURACY;

  if (column === "target") return NEAR_A_MAXIMUM * size;
  if (column === "outage" && "target" in fresh) {
    // What is delivered is target × (1 − outage), and the other two are compared.
    return hasOtherDesign ? NEAR_A_MAXIMUM + bySampling / Number(fresh.target) : ACCURACY * size;
  }
  if (column === "sd_per_draw") {
    // The quadrature's accuracy holds for the second moment, and not for the deviation.
    return (hasOtherDesign ? NEAR_A_MAXIMUM : ACCURACY) * Math.hypot(value, Number(fresh.mean));
  }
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
  // A single draw has no interval, and so is flagged.
  const isNarrow = parseFloat(fresh.ci95_high) - mean < WIDEST_TRUSTED * mean;
  return [String(!isNarrow)];
}
