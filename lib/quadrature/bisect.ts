/** The least x between `low` and `high` at which `holds` is true. It must be true at `high`. */
export function leastWhere(holds: (x: number) => boolean, low: number, high: number): number {
  while (high - low > 1e-13 * Math.max(Math.abs(high), 1)) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
