import { InputError, reject } from "../model/checks";
import type { Network } from "../model/network";
import { evaluate, type Evaluation } from "../model/rates";
import type { ShareInput } from "../model/shares";
import { solvePowerSplitting } from "../solvers/power-splitting";
import type { Status } from "../solvers/solution";
import { methods, solve } from "../solvers/solve";

/**
 * A way to choose shares: a method of `solve`, "power-splitting", a common ratio such as
 * "fixed-0.75", or a function of your own, which is listed under its name.
 */
export type Scheme = string | ((network: Network) => ShareInput);

export interface NamedScheme {
  name: string;
  run: (network: Network) => { throughput: number; status?: Status };
}

const FIXED = /^fixed-(0\.\d+)$/;

export function isBuiltInScheme(name: string): boolean {
  return name === "power-splitting" || FIXED.test(name) || methods.some((m) => m === name);
}

export function resolveScheme(scheme: Scheme, field = "scheme"): NamedScheme {
  if (typeof scheme === "function") {
    const name = scheme.name || "custom";
    if (isBuiltInScheme(name)) reject(field, "named unlike any built-in scheme", name);
    return { name, run: (network) => runCustom(name, scheme, network) };
  }
  if (typeof scheme !== "string" || !isBuiltInScheme(scheme)) {
    const names = `${methods.join(", ")}, power-splitting`;
    reject(field, `one of ${names}, a ratio such as fixed-0.75, or a function`, scheme);
  }
  if (scheme === "power-splitting") return { name: scheme, run: solvePowerSplitting };
  const method = methods.find((candidate) => candidate === scheme);
  if (method) return { name: scheme, run: (network) => solve(network, { method }) };
  const ratio = Number(FIXED.exec(scheme)?.[1]);
  return { name: scheme, run: (network) => evaluate(network, ratio) };
}

function runCustom(name: string, scheme: Exclude<Scheme, string>, network: Network): Evaluation {
  // The function gets a copy, so that it cannot change the draw for the other schemes.
  const shares = scheme(structuredClone(network));
  try {
    return evaluate(network, shares);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`the scheme "${name}" returned bad shares: ${error.message}`, "schemes");
  }
}

/** Whether a solver gave up, as opposed to finding that the network carries nothing. */
export function stoppedShort(status: string | undefined): boolean {
  return status === "inaccurate" || status === "iteration-limit" || status === "stalled";
}
