import type { Range } from "../checks";
import type { Random } from "../random";

/** Draws |h|², the factor on a hop's mean gain. `random` is that hop's stream; hops count from 1. */
export type FadingSampler = (random: Random, hop: number) => number;

/** The distribution of z = ln |h|², for experiments without draws. */
export interface LogDensity {
  /** ln of the density at z, up to a constant. */
  at(z: number): number;
  /** The width of the density's peak, roughly its standard deviation. */
  width: number;
  /** Below this z the density only falls, once it has passed its peak nearby. Default 0. */
  firstPeak?: number;
  /** The same above. Default 0. */
  lastPeak?: number;
}

/** The fading of one hop. */
export interface HopFading {
  draw: FadingSampler;
  /** Left out if the gain does not fade, or if all we have is a function that draws it. */
  density?: LogDensity;
  /**
   * Whether ln of that density is known to be concave, as it also is for a gain that does not fade.
   * A search for the best fixed ratios then meets no false peak.
   */
  isLogConcave: boolean;
  /** The mean of |h|². Left out, it is 1 or not known. */
  mean?: number;
}

/** A scenario's field that a law reads. */
export interface LawParameter {
  /** What figures, tables and controls call it. */
  label: string;
  range: Range;
  /** The value where a scenario gives none. Without it, the field is required. */
  default?: number;
}

/** A law of fading. `Fields` are the fields that it adds to a scenario. */
export interface FadingLaw<Fields = object> {
  parameters: Record<keyof Fields, LawParameter>;
  /** The fading of a hop, counted from 0, that has these checked values. */
  forHop(values: Record<keyof Fields, number>, hop: number): HopFading;
}
