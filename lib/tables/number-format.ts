import { superscript } from "../rows/labels";

/** A number for people: `digits` significant digits, and an exponent where zeros would pile up. */
export function formatNumber(value: number, digits: number): string {
  if (Number.isNaN(value)) return "";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  const size = Math.abs(value);
  if (size < 1e6 && Number.isInteger(value)) return String(value);
  if (size < 1e-3 || size >= 1e6) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  const rounded = Number(value.toPrecision(Math.max(digits, Math.ceil(Math.log10(size)))));
  // A share just below 1 must not pass for 1.
  return rounded === 1 ? value.toPrecision(digits) : String(rounded);
}

/** e^log, also where that underflows. */
export function formatFromLog(log: number, digits: number): string {
  if (log > -700 || log === -Infinity) return formatNumber(Math.exp(log), digits);
  const exponent = Math.floor(log / Math.LN10);
  return `${formatNumber(Math.exp(log - exponent * Math.LN10), digits)}e${exponent}`;
}

/**
 * Numbers that were written as above, with a true minus sign and × 10ⁿ. Unicode's own superscripts
 * need no renderer, and an exponent stays one when a reader copies it.
 */
export function asInPrint(numbers: string): string {
  return numbers
    .replace(/e(-?\d+)/g, (_, power: string) => ` × 10${superscript(power)}`)
    .replaceAll("-", "−");
}
