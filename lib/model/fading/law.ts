import type { Random } from "../random";

/** Draws |h|², the factor on a hop's mean gain. `random` is that hop's stream; hops count from 1. */
export type FadingSampler = (random: Random, hop: number) => number;

/** A built-in law, which has unit mean power. */
export interface FadingLaw<Parameters = object> {
  /** The scenario's fields that it reads. */
  fields: readonly (keyof Parameters)[];
  /** Checks those fields. */
  sampler(parameters: Parameters): FadingSampler;
}
