import { checkNonEmpty, InputError, reject } from "../model/checks";
import { relayCount, type Chain, type Network } from "../model/network";
import { evaluateChain } from "../model/rates";
import { checkSharesFor, commonShares, type ShareInput, type Shares } from "../model/shares";
import { methods, methodSolver, type Method } from "../solvers/methods";
import { protocolNames, protocols, type Protocol } from "../solvers/protocols";
import { achieveWith, type Achieved, type Solver } from "../solvers/solver";

/**
 * A way to choose shares: a method of `solve`, a protocol such as "power-splitting" or "free-slots",
 * a common ratio such as "fixed-0.75", or a function of your own, which is listed under its name.
 */
export type Scheme = string | ((network: Network) => ShareInput);

export interface NamedScheme extends Pick<Solver, "name" | "check"> {
  /** It chooses its shares on the chain as it is `seen`, and is judged on the true one. */
  achieve(chain: Chain, seen: Chain): Achieved;
}

const FIXED = /^fixed-(0\.\d+)$/;
const solverNames: readonly string[] = [...methods, ...protocolNames];

export function isBuiltInScheme(name: string): boolean {
  return solverNames.includes(name) || FIXED.test(name);
}

export function resolveSchemes(given: readonly Scheme[]): NamedScheme[] {
  checkNonEmpty("schemes", given);
  const names = distinctNames("schemes", given);
  return given.map((scheme, i) => namedScheme(scheme, `schemes[${i}]`, names[i]));
}

/** A function goes by its name, and those without one by "custom", "custom 2" and so on. */
export function distinctNames(field: string, items: readonly unknown[]): string[] {
  let unnamed = 0;
  const names = items.map((item) => {
    if (typeof item !== "function") return String(item);
    return item.name || (++unnamed > 1 ? `custom ${unnamed}` : "custom");
  });
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice) throw new InputError(`${field} has "${twice}" twice; names must differ`, field);
  return names;
}

export function resolveScheme(scheme: Scheme): NamedScheme {
  return namedScheme(scheme, "scheme", distinctNames("scheme", [scheme])[0]);
}

function namedScheme(scheme: Scheme, field: string, name: string): NamedScheme {
  if (typeof scheme === "function") {
    if (isBuiltInScheme(name)) reject(field, "named unlike any built-in scheme", name);
    return customScheme(name, scheme);
  }
  if (typeof scheme !== "string" || !isBuiltInScheme(scheme)) {
    reject(
      field,
      `one of ${solverNames.join(", ")}, a ratio such as fixed-0.75, or a function`,
      scheme,
    );
  }
  if (FIXED.test(name)) return fixedScheme(name);
  const solver: Solver = protocols[name as Protocol] ?? methodSolver(name as Method);
  return {
    name,
    check: solver.check,
    achieve: (chain, seen) => achieveWith(solver, chain, seen),
  };
}

function fixedScheme(name: string): NamedScheme {
  const ratio = Number(FIXED.exec(name)?.[1]);
  return {
    name,
    check: (chain) => void sharesOf(name, chain, ratio),
    achieve: (chain) => evaluateChain(chain, commonShares(ratio, relayCount(chain))),
  };
}

function customScheme(name: string, scheme: Exclude<Scheme, string>): NamedScheme {
  return {
    name,
    check: () => undefined,
    // The function gets a copy, so that it cannot change the draw for the other schemes.
    achieve: (chain, seen) =>
      evaluateChain(chain, sharesOf(name, seen, scheme(structuredClone(seen)))),
  };
}

function sharesOf(name: string, chain: Chain, shares: ShareInput): Shares {
  try {
    return checkSharesFor(chain, shares);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`the scheme "${name}" returned bad shares: ${error.message}`, "schemes");
  }
}
