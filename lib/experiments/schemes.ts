/** Turns what the reader gives as a scheme into its first stage; see `scheme-stages.ts`. */
import { checkNonEmpty, InputError, reject } from "../model/checks";
import { peakSnrs, type Network } from "../model/network";
import { checkOwnRelay, type OwnRelay } from "../model/own-relay";
import { paperRule } from "../model/rates";
import { optimalRelaying } from "../model/relaying";
import { checkFloor, type ShareInput } from "../model/shares";
import { methodSolver } from "../solvers/methods";
import { achieveFromEstimate, achieveWith, type Solver } from "../solvers/solver";
import { commonRatioScheme, listedRatiosScheme } from "./fixed-schemes";
import { checkSchemeShares, functionScheme, ownRelayScheme } from "./own-schemes";
import {
  describeSchemeNames,
  distinctNames,
  isBuiltInScheme,
  isReservedName,
  nameOf,
  parseSchemeName,
  type SchemeName,
} from "./scheme-names";
import {
  isBestScheme,
  takesSweptRatio,
  type ReadyScheme,
  type ResolvedScheme,
  type SweptRatioScheme,
} from "./scheme-stages";

/**
 * A way to choose shares. It is one of these:
 * - a method of `solve`, such as "exact", or a protocol, such as "power-splitting" or "free-slots";
 * - one ratio for all relays, such as "fixed-0.75" for time or "splitting-0.6" for power;
 * - one ratio for each relay, such as "fixed-0.52,0.47" or "splitting-0.8,0.5";
 * - "best-fixed" or "best-splitting", the best such list for the question that is asked;
 * - "fixed" or "splitting" alone, which take each `ratio` of `over`;
 * - a function of your own, which is listed under its name. It gets a copy of each network;
 * - a relay of your own, `{ name, send }`, whose optimum the forward pass finds.
 *
 * Under `estimationErrorDb` a scheme chooses on the estimated gains. If those say that the chain
 * carries nothing, an optimum falls back to θ = 0.5, or to the most that `minDecodeShare` allows.
 * What that ratio carries on the true gains counts, and near a threshold it can be much of the mean.
 */
export type Scheme = string | ((network: Network) => ShareInput) | OwnRelay;

export function resolveSchemes(given: readonly Scheme[]): ResolvedScheme[] {
  checkNonEmpty("schemes", given);
  const names = distinctNames("schemes", given);
  return given.map((scheme, i) => resolve(scheme, `schemes[${i}]`, names[i]));
}

/** The option `scheme`, as opposed to the list `schemes`. */
export function resolveScheme(scheme: Scheme): ResolvedScheme {
  return resolve(scheme, "scheme", nameOf(scheme));
}

/** A scheme that can run on one chain as it is, with no experiment around it. */
export function readySchemeOf(scheme: Scheme): ReadyScheme {
  const resolved = resolveScheme(scheme);
  if (takesSweptRatio(resolved)) refuseWithoutRatio(resolved);
  if (isBestScheme(resolved)) reject("scheme", "one that needs no search here", resolved.name);
  return resolved;
}

export function refuseWithoutRatio({ name }: SweptRatioScheme): never {
  throw new InputError(
    `the scheme "${name}" needs a ratio: write it as ${name}-0.75, ` +
      "or give a sweep or outageProbability over: { ratio: [0.25, 0.5, 0.75] }",
    "schemes",
  );
}

function resolve(scheme: Scheme, field: string, name: string): ResolvedScheme {
  if (typeof scheme === "function") {
    if (isReservedName(name)) reject(field, "named unlike any built-in scheme", name);
    return functionScheme(name, scheme);
  }
  if (typeof scheme === "object" && scheme !== null && ("send" in scheme || "name" in scheme)) {
    checkOwnRelay(field, scheme);
    if (isBuiltInScheme(name)) reject(field, "named unlike any built-in scheme", name);
    return ownRelayScheme(scheme);
  }
  const parsed = typeof scheme === "string" ? parseSchemeName(scheme) : undefined;
  if (parsed) return builtInScheme(name, parsed);
  return reject(field, `${describeSchemeNames()}, a relay { name, send }, or a function`, scheme);
}

function builtInScheme(name: string, parsed: SchemeName): ResolvedScheme {
  const { protocol } = parsed;
  switch (parsed.kind) {
    case "method":
      return optimalScheme(name, methodSolver(parsed.method));
    case "optimum":
      return optimalScheme(name, protocol);
    case "common-ratio":
      return {
        ...commonRatioScheme(name, protocol, parsed.ratio),
        check: (chain) => checkSchemeShares(name, chain, parsed.ratio),
      };
    case "swept-ratio":
      return {
        name,
        at: (ratio) => ({
          ...commonRatioScheme(name, protocol, ratio),
          check: (chain) => checkFloor("over.ratio", ratio, chain),
        }),
      };
    case "listed-ratios":
      return listedRatiosScheme(name, protocol, parsed.ratios);
    case "best-ratios":
      return { name, protocol, example: commonRatioScheme(name, protocol, 0.5) };
  }
}

function optimalScheme(name: string, solver: Solver): ReadyScheme {
  return {
    name,
    relaying: solver.rule && optimalRelaying(solver.rule),
    check: solver.check,
    achieve: (chain, estimate) =>
      estimate ? achieveFromEstimate(solver, chain, estimate) : achieveWith(solver, chain),
  };
}

/** With no relay there is nothing to choose, so every scheme is the direct link, by (8). */
export function directLinkScheme(name: string): ReadyScheme {
  return {
    name,
    relaying: optimalRelaying(paperRule),
    isFixed: true,
    check: () => undefined,
    achieve: (chain) => ({ throughput: chain.bandwidthHz * Math.log1p(peakSnrs(chain)[0]) }),
  };
}
