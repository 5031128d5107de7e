/** The one loop of every experiment: over its points, and at each point over its schemes. */
import { checkOnNote } from "../model/notes";
import { HopLaws } from "../quadrature/hop-laws";
import { answerPoint, checkPoint, type Answered, type Result } from "./answer-point";
import { channelNotes } from "./channel-notes";
import { partOf, type CheckedExperiment, type Point } from "./experiment";
import { noEffectNotes } from "./no-effect";
import type { Question, Remarks } from "./question";
import { takesSweptRatio, type PointScheme, type ResolvedScheme } from "./scheme-stages";
import { refuseWithoutRatio } from "./schemes";
import { sum } from "./statistics";
import {
  combinationsOf,
  describePlace,
  groupsAlong,
  type Combination,
  type PointLabel,
  type SweepAxes,
} from "./sweep-axes";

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
}

/** Rows come in the order of the combinations, then of the schemes, then of the questions. */
export function answerEach<Answer extends Remarks, Row>(
  experiment: CheckedExperiment,
  { over = {}, schemes, questions, toRow }: Inquiry<Answer, Row>,
): Row[] {
  const combinations = combinationsOf(over);
  const schemesByRatio = schemesAtEachRatio(schemes, over.ratio);
  const allSchemes = [...new Set([...schemesByRatio.values()].flat())];
  const pointOf = pointsFor(experiment, combinations);
  const points = [...new Set(pointOf.values())];

  // A mistake at the last point should not cost the whole run.
  for (const point of points) checkPoint(point, allSchemes, questions);
  const resultsAt = new Map(
    points.map((point) => [point, answerPoint(point, allSchemes, questions)]),
  );
  const withResults = combinations.map((combination) => {
    const { byScheme, cutDraws } = resultsAt.get(pointOf.get(combination)!)!;
    const ownSchemes = schemesByRatio.get(combination.ratio)!;
    const results = ownSchemes.flatMap((scheme) => byScheme.get(scheme)!);
    return { ...combination, results, cutDraws };
  });

  const allCutDraws = sum([...resultsAt.values()].map(({ cutDraws }) => cutDraws));
  const allResults = withResults.flatMap(({ results }) => results);
  const notes = [
    ...channelNotes(experiment, points, allCutDraws, allResults),
    ...noEffectNotes(over, points, schemes, withResults),
    ...neverAliveNotes(allResults),
  ];
  const onNote = checkOnNote(experiment);
  for (const note of notes) onNote(note);

  return withResults.flatMap(({ label, results, cutDraws }) =>
    results.map(({ answer, schemeName }) =>
      toRow(allCutDraws > 0 ? { ...answer, cutDraws } : answer, { label, scheme: schemeName }),
    ),
  );
}

/**
 * A scheme that takes no ratio is the same object in every list, and so is run only once at a point.
 * Where no ratio is swept, the one list stands under `undefined`.
 */
function schemesAtEachRatio(
  schemes: readonly ResolvedScheme[],
  ratios: readonly (number | undefined)[] = [undefined],
): Map<number | undefined, PointScheme[]> {
  const schemesAt = (ratio: number | undefined): PointScheme[] =>
    schemes.map((scheme) => {
      if (!takesSweptRatio(scheme)) return scheme;
      return ratio === undefined ? refuseWithoutRatio(scheme) : scheme.at(ratio);
    });
  return new Map(ratios.map((ratio) => [ratio, schemesAt(ratio)]));
}

/** A ratio changes no draw, so the combinations that differ only in that share a point. */
function pointsFor(
  experiment: CheckedExperiment,
  combinations: readonly Combination[],
): Map<Combination, Point> {
  // The points give no notes of their own, since one note counts the cut gains of them all.
  const shared = { ...experiment, onNote: () => undefined, hopLaws: new HopLaws() };
  const groups = groupsAlong("ratio", combinations);
  const pointOf = new Map<Combination, Point>();
  for (const [index, group] of groups.entries()) {
    const { changes } = group[0];
    const part = partOf(shared, { index, count: groups.length, changes });
    const point = { ...part, place: describePlace(changes) };
    for (const combination of group) pointOf.set(combination, point);
  }
  return pointOf;
}

/** A sweep may well start where the chain is dead. If it never comes alive, the reader must know. */
function neverAliveNotes(results: readonly Result<unknown>[]): string[] {
  const deadNotes = results.flatMap(({ deadNote }) => deadNote ?? []);
  return deadNotes.length === results.length ? deadNotes.slice(-1) : [];
}
