import { PAPER_DRAWS } from "../../model/channel";
import { halfWidth95 } from "../../experiments/statistics";
import type { Measurement } from "./evidence";

/** One row of data/paper-claims.csv. */
export type Claim = {
  id: string;
  /** Its place in the paper. */
  where: string;
  statement: string;
  /** The printed number, or 1 for a statement that the paper makes. */
  paper: number;
  /** Half a unit of the last printed digit. */
  rounding: number;
  unit: string;
  /** The claims of one finding share a subject or a cause, so they are no independent tests. */
  finding?: string;
  /** Where the number is marked in our figures, if it is. */
  marker?: { figure: number; at: number; scheme: string };
};

export type Verdict = "reproduced" | "differs" | "hardware-dependent";

export type ClaimRow = {
  id: string;
  paper: number;
  ours: number;
  verdict: Verdict;
  ci95Low: number;
  ci95High: number;
  /** The largest |paper − ours| that counts as reproduced. */
  allowance: number;
  unit: string;
  where: string;
  statement: string;
};

/**
 * The one rule: a claim is reproduced when the two values differ by at most the paper's rounding
 * plus three standard errors of the difference between its 1000 draws and our own.
 */
export function judge(claim: Claim, measured: Measurement, draws: number): ClaimRow {
  const { id, paper, unit, where, statement, rounding } = claim;
  const { value: ours, sdPerDraw, pairedSdPerDraw = sdPerDraw } = measured;
  const allowance = rounding + 3 * (sdPerDraw || 0) * Math.sqrt(1 / PAPER_DRAWS + 1 / draws);
  const verdict = Math.abs(paper - ours) <= allowance ? "reproduced" : "differs";
  const half = sdPerDraw === 0 ? 0 : halfWidth95(pairedSdPerDraw, draws);
  const interval = { ci95Low: ours - half, ci95High: ours + half };
  return { id, paper, ours, verdict, ...interval, allowance, unit, where, statement };
}
