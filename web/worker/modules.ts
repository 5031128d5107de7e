import * as matrices from "ml-matrix";
import seedrandom from "seedrandom";
import * as library from "../../lib/index";
import { InputError } from "../../lib/model/checks";
import * as notebook from "../../lib/notebook/index";
import * as paper from "../../lib/paper/index";
import { loadPeer } from "./host/peers";

const modules = new Map<string, () => unknown>([
  ["ts-swipt", () => library],
  ["ts-swipt/paper", () => paper],
  ["ts-swipt/notebook", () => notebook],
  ["ml-matrix", () => matrices],
  ["seedrandom", () => seedrandom],
  ["danfojs-node", () => loadPeer("danfojs-node")],
]);

/** What a cell's `import` gets. */
export function loadModule(name: string): unknown {
  const load = modules.get(name);
  if (load) return load();
  throw new InputError(
    `this cell cannot run in a browser, which has no "${name}". Download the notebook and run it in JupyterLab, or import from ${[...modules.keys()].join(", ")}`,
  );
}
