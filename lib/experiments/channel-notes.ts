/** What the reader should know about an experiment's gains, said once for all its points. */
import { cutNote } from "../model/channel";
import { fadingNotes } from "../model/fading";
import { hopCountOf } from "../model/scenario";
import { cutNoteAt } from "./by-quadrature";
import type { CheckedExperiment, Point } from "./experiment";

export function channelNotes(
  { scenario, draws, networks }: CheckedExperiment,
  points: readonly Point[],
  cutDraws: number,
): string[] {
  const notes = networks
    ? []
    : points.flatMap((point) => fadingNotes(point.scenario, hopCountOf(point.scenario)));
  if (cutDraws > 0) notes.push(cutNote(`${cutDraws} of ${points.length * draws}`, scenario));
  if (draws === Infinity) {
    // Each row has its own chance of a cut as a note, so the first will do here.
    const first = points.map(cutNoteAt).find((note) => note !== undefined);
    if (first) notes.push(first);
  }
  return [...new Set(notes)];
}
