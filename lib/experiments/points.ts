/** The one loop of every experiment: over its points, and at each point over its schemes. */
import { checkOnNote } from "../model/notes";
import { hopLawFinder } from "../quadrature/hop-law";
import { answerPoint, checkPoint, type Answered } from "./answer-point";
import { channelNotes } from "./channel-notes";
import { DEAD_CHAIN } from "./dead-chain";
import { partOf, type CheckedExperiment } from "./experiment";
import { noEffectNotes } from "./no-effect";
import type { Question, Remarks } from "./question";
import {
  refuseWithoutRatio,
  takesSweptRatio,
  type PointScheme,
  type ResolvedScheme,
} from "./schemes";
import { describePlace, sweepPlan, type PointLabel, type SweepAxes } from "./sweep-axes";

export interface Inquiry<Answer extends Remarks, Row> {
  /** Default: no field is swept. */
  over?: SweepAxes;
  schemes: readonly ResolvedScheme[];
  /** Each is put to every scheme at every point. */
  questions: readonly Question<Answer>[];
  toRow(answer: Answered<Answer>, key: RowKey): Row;
}

/** Whose answer it is. */
export interface RowKey {
  label: PointLabel;
  scheme: string;
  questionIndex: number;
}

/** The runs of one scheme at each point. */
interface Runs {
  all: PointScheme[];
  atRatio(ratioIndex: number): PointScheme;
}

/** Rows come in the order of the combinations, then of the schemes, then of the questions. */
export function answerEach<Answer extends Remarks, Row>(
  experiment: CheckedExperiment,
  { over = {}, schemes, questions, toRow }: Inquiry<Answer, Row>,
): Row[] {
  const { scenarios, ratios, combinations } = sweepPlan(over);
  // A ratio changes no draw, so all ratios share a point, and an optimum is found only once there.
  const runsByScheme = schemes.map((scheme) => runsOf(scheme, ratios));
  const runs = runsByScheme.flatMap(({ all }) => all);
  // The points give no notes of their own: one note, below, counts the cut gains of them all.
  const shared = { ...experiment, onNote: () => undefined, lawsOf: hopLawFinder() };
  const points = scenarios.map((changes, i) => partOf(shared, changes, i, scenarios.length));

  // A mistake at the last point should not cost the whole run.
  for (const point of points) checkPoint(point, runs, questions);
  const results = points.map((point, i) =>
    answerPoint(point, runs, questions, describePlace(scenarios[i])),
  );

  const cutDraws = results.reduce((sum, result) => sum + result.cutDraws, 0);
  const byCombination = combinations.map(({ label, scenarioIndex, ratioIndex }) => {
    const result = results[scenarioIndex];
    const cutField = cutDraws > 0 && { cutDraws: result.cutDraws };
    return runsByScheme.flatMap(({ atRatio }) => {
      const scheme = atRatio(ratioIndex);
      return result.answersOf(scheme).map((answer, questionIndex) => ({
        answer: { ...answer, ...cutField },
        key: { label, scheme: scheme.name, questionIndex },
      }));
    });
  });
  const entries = byCombination.flat();

  const onNote = checkOnNote(experiment);
  const rowNotes = entries.map(({ answer }) => answer.note ?? "");
  for (const note of channelNotes(experiment, points, cutDraws, rowNotes)) onNote(note);
  const values = byCombination.map((group) =>
    group.map(({ answer, key }) => questions[key.questionIndex].mainValue(answer)),
  );
  for (const note of noEffectNotes(over, points, schemes, values)) onNote(note);
  // A sweep may well start where the chain is dead. If it never comes alive, the reader must know.
  if (rowNotes.every((note) => note.startsWith(DEAD_CHAIN))) onNote(rowNotes[rowNotes.length - 1]);

  return entries.map(({ answer, key }) => toRow(answer, key));
}

/** A scheme that takes the swept ratio is run once for each ratio, and any other once. */
function runsOf(scheme: ResolvedScheme, ratios: readonly number[] | undefined): Runs {
  if (!takesSweptRatio(scheme)) return { all: [scheme], atRatio: () => scheme };
  if (!ratios) refuseWithoutRatio(scheme);
  const all = ratios.map((ratio) => scheme.at(ratio));
  return { all, atRatio: (ratioIndex) => all[ratioIndex] };
}
