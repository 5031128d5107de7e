/** The distribution of z, the logarithm of the factor by which a hop's gain differs from its mean. */
import type { LogDensity } from "../model/fading/law";
import { convolution } from "./convolution";
import { LawTable } from "./law-table";
import { tabulate, type Depths } from "./tabulate";

/** The chances that may be left out at the two ends of a distribution. */
export interface Tails {
  /** At the weak end. */
  lowTail: number;
  /** At the strong end. */
  highTail: number;
}

/** The strong tail is short as a rule, so it costs little to follow it further than asked. */
const LEAST_DEPTHS: Depths = { low: 34, high: 80 };
/** A tail's chance can be larger than the density at its start, so a table goes this much deeper. */
const SPARE_DEPTH = 6;
/** Doubles end near e^−710. */
const MAX_DEPTH = 710;

/** A hop's fading, its shadowing, or both. At least one must be given. */
export class HopLaw {
  private readonly tables = new Map<string, LawTable>();

  /** `shadowing` is a standard deviation in nepers. */
  constructor(
    private readonly fading: LogDensity | undefined,
    private readonly shadowing: number,
  ) {}

  /** A table that reaches far enough into the tails to show these chances. */
  downTo({ lowTail, highTail }: Tails): LawTable {
    const depths = {
      low: depthFor(lowTail, LEAST_DEPTHS.low),
      high: depthFor(highTail, LEAST_DEPTHS.high),
    };
    const key = `${depths.low} ${depths.high}`;
    const table = this.tables.get(key) ?? new LawTable(tabulate(this.density(depths), depths));
    this.tables.set(key, table);
    return table;
  }

  private density(depths: Depths): LogDensity {
    const { fading, shadowing } = this;
    const normal = { at: (z: number) => -((z / shadowing) ** 2) / 2, width: shadowing };
    if (!fading) return normal;
    // However wide a law's weak tail makes it, its strong tail bends within a neper or so.
    const narrowed = { ...fading, width: Math.min(fading.width, 1) };
    return shadowing === 0 ? narrowed : convolution(narrowed, normal, depths);
  }
}

/** Depths go in doublings, so that a few tables serve all passes. */
function depthFor(chance: number, least: number): number {
  const needed = SPARE_DEPTH - Math.log(chance);
  let depth = least;
  while (depth < needed) depth *= 2;
  return Math.min(depth, MAX_DEPTH);
}
