import { alea } from "seedrandom";

/** Uniform numbers in [0, 1). */
export type Random = () => number;

/** Each label has its own stream. */
export function randomStream(label: string, seed: number): Random {
  return alea(`ts-swipt/${label}/${seed}`);
}

/** A standard normal number, by the Box–Muller transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}
