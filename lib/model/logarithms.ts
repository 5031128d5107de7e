/** ln(1 + e^x), with neither overflow nor lost digits. */
export function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** ln(e^a + e^b) */
export function logSum(a: number, b: number): number {
  return Math.max(a, b) + softplus(-Math.abs(a - b));
}
