/** What an experiment asks of each scheme at each point, and the two ways in which it is answered. */
import type { Chain } from "../model/network";
import type { Shares } from "../model/shares";
import type { Achieved } from "../solvers/solver";
import type { ThroughputDistribution } from "./distribution";
import type { Point } from "./experiment";
import type { PointScheme, ReadyScheme } from "./scheme-stages";

/** What any answer may have besides its numbers. */
export type Remarks = {
  /** True with `draws: Infinity`. The interval then has no width. Otherwise left out. */
  analytic?: boolean;
  /** Only where there is more to know about this answer, such as why the chain carries nothing. */
  note?: string;
};

/** Every throughput, in a question or in its answer, is in the point's unit. */
export interface Question<Answer extends Remarks> {
  /** With draws: something to add each draw to. */
  tally(point: Point, scheme: ReadyScheme): Tally<Answer>;
  /** Without draws: the answer from the distribution of the scheme's throughput. */
  analyse(distribution: ThroughputDistribution, point: Point, scheme: ReadyScheme): Answer;
  /** What the best fixed ratios are best at. Each search gets a goal of its own. */
  goal(point: Point, scheme: ReadyScheme): Goal;
  /** The number of an answer that shows whether a swept field has an effect, or a power was found. */
  mainValue(answer: Answer): number;
  /** True if `analyse` asks for the moments, which cost so much that the relays are limited. */
  isMean?: boolean;
  /** True if the scenario's source power plays no part, so that it cannot be too low. */
  findsPower?: boolean;
}

export interface Tally<Answer> {
  /** `achieved` is in nat/s, and `unitsPerNat` converts it. */
  add(achieved: Achieved, unitsPerNat: number, chain: Chain): void;
  answer(): Answer;
}

export interface Goal {
  /** Higher is better. It is a logarithm, so that a difference of 1e-6 is always a small one. */
  score(distribution: ThroughputDistribution): number;
  /** The throughput that has to be reached, if the question names one. */
  throughput?: number;
}

/** A question, and the scheme that it is put to. Answering it gives a `Finding`. */
export interface Task<Answer extends Remarks> {
  question: Question<Answer>;
  scheme: ReadyScheme;
  /** What `scheme` stands for. They differ after a search, and where there is no relay. */
  origin: PointScheme;
  /** Only after a search: the ratios that it chose. */
  shares?: Shares;
  /** Only after a search: what the reader should know of it. */
  searchNote?: string;
}

/** What one task found at a point. With its notes added, it becomes a `Result`. */
export interface Finding<Answer extends Remarks> {
  task: Task<Answer>;
  answer: Answer;
  /** The share of the chains that carry anything, if it can be found. */
  alive(): number | undefined;
  /** Only without draws, and where gains are often cut: how often. */
  cutNote?: string;
}

/** What all the tasks of a point found. */
export interface PointFindings<Answer extends Remarks> {
  findings: Finding<Answer>[];
  /** How many draws had a gain cut. */
  cutDraws: number;
}

/** Several notes make one, and none makes undefined. */
export function joinNotes(...notes: (string | undefined)[]): string | undefined {
  const given = new Set(notes.filter((note) => note !== undefined));
  return given.size === 0 ? undefined : [...given].join(" ");
}

/** An answer without a note has no such field. */
export function noteField(note: string | undefined): Remarks {
  return note === undefined ? {} : { note };
}
