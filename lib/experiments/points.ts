/** The one loop of every experiment: over its points, and at each point over its schemes. */
import { checkOnNote } from "../model/notes";
import { hopLawFinder } from "../quadrature/hop-law";
import { answerPoint, checkPoint, type Answered, type Runnable } from "./answer-point";
import { channelNotes } from "./channel-notes";
import { DEAD_CHAIN } from "./dead-chain";
import { partOf, type CheckedExperiment } from "./experiment";
import { noEffectNotes } from "./no-effect";
import type { Question, Remarks } from "./question";
import { refuseWithoutRatio, type ResolvedScheme } from "./schemes";
import { describePlace, sweepPlan, type PointLabel, type SweepAxes } from "./sweep-axes";

export interface Inquiry<Answer extends Remarks, Row> {
  /** Default: no field is swept. */
  over?: SweepAxes;
  schemes: readonly ResolvedScheme[];
  /** Each is put to every scheme at every point. */
  questions: readonly Question<Answer>[];
  toRow(answer: Answered<Answer>, where: Whereabouts): Row;
}

/** Whose answer it is. */
export interface Whereabouts {
  label: PointLabel;
  scheme: string;
  questionIndex: number;
}

/** Rows come in the order of the combinations, then of the schemes, then of the questions. */
export function answerEach<Answer extends Remarks, Row>(
  experiment: CheckedExperiment,
  { over = {}, schemes, questions, toRow }: Inquiry<Answer, Row>,
): Row[] {
  const { scenarios, ratios, combinations } = sweepPlan(over);
  // A ratio changes no draw, so all ratios share a point, and an optimum is found only once there.
  const { runs, runOf } = atRatios(schemes, ratios);
  // The points give no notes of their own: one note, below, counts the cut gains of them all.
  const shared = { ...experiment, onNote: () => undefined, lawsOf: hopLawFinder() };
  const points = scenarios.map((changes, i) => partOf(shared, changes, i, scenarios.length));

  // A mistake at the last point should not cost the whole run.
  for (const point of points) checkPoint(point, runs, questions);
  const results = points.map((point, i) =>
    answerPoint(point, runs, questions, describePlace(scenarios[i])),
  );

  const cutDraws = results.reduce((sum, result) => sum + result.cutDraws, 0);
  const table = combinations.map(({ label, scenarioIndex, ratioIndex }) => {
    const result = results[scenarioIndex];
    const cutField = cutDraws > 0 && { cutDraws: result.cutDraws };
    return schemes.flatMap(({ name }, s) =>
      result.byScheme[runOf(s, ratioIndex)].map((answer, questionIndex) => ({
        answer: { ...answer, ...cutField },
        where: { label, scheme: name, questionIndex },
      })),
    );
  });

  const onNote = checkOnNote(experiment);
  const notes = table.flat().map(({ answer }) => answer.note ?? "");
  for (const note of channelNotes(experiment, points, cutDraws, notes)) onNote(note);
  const values = table.map((row) =>
    row.map(({ answer, where }) => questions[where.questionIndex].valueOf(answer)),
  );
  for (const note of noEffectNotes(over, points, schemes, values)) onNote(note);
  // A sweep may well start where the chain is dead. If it never comes alive, the reader must know.
  if (notes.every((note) => note.startsWith(DEAD_CHAIN))) onNote(notes[notes.length - 1]);

  return table.flat().map(({ answer, where }) => toRow(answer, where));
}

/**
 * The schemes to run. One that takes the swept ratio is run once for each ratio, and any other
 * once. `runOf` gives the place in `runs` of a scheme at a ratio.
 */
function atRatios(
  schemes: readonly ResolvedScheme[],
  ratios: readonly number[] | undefined,
): { runs: Runnable[]; runOf: (schemeIndex: number, ratioIndex: number) => number } {
  const runsOfScheme = schemes.map((scheme): Runnable[] => {
    if (!("at" in scheme)) return [scheme];
    return ratios ? ratios.map((ratio) => scheme.at(ratio)) : refuseWithoutRatio(scheme);
  });
  const firstRuns = schemes.map((_, s) => runsOfScheme.slice(0, s).flat().length);
  return {
    runs: runsOfScheme.flat(),
    runOf: (s, ratioIndex) => firstRuns[s] + ("at" in schemes[s] ? ratioIndex : 0),
  };
}
