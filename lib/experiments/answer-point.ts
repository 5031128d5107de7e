/** One point of an experiment: each question is put to each scheme, by draws or by quadrature. */
import { InputError } from "../model/checks";
import { estimationErrorDbOf, hopCountOf } from "../model/scenario";
import { bestRatiosTask, type BestShares } from "./best-ratios";
import { answerByDraws } from "./by-draws";
import { answerByQuadrature, checkQuadrature } from "./by-quadrature";
import { checkChains } from "./chains";
import { deadChainExplainer } from "./dead-chain";
import { partOf, type Point } from "./experiment";
import { noteField, type Question, type Remarks, type Task } from "./question";
import { directLinkScheme, isBestScheme, type PointScheme } from "./schemes";

/** An answer, with all that a row says beside it. */
export type Answered<Answer> = Answer &
  BestShares & {
    /** The number of draws with a gain that was cut to 1. Only in an experiment that has any. */
    cutDraws?: number;
  };

export interface PointAnswers<Answer> {
  /** A scheme's answers, in the order of the questions. */
  answersOf(scheme: PointScheme): Answered<Answer>[];
  cutDraws: number;
}

export function checkPoint<Answer extends Remarks>(
  point: Point,
  schemes: readonly PointScheme[],
  questions: readonly Question<Answer>[],
): void {
  const checked = schemes.map((scheme) => (isBestScheme(scheme) ? scheme.example : scheme));
  if (point.draws === Infinity) {
    const isMean = questions.some((question) => question.isMean);
    for (const scheme of checked) {
      checkQuadrature(point, hasRelays(point) ? scheme : directLinkScheme(scheme.name), isMean);
    }
  }
  const errorDb = estimationErrorDbOf(point.scenario);
  checkChains(point, (chain) => checked.forEach((scheme) => scheme.check(chain, errorDb)));

  const best = schemes.find(isBestScheme);
  if (!best || !point.networks) return;
  const hopCounts = new Set(point.networks.map(({ gains }) => gains.length));
  if (hopCounts.size > 1) {
    throw new InputError(
      `"${best.name}" gives one ratio for each relay, but your networks have ` +
        `${[...hopCounts].join(" or ")} hops. Run it on the networks of each length apart`,
      "networks",
    );
  }
}

/** `place` names the point in notes. */
export function answerPoint<Answer extends Remarks>(
  point: Point,
  schemes: readonly PointScheme[],
  questions: readonly Question<Answer>[],
  place: string,
): PointAnswers<Answer> {
  // Each search is one part of the point's progress, and the answers are the last.
  const searches = hasRelays(point) ? questions.length * schemes.filter(isBestScheme).length : 0;
  let partsDone = 0;
  const nextPart = (): Point => partOf(point, {}, partsDone++, searches + 1);

  const tasks = schemes.flatMap((origin) => {
    const scheme = hasRelays(point) ? origin : directLinkScheme(origin.name);
    return questions.map((question): Task<Answer> =>
      isBestScheme(scheme)
        ? bestRatiosTask(nextPart(), scheme, question)
        : { question, scheme, origin },
    );
  });
  const answerTasks = point.draws === Infinity ? answerByQuadrature : answerByDraws;
  const { findings, cutDraws } = answerTasks(nextPart(), tasks);

  const deadNoteOf = deadChainExplainer(point, place);
  const answers = new Map<PointScheme, Answered<Answer>[]>(schemes.map((scheme) => [scheme, []]));
  for (const finding of findings) {
    const { task, answer } = finding;
    const deadNote = deadNoteOf(finding);
    const remarks = deadNote ? noteField(deadNote) : noteField(task.searchNote, answer.note);
    answers.get(task.origin)?.push({ ...answer, ...task.shares, ...remarks });
  }
  return { answersOf: (scheme) => answers.get(scheme) ?? [], cutDraws };
}

function hasRelays({ networks, scenario }: Point): boolean {
  return networks !== undefined || hopCountOf(scenario) > 1;
}
