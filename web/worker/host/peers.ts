import { loadPeer as missing } from "../../../lib/host/browser/peers";

let danfoCode: string | undefined;
let danfo: unknown;

export function provideDanfo(code: string): void {
  danfoCode = code;
}

/** danfo's browser build stands in for danfojs-node. */
export function loadPeer<Module>(name: string): Module {
  if (name !== "danfojs-node" || !danfoCode) return missing(name);
  danfo ??= new Function("exports", `${danfoCode}\nreturn exports;`)({});
  return danfo as Module;
}
