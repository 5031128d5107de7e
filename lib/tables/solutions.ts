/** Solutions as JSON or CSV, in pieces, so that a million of them never sit in memory as text. */
import type { PowerSolution } from "../solvers/minimum-power";
import type { Solution } from "../solvers/solution";
import { csvLines, snakeCase } from "./csv";

export type LabelledSolution = { sample: string } & (Solution | PowerSolution);

const SOLUTIONS_PER_PIECE = 1000;

function* inBatches<T>(items: Iterable<T>): Generator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    batch.push(item);
    if (batch.length === SOLUTIONS_PER_PIECE) {
      yield batch;
      batch = [];
    }
  }
  if (batch.length > 0) yield batch;
}

/** An array with one solution on each line. JSON has no −∞, so ln 0 is null. */
export function* solutionsAsJson(solutions: Iterable<LabelledSolution>): Generator<string> {
  let separator = "[\n";
  for (const batch of inBatches(solutions)) {
    yield separator + batch.map((solution) => JSON.stringify(solution)).join(",\n");
    separator = ",\n";
  }
  yield "\n]\n";
}

/** One row a solution, with columns for the shares of `relays` relays. */
export function* solutionsAsCsv(
  solutions: Iterable<LabelledSolution>,
  { relays, withPower }: { relays: number; withPower: boolean },
): Generator<string> {
  const fields = [
    "sample",
    "status",
    "method",
    ...(withPower ? ["sourcePowerDbm"] : []),
    "throughput",
    "logThroughput",
    "rateSpread",
  ];
  const perRelay = (value: (k: number) => unknown): unknown[] =>
    Array.from({ length: relays }, (_, k) => value(k));
  let header: unknown[][] = [
    [
      ...fields.map(snakeCase),
      ...perRelay((k) => `harvest_share_${k + 1}`),
      ...perRelay((k) => `decode_share_${k + 1}`),
    ],
  ];
  for (const batch of inBatches(solutions)) {
    const rows = batch.map((solution) => [
      ...fields.map((field) => solution[field as keyof LabelledSolution]),
      ...perRelay((k) => solution.harvestShares[k]),
      ...perRelay((k) => solution.decodeShares[k]),
    ]);
    yield csvLines([...header, ...rows]);
    header = [];
  }
}
