/** How the quadrature checks itself. */

/** The relative error within which a result is right. */
export const ACCURACY = 1e-5;
/** What is left out of a distribution's tails, as a share of the result. */
export const NEGLIGIBLE = 1e-7;
/** Doubles end near here, so no smaller tail can be followed. */
export const SMALLEST_TAIL = 1e-300;

/** How finely a forward pass divides the powers that a node may receive. */
export interface Fineness {
  nodesPerPanel: number;
  /** A panel spans at most this many widths of a fading law's density. */
  widthsPerPanel: number;
}

/** From coarse to fine. The narrow panels are for a density's far tail, which is very steep. */
export const FINENESSES: readonly Fineness[] = [
  { nodesPerPanel: 5, widthsPerPanel: 2.5 },
  { nodesPerPanel: 7, widthsPerPanel: 2.5 },
  { nodesPerPanel: 9, widthsPerPanel: 2.5 },
  { nodesPerPanel: 12, widthsPerPanel: 2.5 },
  { nodesPerPanel: 14, widthsPerPanel: 1.5 },
  { nodesPerPanel: 16, widthsPerPanel: 0.8 },
  { nodesPerPanel: 18, widthsPerPanel: 0.4 },
  { nodesPerPanel: 20, widthsPerPanel: 0.2 },
  { nodesPerPanel: 22, widthsPerPanel: 0.1 },
];

/** The quadrature cannot vouch for a result. The message says why. */
export class OutOfRange extends Error {}

/** Runs `compute` ever more finely, until two results in a row agree. Returns the finer one. */
export function refined<Result>(
  compute: (fineness: Fineness) => Result,
  agree: (coarse: Result, fine: Result) => boolean,
  finenesses = FINENESSES,
): Result {
  let coarse = compute(finenesses[0]);
  for (const fineness of finenesses.slice(1)) {
    const fine = compute(fineness);
    // Two infinite results are equal, though their difference is NaN.
    if (coarse === fine || agree(coarse, fine)) return fine;
    coarse = fine;
  }
  throw new OutOfRange(`finer grids did not agree to ${ACCURACY}`);
}
