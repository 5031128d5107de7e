/** What the reader should know about an experiment's gains, said once for all its points. */
import { cutNote } from "../model/channel";
import { fadingNotes } from "../model/fading";
import { hopCountOf } from "../model/scenario";
import type { Result } from "./answer-point";
import type { CheckedExperiment, Point } from "./experiment";

export function channelNotes(
  { scenario, draws, networks }: CheckedExperiment,
  points: readonly Point[],
  cutDraws: number,
  results: readonly Result<unknown>[],
): string[] {
  const notes = networks
    ? []
    : points.flatMap((point) => fadingNotes(point.scenario, hopCountOf(point.scenario)));
  if (cutDraws > 0) notes.push(cutNote(`${cutDraws} of ${points.length * draws}`, scenario));
  // Without draws, each row notes its own chance of a cut, and the first will do here.
  const firstCutNote = results.find((result) => result.cutNote)?.cutNote;
  if (firstCutNote) notes.push(firstCutNote);
  return [...new Set(notes)];
}
