/** It is −∞ where there is nothing to gain, and +∞ where nothing can be better. */
export type Objective = (x: readonly number[]) => number;

/** A place with the function's value there. */
export interface Peak {
  x: readonly number[];
  value: number;
  /** Whether a search found nothing higher nearby. */
  converged: boolean;
}

export function probe(f: Objective, x: readonly number[]): Peak {
  return { x, value: f(x), converged: false };
}

/** Of equally high ones, the first. */
export function highestOf(peaks: readonly Peak[]): Peak {
  return peaks.reduce((best, peak) => (peak.value > best.value ? peak : best));
}

/** x + length × direction */
export function moved(x: readonly number[], direction: readonly number[], length = 1): number[] {
  return x.map((value, i) => value + length * direction[i]);
}

/** x with one variable changed. */
export function nudged(x: readonly number[], index: number, by: number): number[] {
  return x.with(index, x[index] + by);
}
