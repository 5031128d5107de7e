/** Integration and interpolation by polynomials on [0, 1]. */

/** The integral of f is about Σ weights[i] f(nodes[i]). */
export interface WeightedNodes {
  nodes: number[];
  weights: number[];
}

const gaussByCount: WeightedNodes[] = [];

/** Exact for polynomials of degree 2n − 1. Its nodes are the roots of Legendre's P_n. */
export function gaussLegendre(n: number): WeightedNodes {
  if (gaussByCount[n]) return gaussByCount[n];
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < n; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    for (let newtonStep = 0; newtonStep < 6; newtonStep++) {
      const { value, slope } = legendre(n, x);
      x -= value / slope;
    }
    nodes.push((x + 1) / 2);
    weights.push(1 / ((1 - x * x) * legendre(n, x).slope ** 2));
  }
  gaussByCount[n] = { nodes, weights };
  return gaussByCount[n];
}

/** P_n and its derivative, by Bonnet's recursion. */
function legendre(n: number, x: number): { value: number; slope: number } {
  let previous = 1;
  let value = x;
  for (let k = 2; k <= n; k++) {
    const next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
    previous = value;
    value = next;
  }
  return { value, slope: (n * (x * value - previous)) / (x * x - 1) };
}

/** The polynomial through f at the Gauss nodes has the value Σ shares[i] f(nodes[i]) at x. */
export function interpolationShares({ nodes, weights }: WeightedNodes, x: number): number[] {
  if (nodes.includes(x)) return nodes.map((node) => (node === x ? 1 : 0));
  // The barycentric formula, whose coefficients for these nodes follow from their weights.
  const terms = nodes.map(
    (node, i) => ((i % 2 ? -1 : 1) * Math.sqrt(node * (1 - node) * weights[i])) / (x - node),
  );
  const total = terms.reduce((sum, term) => sum + term);
  return terms.map((term) => term / total);
}

/** The polynomial of an even degree through a function's values at Chebyshev's nodes. */
export class ChebyshevFit {
  /** They include both ends, so no jump or kink can hide outside them. */
  readonly nodes: number[];
  /** Row k turns the values into the coefficient of Chebyshev's T_k. */
  private readonly transform: number[][];

  constructor(private readonly degree: number) {
    const indices = Array.from({ length: degree + 1 }, (_, i) => i);
    const halvedAtEnds = (i: number): number => (i === 0 || i === degree ? 0.5 : 1);
    this.nodes = indices.map((i) => (1 - Math.cos((Math.PI * i) / degree)) / 2);
    this.transform = indices.map((k) =>
      indices.map(
        (i) =>
          (2 / degree) * halvedAtEnds(k) * halvedAtEnds(i) * Math.cos((Math.PI * k * i) / degree),
      ),
    );
  }

  /** The polynomial's integral, which is the rule of Clenshaw and Curtis. */
  integral(values: readonly number[]): number {
    let sum = 0;
    for (let k = 0; k <= this.degree; k += 2) sum += this.coefficient(k, values) / (1 - k * k);
    return sum;
  }

  /**
   * About how far the polynomial is from the function: the largest of its last three coefficients.
   * One alone can vanish by chance, as can the difference of two estimates of the integral.
   */
  misfit(values: readonly number[]): number {
    let largest = 0;
    for (let k = this.degree - 2; k <= this.degree; k++) {
      largest = Math.max(largest, Math.abs(this.coefficient(k, values)));
    }
    return largest;
  }

  private coefficient(k: number, values: readonly number[]): number {
    const row = this.transform[k];
    let sum = 0;
    for (let i = 0; i < row.length; i++) sum += row[i] * values[i];
    return sum;
  }
}
