import { logSum } from "../model/logarithms";
import { Interpolant, STEPS_SEEN } from "./interpolant";
import { gaussLegendre } from "./polynomials";
import { STEPS_PER_WIDTH } from "./tabulate";

/** The relative error allowed in a density that is interpolated without its logarithm. */
const PLAIN_TOLERANCE = 3e-8;

/** A law's density f and both tails, each to full relative accuracy as far as its table goes. */
export class LawTable {
  /** The scale, in nepers, on which the density changes. */
  readonly width: number;
  private readonly logBelow: Interpolant;
  private readonly logAbove: Interpolant;
  private readonly logTotal: number;
  /** f itself, which saves an exponential wherever it is not too steep. */
  private readonly plainDensity: Interpolant;
  private readonly plainFrom: number;
  private readonly plainTo: number;

  /** `logDensity` is ln f, up to a constant. */
  constructor(private readonly logDensity: Interpolant) {
    const { first, step, values } = logDensity;
    this.width = step * STEPS_PER_WIDTH;
    const logParts = logIntegralsOfSteps(logDensity);
    this.logBelow = new Interpolant(first, step, runningLogSums(logParts));
    const logSumsFromTop = runningLogSums([...logParts].reverse());
    this.logAbove = new Interpolant(first, step, logSumsFromTop.reverse());
    this.logTotal = this.logAbove.values[0];

    const densities = values.map((log) => Math.exp(log - this.logTotal));
    this.plainDensity = new Interpolant(first, step, densities);
    const { from, to } = longestAccurateStretch(this.plainDensity);
    this.plainFrom = from;
    this.plainTo = to;
  }

  /** f(z), for a z between `lowEnd` and `highEnd`. */
  density(z: number): number {
    return Math.exp(this.logDensity.at(z) - this.logTotal);
  }

  /** Σ masses[j] f(x − powers[j]) for j from `from` to before `to`. The powers rise with j. */
  mixedDensity(
    x: number,
    powers: Float64Array,
    masses: Float64Array,
    from: number,
    to: number,
  ): number {
    // The steep tails need the logarithm. They are at the two ends, so the range is narrowed past them.
    let sum = 0;
    while (from < to && x - powers[from] >= this.plainTo) {
      sum += masses[from] * this.density(x - powers[from]);
      from++;
    }
    while (from < to && x - powers[to - 1] <= this.plainFrom) {
      to--;
      sum += masses[to] * this.density(x - powers[to]);
    }
    return sum + this.plainDensity.sumOfShifts(x, powers, masses, from, to);
  }

  /** F(z), the chance of a value below z. */
  below(z: number): number {
    const table = this.logBelow;
    if (z <= table.first) return 0;
    return z >= table.last ? 1 : Math.exp(table.at(z) - this.logTotal);
  }

  /** 1 − F(z), without the digits that subtracting would lose. */
  above(z: number): number {
    const table = this.logAbove;
    if (z <= table.first) return 1;
    return z >= table.last ? 0 : Math.exp(table.at(z) - this.logTotal);
  }

  /** A z with at most this chance of a value below it. */
  lowEnd(chance: number): number {
    return whereBelow(this.logBelow, Math.log(chance) + this.logTotal);
  }

  /** A z with at most this chance of a value above it. */
  highEnd(chance: number): number {
    return whereBelow(this.logAbove, Math.log(chance) + this.logTotal);
  }
}

/** ln of the density's integral over each step of its table. */
function logIntegralsOfSteps(logDensity: Interpolant): number[] {
  const { first, step, values } = logDensity;
  return values.slice(1).map((next, i) => {
    // The steeper the step, the more nodes it takes. The two numbers are a rule of thumb.
    const change = Math.abs(next - values[i]);
    const { nodes, weights } = gaussLegendre(Math.ceil(2.4 + 2 * Math.sqrt(change)));
    let sum = 0;
    for (let n = 0; n < nodes.length; n++) {
      sum += weights[n] * Math.exp(logDensity.at(first + (i + nodes[n]) * step) - next);
    }
    return next + Math.log(sum * step);
  });
}

/** An empty sum would be ln 0 = −∞, so the first part, which is negligible, stands in for it. */
function runningLogSums(logParts: readonly number[]): number[] {
  const sums = [logParts[0]];
  for (let i = 0; i < logParts.length; i++) sums.push(logSum(sums[i], logParts[i]));
  return sums;
}

/** The longest range of z over which a positive function's table keeps its relative accuracy. */
function longestAccurateStretch(table: Interpolant): { from: number; to: number } {
  const { first, step, values } = table;
  let longest = { from: 0, to: 0 };
  let start = STEPS_SEEN;
  for (let i = STEPS_SEEN; i < values.length - STEPS_SEEN; i++) {
    if (table.errorNear(i) > PLAIN_TOLERANCE * values[i]) start = i + 1;
    else if (i - start > longest.to - longest.from) longest = { from: start, to: i };
  }
  return { from: first + longest.from * step, to: first + longest.to * step };
}

/** The z of the step whose value is the largest one below `limit`. The table must be monotonic. */
function whereBelow({ first, step, values }: Interpolant, limit: number): number {
  const rises = values[0] < values[values.length - 1];
  let underLimit = rises ? 0 : values.length - 1;
  let overLimit = rises ? values.length : -1;
  while (Math.abs(overLimit - underLimit) > 1) {
    const middle = Math.floor((underLimit + overLimit) / 2);
    if (values[middle] < limit) underLimit = middle;
    else overLimit = middle;
  }
  return first + underLimit * step;
}
