import jStat from "jstat";

/** A mean with its 95 % confidence interval. The interval is NaN for a single value. */
export type Estimate = {
  /** The mean, in the unit of the values. For a throughput that is the experiment's unit. */
  mean: number;
  /** The lower end of the interval, in the unit of the mean. */
  ci95Low: number;
  /** The upper end of the interval, in the unit of the mean. */
  ci95High: number;
};

/** Half the width of Student's 95 % interval for a mean. */
export function halfWidth95(standardDeviation: number, count: number): number {
  if (count < 2) return NaN;
  return (jStat.studentt.inv(0.975, count - 1) * standardDeviation) / Math.sqrt(count);
}

/** The Clopper–Pearson 95 % interval, which holds even when no event or every event occurs. */
export function proportionInterval(events: number, trials: number): Omit<Estimate, "mean"> {
  return {
    ci95Low: events === 0 ? 0 : jStat.beta.inv(0.025, events, trials - events + 1),
    ci95High: events === trials ? 1 : jStat.beta.inv(0.975, events + 1, trials - events),
  };
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
