/** Cells that hold numbers, as text. Exponents are written 1e-9 here; each format sets them its way. */
import { formatFromLog, formatNumber } from "./number-format";
import { FLAG, type EstimateCell, type Medium } from "./table";

export function numberText(cell: number | EstimateCell, digits: number, medium: Medium): string {
  if (typeof cell === "number") return formatNumber(cell, digits);
  const text =
    cell.log === undefined ? estimateText(cell, digits, medium) : formatFromLog(cell.log, digits);
  return text + (cell.tooFewDraws ? FLAG : "");
}

/** value ± half where that says the same as the interval, and value [low, high] where not. */
function estimateText({ value, low, high }: EstimateCell, digits: number, medium: Medium): string {
  const valueText = formatNumber(value, digits);
  if (Number.isNaN(low) || Number.isNaN(high)) return valueText;
  // Two digits of the interval's width are all that mean anything.
  const meaningful = 2 + Math.max(0, exponentOf(high) - exponentOf(high - low)) || digits;
  const ends = `[${[low, high].map((end) => formatNumber(end, Math.min(digits, meaningful))).join(", ")}]`;
  if (Number.isNaN(value)) return ends;
  const half = high - value;
  if (half <= 0 && low >= value) return valueText;

  // Ends that were rounded when they were stored still count as symmetric.
  const isSymmetric = Number.isFinite(half) && Math.abs(value - low - half) <= 0.005 * half;
  if (!isSymmetric) return `${valueText} ${ends}`;
  const shown =
    medium === "screen" ? separately(value, half, digits) : toOnePlace(value, half, digits);
  return low >= 0 && shown.reachesBelowZero ? `${valueText} ${ends}` : shown.text;
}

function exponentOf(x: number): number {
  return Number(x.toExponential(12).split("e")[1]);
}

interface PlusMinus {
  text: string;
  /** As it is printed, after rounding. */
  reachesBelowZero: boolean;
}

function separately(value: number, half: number, digits: number): PlusMinus {
  const texts = [formatNumber(value, digits), formatNumber(Number(half.toPrecision(2)), 2)];
  return { text: texts.join(" ± "), reachesBelowZero: Number(texts[0]) < Number(texts[1]) };
}

/** Both numbers end at the same decimal place and share an exponent: (7.22 ± 0.41)e-9. */
function toOnePlace(value: number, half: number, digits: number): PlusMinus {
  const leading = exponentOf(Math.max(Math.abs(value), half));
  const exponent = leading < -3 || leading >= 6 ? leading : 0;
  const place = Math.max(exponentOf(half) - 1, leading - digits + 1);
  const inSteps = (x: number): number => {
    const [mantissa, power] = x.toExponential().split("e");
    return Math.round(Number(`${mantissa}e${Number(power) - place}`));
  };
  const steps = [inSteps(value), Math.max(1, inSteps(half))];
  const text = steps
    .map((count) => Number(`${count}e${place - exponent}`).toFixed(Math.max(0, exponent - place)))
    .join(" ± ");
  return {
    text: exponent === 0 ? text : `(${text})e${exponent}`,
    reachesBelowZero: steps[0] < steps[1],
  };
}
