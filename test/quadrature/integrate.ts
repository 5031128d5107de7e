/** Adaptive integration for the tests, which shares nothing with the library's. */

// Lobatto's rule of 7 nodes on [0, 1], whose ends leave a kink nowhere to hide.
const inner = Math.sqrt(5 / 11 - (2 / 11) * Math.sqrt(5 / 3)) / 2;
const outer = Math.sqrt(5 / 11 + (2 / 11) * Math.sqrt(5 / 3)) / 2;
const innerWeight = (124 + 7 * Math.sqrt(15)) / 700;
const outerWeight = (124 - 7 * Math.sqrt(15)) / 700;
const lobatto = [
  { node: 0, weight: 1 / 42 },
  { node: 0.5 - outer, weight: outerWeight },
  { node: 0.5 - inner, weight: innerWeight },
  { node: 0.5, weight: 128 / 525 },
  { node: 0.5 + inner, weight: innerWeight },
  { node: 0.5 + outer, weight: outerWeight },
  { node: 1, weight: 1 / 42 },
];

function panel(f, from, to) {
  let sum = 0;
  for (const { node, weight } of lobatto)
    sum += weight * f(node === 1 ? to : from + node * (to - from));
  return sum * (to - from);
}

/** Halves a panel until that changes its integral by less than `tolerance`. */
export function integrate(f, from, to, tolerance, whole = panel(f, from, to)) {
  const middle = from + (to - from) / 2;
  const left = panel(f, from, middle);
  const right = panel(f, middle, to);
  if (!(Math.abs(left + right - whole) > tolerance) || to - from < 1e-12) return left + right;
  return integrate(f, from, middle, tolerance, left) + integrate(f, middle, to, tolerance, right);
}
