// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore This comment reaches the declarations, which then compile where danfo is not installed. */
import type { DataFrame } from "danfojs-node";
import { columnNames, withImpliedValues } from "../rows/columns";
import type { Row } from "../rows/row";
import { loadPeer } from "#host/peers";

type Danfo = typeof import("danfojs-node");

let danfo: Danfo | undefined;

function loadDanfo(): Danfo {
  if (!danfo) {
    danfo = loadPeer<Danfo>("danfojs-node");
    // Otherwise TensorFlow prints a banner on stderr.
    (danfo.tensorflow as { enableProdMode(): void }).enableProdMode();
  }
  return danfo;
}

/**
 * Rows as a danfo DataFrame, to select, group and sort. Do arithmetic on the rows instead: danfo
 * computes in single precision, where a long chain's throughput is 0.
 *
 * @example showTable(toDataFrame(rows))
 */
export function toDataFrame(rows: readonly Row[]): DataFrame {
  const columns = columnNames(rows);
  const cell = (value: unknown): unknown =>
    typeof value === "object" && value !== null ? JSON.stringify(value) : (value ?? NaN);
  const values = withImpliedValues(rows).map((row) => columns.map((name) => cell(row[name])));
  // Left to itself, danfo takes a column of values like 1e-9 for integers.
  const dtypes = columns.map((_, i) =>
    values.every((row) => typeof row[i] === "number") ? "float32" : "string",
  );
  return new (loadDanfo().DataFrame)(values, { columns, dtypes });
}
