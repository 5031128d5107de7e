import type { Chain } from "../model/network";
import { evaluateChain, type Evaluation } from "../model/rates";
import type { Shares } from "../model/shares";

/** A way to find the ratios of the paper's protocol. */
export type Method = "exact" | "barrier" | "exhaustive" | "penalty" | "dual";

/** How a method ended. Only "optimal" vouches for the optimum. */
export type Status =
  /** Within the method's stated accuracy of the optimum. */
  | "optimal"
  /** The best point of the exhaustive search's grid, which need not hold the optimum. */
  | "best-on-grid"
  /** A gain is zero, so nothing arrives whatever the shares. */
  | "broken-link"
  /** A relay's harvester never wakes, so nothing arrives whatever the shares. */
  | "below-sensitivity"
  /** A relay cannot harvest more than its own circuits draw, so nothing arrives. */
  | "below-circuit-power"
  /** The method's own stopping rule was met, but short of its stated accuracy. */
  | "inaccurate"
  | "iteration-limit"
  /** No step made progress. */
  | "stalled";

/** The state after one step of an iterative method. Each method fills the fields it has. */
export type TraceStep = {
  /** The step's number, counted from 1 over all outer iterations. */
  step: number;
  /** The outer iteration that the step belongs to. */
  outerIteration: number;
  /** ln of what the shares of this step achieve under (9), in nat/s. */
  logThroughput: number;
  /** θ_k after the step. */
  harvestShares: number[];
  /** 1 − θ_k after the step. */
  decodeShares: number[];
  /** The length of the step, as a multiple of its direction. */
  stepSize: number;
  /** The barrier's t, or the penalty's ρ. Barrier and penalty only. */
  weight?: number;
  /** The iterate's y = ln r, with r in nat/s/Hz. Barrier and penalty only. */
  y?: number;
  /** The Newton decrement λ of (40), before the step. Barrier and penalty only. */
  decrement?: number;
  /** The condition number of the Hessian that gave the step. Barrier and penalty only. */
  conditionNumber?: number;
  /** The barrier's bound (2K + 1)/t, or the duality gap. Barrier and dual only. */
  gap?: number;
};

/** The result of every method and protocol. */
export interface Solution<Name extends string = Method> extends Evaluation, Shares {
  /** How the method ended. Where no shares carry anything, θ is 0.5, or what the floor allows. */
  status: Status;
  /** The method or protocol that found it. */
  method: Name;
  /** Outer iterations, forward passes (exact) or grid points evaluated (exhaustive). */
  iterations: number;
  /** Newton steps over all outer iterations. Barrier and penalty only. */
  newtonSteps?: number;
  /** Every step of an iterative method. With `trace: true` only. */
  trace?: TraceStep[];
  /**
   * Only where the chain carries nothing, and then it says why; or where the optimum sits on a
   * threshold, such as a harvester's sensitivity, so that rounding the shares could stop a relay.
   */
  warning?: string;
}

/** What a method hands back. The throughput is not part of it, and is computed from the shares. */
export interface Outcome {
  status: Status;
  shares: Shares;
  iterations: number;
  newtonSteps?: number;
  trace?: TraceStep[];
}

/** Whether a solver gave up, as opposed to finding that the network carries nothing. */
export function stoppedShort(status: string | undefined): boolean {
  return status === "inaccurate" || status === "iteration-limit" || status === "stalled";
}

/** Appends a step. Methods call it only when a trace was asked for. */
export function recordStep(
  trace: TraceStep[],
  chain: Chain,
  shares: Shares,
  details: Omit<TraceStep, "step" | "logThroughput" | keyof Shares>,
): void {
  const { logThroughput } = evaluateChain(chain, shares);
  trace.push({ step: trace.length + 1, ...details, logThroughput, ...shares });
}
