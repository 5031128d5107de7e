import type { Chain } from "../../model/network";
import { pollStop } from "../../model/stopping";
import { recordStep, type TraceStep } from "../solution";
import { conditionNumber } from "./condition-number";
import { sharesAt, type Point } from "./convex-form";
import { Iterate } from "./iterate";
import { NewtonStep } from "./newton-step";
import { NewtonSystem } from "./newton-system";

/** −y plus a weighted term that stands in for the constraints: the barrier or the penalty. */
export interface Objective {
  /** The objective has a value only where every f_k is below this. */
  ceiling: number;
  /** The barrier or the penalty, before its weight. */
  term(iterate: Iterate): number;
  value(y: number, term: number, weight: number): number;
  /** Fills the system with the derivatives at the iterate. */
  differentiate(iterate: Iterate, weight: number, system: NewtonSystem): void;
}

export interface LineSearch {
  /** α at the start of each search. */
  initialStepSize: number;
  /** β */
  stepShrink: number;
  /** c of (45). */
  armijoFraction: number;
}

const SMALLEST_STEP_SIZE = 1e-18;
const MAX_BACKTRACKS = 10_000;

/** Newton's method on an objective, one step at a time. */
export class Newton {
  iterate: Iterate;
  /** The steps taken so far. */
  steps = 0;
  readonly system: NewtonSystem;
  readonly step: NewtonStep;
  private trial: Iterate;
  private term: number;
  private stepSize = NaN;

  /** `start` must lie in the objective's domain. */
  constructor(
    private readonly objective: Objective,
    logPeakSnrs: readonly number[],
    start: Point,
  ) {
    this.iterate = new Iterate(logPeakSnrs, start);
    this.trial = new Iterate(logPeakSnrs, start);
    this.system = new NewtonSystem(start.length - 1);
    this.step = new NewtonStep(this.system);
    this.iterate.evaluate(objective.ceiling);
    this.term = objective.term(this.iterate);
  }

  /** (20)–(40). False if there is no direction to be had. */
  findDirection(weight: number): boolean {
    pollStop();
    this.objective.differentiate(this.iterate, weight, this.system);
    return this.step.solve();
  }

  /** Shrinks α until the step stays in the domain, (41)–(44), and decreases enough, (45). */
  advance(weight: number, { initialStepSize, stepShrink, armijoFraction }: LineSearch): boolean {
    const { objective, iterate, trial } = this;
    const { direction, decrementSquared } = this.step;
    const y = direction.length - 1;
    const value = objective.value(iterate.point[y], this.term, weight);
    let stepSize = initialStepSize;
    for (let tries = 0; tries < MAX_BACKTRACKS && stepSize > SMALLEST_STEP_SIZE; tries++) {
      for (let i = 0; i <= y; i++) trial.point[i] = iterate.point[i] + stepSize * direction[i];
      if (trial.evaluate(objective.ceiling)) {
        const term = objective.term(trial);
        const required = value - armijoFraction * stepSize * decrementSquared;
        if (objective.value(trial.point[y], term, weight) <= required) {
          this.iterate = trial;
          this.trial = iterate;
          this.term = term;
          this.stepSize = stepSize;
          this.steps++;
          return true;
        }
      }
      stepSize *= stepShrink;
    }
    return false;
  }

  /** Appends the step just taken to a trace, with what the method says of its outer iteration. */
  record(
    trace: TraceStep[],
    chain: Chain,
    stage: Pick<TraceStep, "outerIteration" | "weight" | "gap">,
  ): void {
    const { point } = this.iterate;
    recordStep(trace, chain, sharesAt(point), {
      ...stage,
      y: point[point.length - 1],
      decrement: Math.sqrt(this.step.decrementSquared),
      stepSize: this.stepSize,
      conditionNumber: conditionNumber(this.system),
    });
  }
}
