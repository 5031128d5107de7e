/** Answers by simulation: every scheme is run on every draw, or on each of the reader's networks. */
import { perNat } from "../model/units";
import type { Point } from "./experiment";
import { forEachDraw } from "./monte-carlo";
import type { PointFindings, Remarks, Tally, Task } from "./question";
import type { ReadyScheme } from "./scheme-stages";

/** A scheme, and the tallies of all that is asked of it. */
interface Runner {
  scheme: ReadyScheme;
  tallies: Tally<unknown>[];
  livingDraws: number;
}

/** The tasks share their draws, and those with the same scheme share its result on each draw. */
export function answerByDraws<Answer extends Remarks>(
  point: Point,
  tasks: readonly Task<Answer>[],
): PointFindings<Answer> {
  const runnerOf = new Map<ReadyScheme, Runner>();
  const started = tasks.map((task) => {
    const { question, scheme } = task;
    const runner = runnerOf.get(scheme) ?? { scheme, tallies: [], livingDraws: 0 };
    runnerOf.set(scheme, runner);
    const tally = question.tally(point, scheme);
    runner.tallies.push(tally);
    return { task, tally, runner };
  });

  const runners = [...runnerOf.values()];
  const cutDraws = forEachDraw(point, (chain, estimate) => {
    const unitsPerNat = perNat(point.unit, chain.bandwidthHz);
    for (const runner of runners) {
      const achieved = runner.scheme.achieve(chain, estimate);
      if (achieved.throughput > 0) runner.livingDraws++;
      for (const tally of runner.tallies) tally.add(achieved, unitsPerNat, chain);
    }
  });

  const findings = started.map(({ task, tally, runner }) => ({
    task,
    answer: tally.answer(),
    alive: () => runner.livingDraws / point.draws,
  }));
  return { findings, cutDraws };
}
