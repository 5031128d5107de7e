/** The stages through which a scheme passes, from its name to something that can run. */
import type { Chain } from "../model/network";
import type { Relaying } from "../model/relaying";
import type { Achieved, ProtocolSolver } from "../solvers/solver";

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

/** A scheme whose name has been understood. */
export type ResolvedScheme = ReadyScheme | SweptRatioScheme | BestScheme;

/** A scheme as a point gets it: any ratio of the sweep is filled in, but no search is made yet. */
export type PointScheme = ReadyScheme | BestScheme;

export function takesSweptRatio(scheme: ResolvedScheme): scheme is SweptRatioScheme {
  return "at" in scheme;
}

export function isBestScheme(scheme: ResolvedScheme): scheme is BestScheme {
  return "example" in scheme;
}
