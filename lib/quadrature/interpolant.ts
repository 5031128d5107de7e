/** A step's polynomial goes through this many values on each side of it. */
export const STEPS_SEEN = 3;
const COEFFICIENTS = 2 * STEPS_SEEN;

/** A function from its values at equal steps, with a quintic between them. */
export class Interpolant {
  readonly last: number;
  /** For each step, the quintic through the six nearest values, from its constant term up. */
  private readonly quintics: Float64Array;
  private readonly perStep: number;

  constructor(
    readonly first: number,
    readonly step: number,
    readonly values: readonly number[],
  ) {
    this.last = first + step * (values.length - 1);
    this.perStep = 1 / step;
    this.quintics = quinticsThrough(values);
  }

  /** For a z from `first` to `last`. */
  at(z: number): number {
    return quinticAt(this.quintics, (z - this.first) * this.perStep);
  }

  /** Σ weights[j] at(x − shifts[j]) for j from `from` to before `to`, which is a pass's inner loop. */
  sumOfShifts(
    x: number,
    shifts: Float64Array,
    weights: Float64Array,
    from: number,
    to: number,
  ): number {
    const { perStep, quintics } = this;
    const offset = x - this.first;
    let sum = 0;
    for (let j = from; j < to; j++) {
      sum += weights[j] * quinticAt(quintics, (offset - shifts[j]) * perStep);
    }
    return sum;
  }

  /** About how far `at` is from the truth beside value i, from the sixth difference there. */
  errorNear(i: number): number {
    const { values } = this;
    const difference =
      values[i - 3] +
      values[i + 3] -
      6 * (values[i - 2] + values[i + 2]) +
      15 * (values[i - 1] + values[i + 1]) -
      20 * values[i];
    return (5 / 1024) * Math.abs(difference);
  }
}

/** `position` is in steps from the first value. */
function quinticAt(c: Float64Array, position: number): number {
  const index = position | 0; // rounds down, faster than Math.floor
  const u = position - index;
  const i = COEFFICIENTS * index;
  return c[i] + u * (c[i + 1] + u * (c[i + 2] + u * (c[i + 3] + u * (c[i + 4] + u * c[i + 5]))));
}

/** Beyond its ends, the function is continued in straight lines. */
function quinticsThrough(values: readonly number[]): Float64Array {
  const end = values.length - 1;
  const valueAt = (i: number): number => {
    if (i < 0) return values[0] + i * (values[1] - values[0]);
    return i > end ? values[end] + (i - end) * (values[end] - values[end - 1]) : values[i];
  };
  const quintics = new Float64Array(COEFFICIENTS * values.length);
  for (let i = 0; i <= end; i++) {
    // Lagrange's polynomial, from how much the values at u = −2, −1, 1, 2 and 3 exceed that at 0.
    const a = valueAt(i - 2) - values[i];
    const b = valueAt(i - 1) - values[i];
    const c = valueAt(i + 1) - values[i];
    const d = valueAt(i + 2) - values[i];
    const e = valueAt(i + 3) - values[i];
    const start = COEFFICIENTS * i;
    quintics[start] = values[i];
    quintics[start + 1] = (3 * a - 30 * b + 60 * c - 15 * d + 2 * e) / 60;
    quintics[start + 2] = (-a + 16 * b + 16 * c - d) / 24;
    quintics[start + 3] = (-a - b - 14 * c + 7 * d - e) / 24;
    quintics[start + 4] = (a - 4 * b - 4 * c + d) / 24;
    quintics[start + 5] = (-a + 5 * b + 10 * c - 5 * d + e) / 120;
  }
  return quintics;
}
