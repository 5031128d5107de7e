/** Decimal digits to the nearest double, as `Number` gives it, with no string in between. */

const LEAST_POWER = -60;
const MOST_POWER = 22;
/** Far above the error of the arithmetic below, and far below the gap between doubles. */
const MARGIN = 2 ** -90;
const SCALE = 2 ** 400;

/** Each power of ten as a double, and what that double leaves over. */
const powers = new Float64Array(MOST_POWER - LEAST_POWER + 1);
const remainders = new Float64Array(powers.length);
for (let i = 0; i < powers.length; i++) {
  const power = i + LEAST_POWER;
  const ten = 10n ** BigInt(Math.abs(power));
  const scaled = power < 0 ? BigInt(SCALE) / ten : BigInt(SCALE) * ten;
  powers[i] = Number(`1e${power}`);
  remainders[i] = Number(scaled - BigInt(powers[i] * SCALE)) / SCALE;
}

/** What rounding takes from a × b, exactly: Dekker's product. */
function productError(a: number, b: number): number {
  const aSplit = 134217729 * a;
  const bSplit = 134217729 * b;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * head.tail × 10^power, for a head of up to 15 digits and a tail of `tailDigits` more, up to 15.
 * NaN in the rare cases that it cannot be sure of.
 */
export function fromDigits(head: number, tail: number, tailDigits: number, power: number): number {
  // Both operands are exact here, so one operation rounds rightly.
  if (tail === 0 && power <= 0 && power >= -MOST_POWER) return head / powers[-power - LEAST_POWER];
  if (power < LEAST_POWER || power > MOST_POWER || tailDigits > 15) return NaN;
  const i = power - LEAST_POWER;
  const high = head * powers[i];
  const fraction = tail / powers[tailDigits - LEAST_POWER];
  const small = fraction * powers[i];
  const low = productError(head, powers[i]) + head * remainders[i] + small;
  // The tail is rounded three times, each time by 2^-53 of itself.
  const doubt = high * MARGIN + small * 2 ** -50;
  const value = high + (low + doubt);
  return value === high + (low - doubt) ? value : NaN;
}
