/** Solutions as JSON or CSV, in pieces, so that a million of them never sit in memory as text. */
import type { PowerSolution } from "../solvers/minimum-power";
import type { Solution } from "../solvers/solution";
import { csvLines, snakeCase } from "./csv";

export type AnySolution = Solution<string> | PowerSolution<string>;
type Labels = (index: number) => string;

const PIECE_LENGTH = 1 << 16;

function* inPieces(
  solutions: Iterable<AnySolution>,
  textOf: (solution: AnySolution, index: number) => string,
): Generator<string> {
  let piece = "";
  let index = 0;
  for (const solution of solutions) {
    piece += textOf(solution, index++);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

/** An array with one solution on each line. JSON has no −∞, so ln 0 is null. */
export function* solutionsAsJson(
  solutions: Iterable<AnySolution>,
  sample: Labels,
): Generator<string> {
  yield* inPieces(solutions, (solution, index) => {
    const fields = JSON.stringify(solution).slice(1);
    return `${index === 0 ? "[" : ","}\n{"sample":${JSON.stringify(sample(index))},${fields}`;
  });
  yield "\n]\n";
}

/** One row a solution, with columns for the shares of `relays` relays. */
export function* solutionsAsCsv(
  solutions: Iterable<AnySolution>,
  sample: Labels,
  { relays, withPower, withSlots }: { relays: number; withPower: boolean; withSlots: boolean },
): Generator<string> {
  const numbers = [
    ...(withPower ? ["sourcePowerDbm"] : []),
    "throughput",
    "logThroughput",
    "rateSpread",
  ];
  const lists = [
    { field: "harvestShares", header: "harvest_share", length: relays },
    { field: "decodeShares", header: "decode_share", length: relays },
    { field: "slotShares", header: "slot_share", length: withSlots ? relays + 1 : 0 },
  ] as const;
  const numbered = lists.flatMap(({ header, length }) =>
    Array.from({ length }, (_, k) => `${header}_${k + 1}`),
  );
  yield csvLines([["sample", "status", "method", ...numbers.map(snakeCase), ...numbered]]);

  // Only a label can need quoting, and a CSV writer would take most of the time over the rest.
  yield* inPieces(solutions, (solution, index) => {
    const values: unknown[] = numbers.map((field) => solution[field as keyof AnySolution]);
    for (const { field, length } of lists) {
      for (let k = 0; k < length; k++) values.push(solution[field]?.[k]);
    }
    const label = sample(index);
    const first = /^\w+$/.test(label) ? label : csvLines([[label]]).slice(0, -1);
    return `${first},${solution.status},${solution.method},${numberCells(values)}\n`;
  });
}

function numberCells(values: unknown[]): string {
  // The same digits as String gives, but V8 keeps no cache of them, which saves time and memory.
  if (values.every(Number.isFinite)) return JSON.stringify(values).slice(1, -1);
  return values.map((value) => (Number.isNaN(value) ? "" : value)).join();
}
