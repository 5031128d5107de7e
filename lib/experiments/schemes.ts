/** The schemes that an experiment compares, made ready to run. */
import { checkNonEmpty, describeValue, InputError, reject } from "../model/checks";
import { copyOfChain, peakSnrs, relayCount, type Chain, type Network } from "../model/network";
import { checkOwnRelay, ownRelaying, type OwnRelay } from "../model/own-relay";
import { paperRule } from "../model/rates";
import { fixedRelaying, optimalRelaying, type Relaying } from "../model/relaying";
import {
  checkFloor,
  checkSharesFor,
  commonShares,
  sharesFromHarvest,
  type ShareInput,
  type Shares,
} from "../model/shares";
import { methodSolver } from "../solvers/methods";
import { OwnRelayPass } from "../solvers/own-relay";
import { protocolOfShares } from "../solvers/protocols";
import {
  achieveFromEstimate,
  achieveWith,
  type Achieved,
  type ProtocolSolver,
  type Solver,
} from "../solvers/solver";
import {
  describeSchemeNames,
  distinctNames,
  isBuiltInScheme,
  isReservedName,
  parseSchemeName,
  type SchemeName,
} from "./scheme-names";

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

/** A scheme that is ready to run. */
export interface ReadyScheme {
  name: string;
  /**
   * What each relay does with what it alone knows. Free slots, the methods that search, and
   * functions have none, so the quadrature cannot follow them.
   */
  relaying?: Relaying;
  /** True if its shares do not depend on the gains. */
  isFixed?: boolean;
  /** True if its relays never harvest or never decode, so that it carries 0 for certain. */
  isSilent?: boolean;
  /** Throws unless it can run on such a chain, with this error in the gains that it sees. */
  check(chain: Chain, estimationErrorDb?: number): void;
  /** It is judged on the chain. Given an estimate of the chain, it chooses its shares on that. */
  achieve(chain: Chain, estimate?: Chain): Achieved;
}

/** A scheme that takes its ratio from the sweep. */
export interface SweptRatioScheme {
  name: string;
  at(ratio: number): ReadyScheme;
}

/** A scheme whose ratios are searched for, at each point and for each question. */
export interface BestScheme {
  name: string;
  protocol: ProtocolSolver;
  /** One such list of ratios. It stands for all of them in checks. */
  example: ReadyScheme;
}

export type ResolvedScheme = ReadyScheme | SweptRatioScheme | BestScheme;

/** A scheme as a point gets it: any ratio of the sweep is filled in, but no search is made yet. */
export type PointScheme = ReadyScheme | BestScheme;

export function takesSweptRatio(scheme: ResolvedScheme): scheme is SweptRatioScheme {
  return "at" in scheme;
}

export function isBestScheme(scheme: ResolvedScheme): scheme is BestScheme {
  return "example" in scheme;
}

export function resolveSchemes(given: readonly Scheme[]): ResolvedScheme[] {
  checkNonEmpty("schemes", given);
  const names = distinctNames("schemes", given);
  return given.map((scheme, i) => resolve(scheme, `schemes[${i}]`, names[i]));
}

/** The option `scheme`, as opposed to the list `schemes`. */
export function resolveLoneScheme(scheme: Scheme): ResolvedScheme {
  return resolve(scheme, "scheme", distinctNames("scheme", [scheme])[0]);
}

/** A scheme that can run on one chain as it is, with no experiment around it. */
export function resolveScheme(scheme: Scheme): ReadyScheme {
  const resolved = resolveLoneScheme(scheme);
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
      return {
        ...fixedScheme(name, protocol, () => sharesFromHarvest(parsed.ratios)),
        check: (chain) => checkListedRatios(name, parsed.ratios, chain),
      };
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

/** The same shares on every draw. `sharesFor` gets the number of relays. */
export function fixedScheme(
  name: string,
  { rule, evaluate }: ProtocolSolver,
  sharesFor: (relays: number) => Shares,
): ReadyScheme {
  // Making the shares costs as much as judging them, so they are kept.
  const byRelayCount: Shares[] = [];
  const sharesOn = (chain: Chain): Shares =>
    (byRelayCount[relayCount(chain)] ??= sharesFor(relayCount(chain)));
  return {
    name,
    relaying: rule && ((chain) => fixedRelaying(rule, sharesOn(chain))(chain)),
    isFixed: true,
    check: () => undefined,
    achieve: (chain) => evaluate(chain, sharesOn(chain)),
  };
}

function commonRatioScheme(name: string, protocol: ProtocolSolver, ratio: number): ReadyScheme {
  return {
    ...fixedScheme(name, protocol, (relays) => commonShares(ratio, relays)),
    isSilent: ratio === 0 || ratio === 1,
  };
}

function checkListedRatios(name: string, ratios: readonly number[], chain: Chain): void {
  const relays = relayCount(chain);
  const refuse = (problem: string): never => {
    throw new InputError(`the scheme "${name}" ${problem}`, "schemes");
  };
  if (ratios.length !== relays) {
    const has = relays === 1 ? "1 relay" : `${relays} relays`;
    refuse(
      `lists ${ratios.length} ratios, but the chain has ${has}; give one ratio for each relay`,
    );
  }
  ratios.forEach((ratio, k) => {
    if (ratio === 1) {
      refuse(
        `leaves relay ${k + 1} nothing to decode with. For ratios that round to 1, give a function ` +
          "that returns the decode shares too: () => ({ harvestShares, decodeShares })",
      );
    }
    if (!(ratio > 0 && ratio < 1)) {
      refuse(
        `must list ratios above 0 and below 1; got ${describeValue(ratio)} for relay ${k + 1}`,
      );
    }
    checkFloor(`the ratio of relay ${k + 1} in "${name}"`, ratio, chain);
  });
}

function functionScheme(name: string, choose: (network: Network) => ShareInput): ReadyScheme {
  return {
    name,
    check: () => undefined,
    achieve(chain, estimate = chain) {
      // The function gets a copy, so that it cannot change the draw for the other schemes.
      const shares = choose(copyOfChain(estimate));
      return protocolOfShares(shares).evaluate(chain, checkSchemeShares(name, estimate, shares));
    },
  };
}

function checkSchemeShares(name: string, chain: Chain, shares: ShareInput): Shares {
  try {
    return checkSharesFor(chain, shares);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`the scheme "${name}" returned bad shares: ${error.message}`, "schemes");
  }
}

function ownRelayScheme(relay: OwnRelay): ReadyScheme {
  const { name } = relay;
  let pass: OwnRelayPass | undefined;
  let hadLongTrial = false;
  return {
    name,
    relaying: ownRelaying(relay),
    check(chain, estimationErrorDb) {
      const reason = `"${name}", whose send gives no shares`;
      if (chain.minDecodeShare > 0) {
        reject("minDecodeShare", `0 for ${reason}; put the floor into send`, chain.minDecodeShare);
      }
      if (estimationErrorDb) {
        const allowed = `0 for ${reason} that could be judged on the true gains`;
        reject("estimationErrorDb", allowed, estimationErrorDb);
      }
      const trial = new OwnRelayPass(relay, chain);
      // The long trial is made once, since there can be a million networks to check.
      if (!hadLongTrial) trial.tryRelays();
      hadLongTrial = true;
      trial.throughput();
    },
    achieve(chain) {
      // The draws of a point are one chain whose gains change, so they share a pass.
      if (pass?.chain !== chain) pass = new OwnRelayPass(relay, chain);
      return { throughput: pass.throughput() };
    },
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
